package dev.querent.monitor;

import static java.util.Objects.requireNonNullElse;

import dev.querent.definition.LabelScales;
import dev.querent.definition.QuestionList;
import dev.querent.definition.Refusals;
import dev.querent.definition.StudyTemplate;
import dev.querent.judge.JudgeRequest;
import dev.querent.outgoing.OutgoingCalls;
import dev.querent.problem.Problem;
import dev.querent.study.Studies;
import java.util.List;
import org.springframework.stereotype.Component;

/** Refuses what cannot work in a monitor, as far as that is known before it has any items. */
@Component
class MonitorChecks {
    private final jakarta.validation.Validator validator;
    private final Studies studies;
    private final OutgoingCalls calls;

    MonitorChecks(jakarta.validation.Validator validator, Studies studies, OutgoingCalls calls) {
        this.validator = validator;
        this.studies = studies;
        this.calls = calls;
    }

    void run(MonitorDefinition definition, List<AlarmRule> alarms) {
        StudyTemplate study = definition.study();
        if (definition.budget() < 1 && study.priorSample() == null) {
            throw Problem.invalid("budget", "must be 1 or more, unless the study has a priorSample");
        }
        Refusals.renaming(field -> "study." + field, () -> {
            validator.validate(definition.request("any", "any", 1, 0, false)).stream()
                    .findFirst()
                    .ifPresent(broken -> {
                        throw Problem.invalid(broken.getPropertyPath().toString(), broken.getMessage());
                    });
            new QuestionList(study).checkWithoutItems(study.statistics());
            return study;
        });
        if (definition.judge() != null) {
            JudgeRequest judge = definition.judge();
            Refusals.renaming(field -> "judge." + field, () -> {
                calls.permitted("url", judge.url());
                return LabelScales.check(judge.label());
            });
        }
        for (int k = 0; k < alarms.size(); k++) {
            alarms.get(k).check("alarms[" + k + "].", definition, alarms.subList(0, k));
        }
    }

    /** Only when they are named: a study that is deleted later is simply left out. */
    void historyStudies(StudyTemplate study) {
        for (String id : requireNonNullElse(study.historyStudies(), List.<String>of())) {
            if (studies.named(id).isEmpty()) {
                throw Problem.invalid("study.historyStudies", "there is no study " + Problem.quote(id));
            }
        }
    }
}
