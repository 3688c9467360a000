package dev.querent.labelling;

import dev.querent.study.Studies;
import dev.querent.study.Study;
import dev.querent.support.TestService;
import java.time.Duration;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Claims and answers by the service's own SQL, in the caller's JVM, with no HTTP, JSON or token check. */
public record DirectAnnotator(TestService service, String studyId, String name) {
    public void claimAndAnswer(ToDoubleFunction<String> truth) {
        Study study = service.bean(Studies.class).get(studyId);
        String item = service.bean(Queries.class)
                .claim(study, name, 1, Duration.ofMinutes(30))
                .queries()
                .get(0)
                .itemId();
        Submission answer =
                Submission.label(item, name, Double.toString(truth.applyAsDouble(item)), Submission.Place.row(1));
        service.bean(Labels.class).record(service.bean(Studies.class).get(studyId), List.of(answer), Labels.Mode.ADD);
    }
}
