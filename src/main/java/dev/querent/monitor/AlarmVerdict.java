package dev.querent.monitor;

import static java.util.Objects.requireNonNull;

import dev.querent.estimate.ManyEstimates;
import dev.querent.stats.ChangeDetector;
import dev.querent.stats.data.Warning;
import dev.querent.stats.report.Estimate;
import dev.querent.text.Numerals;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What some complete batches make of one alarm. It is worked out anew from their labels each time.
 *
 * @param raisedBy the first batch at which the evidence was enough, with its {@code estimate}; null if there is none
 * @param rough how many of the batches had an interval that may be too narrow
 */
record AlarmVerdict(
        AlarmRule rule,
        @Nullable Batch raisedBy,
        @Nullable Estimate estimate,
        double evidence,
        int batches,
        int rough) {
    /** A batch that has no test of this statistic is passed over. */
    static AlarmVerdict of(AlarmRule rule, List<Batch> batches, Map<Long, ManyEstimates.Outcome> outcomes) {
        var detector = new ChangeDetector();
        var verdict = new AlarmVerdict(rule, null, null, 0, 0, 0);
        for (Batch batch : batches) {
            Estimate estimate = requireNonNull(outcomes.get(batch.studyKey())).estimate();
            Double pValue = estimate == null || estimate.test() == null
                    ? null
                    : estimate.test().pValue();
            if (estimate != null && pValue != null && verdict.raisedBy == null) {
                double evidence = detector.add(pValue);
                verdict = new AlarmVerdict(
                        rule,
                        evidence >= rule.threshold() ? batch : null,
                        estimate,
                        evidence,
                        verdict.batches + 1,
                        verdict.rough + (ChangeDetector.mayMislead(estimate) ? 1 : 0));
            }
        }
        return verdict;
    }

    AlarmView view() {
        return new AlarmView(
                rule.name(),
                rule.above(),
                rule.below(),
                rule.statistic(),
                rule.threshold(),
                raisedBy == null ? AlarmView.State.QUIET : AlarmView.State.RAISED,
                raisedBy == null ? null : raisedBy.name(),
                evidence,
                batches,
                rough == 0
                        ? List.of()
                        : List.of(Warning.of(
                                "false_alarms_likelier",
                                "%d of its %d batches warn that their interval may be too narrow, as on a long tail. So false alarms may come far more often than it says. Label more in each batch, or watch a median or a share.",
                                rough,
                                batches)));
    }

    AlarmRaised event(String monitor) {
        Batch batch = requireNonNull(raisedBy);
        Estimate found = requireNonNull(estimate);
        String text =
                "Querent: alarm %s of monitor %s is raised. The batches up to %s show a value %s; that batch has %s%s.%s"
                        .formatted(
                                rule.name(),
                                monitor,
                                batch.name(),
                                rule.side(),
                                brief(requireNonNull(found.value())),
                                found.interval() == null
                                        ? ""
                                        : " (95%% interval %s to %s)"
                                                .formatted(
                                                        brief(found.interval().lower()),
                                                        brief(found.interval().upper())),
                                rough == 0 ? "" : " Some intervals may be too narrow, so this may be a false alarm.");
        return new AlarmRaised(
                monitor, rule.name(), batch.name(), batch.study(), found.value(), found.interval(), rule.limit(), text);
    }

    private static String brief(double number) {
        return Numerals.plain(
                BigDecimal.valueOf(number).round(new MathContext(3)).doubleValue());
    }
}
