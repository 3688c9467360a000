package dev.querent.integration;

import dev.querent.labelling.AnswerKind;
import dev.querent.labelling.Labels;
import dev.querent.labelling.Submission;
import dev.querent.problem.Problem;
import dev.querent.study.Study;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.springframework.stereotype.Component;

/** Tells a study where annotators now stand on items. An answer that the study refuses does not hold up the others. */
@Component
class AnswerRelay {
    private static final String REASON = "Withdrawn on the platform";

    private final KnownAnswers known;
    private final Labels labels;

    private record Seat(String itemId, String annotator) {
        static Seat of(KnownAnswer answer) {
            return new Seat(answer.itemId(), answer.annotator());
        }
    }

    AnswerRelay(KnownAnswers known, Labels labels) {
        this.known = known;
        this.labels = labels;
    }

    /** The caller holds the study's lock. */
    EventResult send(Study study, KnownAnswers.Scope scope, List<KnownAnswer> changed) {
        if (changed.isEmpty()) {
            return new EventResult(0, List.of());
        }
        Map<Seat, List<KnownAnswer>> all = known.ofItems(scope, changed.stream().map(KnownAnswer::itemId)).stream()
                .map(KnownAnswers.Stored::answer)
                .collect(Collectors.groupingBy(Seat::of));
        var standing = new LinkedHashMap<Seat, Optional<KnownAnswer>>();
        changed.stream()
                .map(Seat::of)
                .forEach(seat -> standing.put(seat, KnownAnswer.best(all.getOrDefault(seat, List.of()))));

        Map<Seat, String> faults = faults(study, standing);
        var refusals = new ArrayList<Refusal>();
        standing.forEach((seat, best) -> best.ifPresent(answer -> {
            String fault = faults.get(seat);
            if (!Objects.equals(fault, answer.fault())) {
                known.save(scope, answer.withFault(fault));
            }
            if (fault != null) {
                refusals.add(new Refusal(seat.itemId(), seat.annotator(), fault));
            }
        }));
        if (!faults.isEmpty()) {
            // What the annotator said before no longer stands. If even that is refused, the item was never issued.
            faults.keySet().forEach(seat -> standing.put(seat, Optional.empty()));
            standing.keySet().removeAll(faults(study, standing).keySet());
        }
        return new EventResult(
                labels.record(study, submissions(study, standing, new HashMap<>()), Labels.Mode.REPLACE)
                        .accepted(),
                refusals);
    }

    private Map<Seat, String> faults(Study study, Map<Seat, Optional<KnownAnswer>> standing) {
        var faults = new HashMap<Seat, String>();
        try {
            labels.preview(study, submissions(study, standing, faults), Labels.Mode.REPLACE);
        } catch (Problem refusal) {
            if (faults.isEmpty()) {
                throw refusal;
            }
        }
        return faults;
    }

    private static List<Submission> submissions(
            Study study, Map<Seat, Optional<KnownAnswer>> standing, Map<Seat, String> faults) {
        var submissions = new ArrayList<Submission>();
        standing.forEach((seat, best) -> {
            Submission.Place place = (part, text, message) -> {
                faults.put(seat, part.startsWith("values.") ? part + ": " + message : message);
                return Problem.Fault.ofField(part, message);
            };
            submissions.add(best.map(answer -> answer.submission(study, place))
                    .orElseGet(() -> Submission.withoutLabel(
                            AnswerKind.WITHDRAW, seat.itemId(), seat.annotator(), REASON, place)));
        });
        return submissions;
    }
}
