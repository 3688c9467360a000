package dev.querent.stats.policy;

import dev.querent.stats.design.Answers;
import dev.querent.stats.design.Draws;
import dev.querent.stats.report.Estimate;
import dev.querent.stats.report.Report;
import dev.querent.stats.sample.PoolSummary;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.EstimateOptions.IntervalKind;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StopRule;
import dev.querent.stats.spec.StudyDesign;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * A stop rule's verdict at the end of a round. Looking only then, and sizing the next round to reach the width, keeps a
 * study from stopping at a moment when its interval is narrow by luck.
 *
 * @param reason why the study stops, or null if it goes on
 * @param needed the budget that the wanted width is expected to take, if that is known
 */
record Stopping(@Nullable String reason, OptionalInt needed) {
    static final Stopping GO_ON = new Stopping(null, OptionalInt.empty());

    /** Aims a little past the expected budget, so that most studies need no further round. */
    private static final double MARGIN = 1.05;

    /** A sample that has missed a long tail's largest items is both narrow and too low, so it must reach this share of the width. */
    private static final double ON_A_LONG_TAIL = 0.8;

    static Stopping judge(StudyDesign design, StopRule rule, PoolSummary summary, Draws draws, Answers answers) {
        StatisticSpec spec = design.statistics().get(0);
        Double excluded = rule.excludes();
        if (excluded != null) {
            EstimateOptions anytime =
                    EstimateOptions.of(Estimator.CALIBRATED_AIPW, rule.level(), rule.scope(), IntervalKind.ANYTIME);
            Estimate estimate = new Report(design, spec, summary, draws, answers, anytime).estimate();
            Estimate.Interval interval = estimate.interval();
            if (interval != null
                    && estimate.value() != null
                    && enough(estimate)
                    && ((excluded < interval.lower() && rule.alternative() != EstimateOptions.Alternative.LESS)
                            || (excluded > interval.upper()
                                    && rule.alternative() != EstimateOptions.Alternative.GREATER))) {
                return stop(
                        estimate,
                        "the anytime interval, from %s to %s, left out %s"
                                .formatted(spell(interval.lower()), spell(interval.upper()), spell(excluded)));
            }
        }
        Double wanted = rule.width();
        if (wanted == null) {
            return GO_ON;
        }
        InterimEstimate interim =
                new InterimEstimate(design, spec, summary, draws, answers, rule.level(), rule.scope());
        double aim = interim.longTail() ? ON_A_LONG_TAIL * wanted : wanted;
        Double width = interim.width();
        if (width != null && width <= aim && interim.complete() && enough(interim.estimate())) {
            return stop(
                    interim.estimate(),
                    "the interval's width was %s, within the wanted %s".formatted(spell(width), spell(wanted)));
        }
        WidthForecast forecast = interim.forecast();
        Integer needed = forecast == null ? null : forecast.budgetFor(aim);
        return needed == null ? GO_ON : new Stopping(null, OptionalInt.of((int) (MARGIN * needed)));
    }

    private static boolean enough(Estimate estimate) {
        return estimate.labels() >= Schedule.LEAST_FIRST_ROUND;
    }

    private static Stopping stop(Estimate estimate, String clause) {
        return new Stopping(
                "After " + estimate.labels() + " labels"
                        + (estimate.money() == null
                                ? ""
                                : " that cost " + spell(estimate.money().spent())) + ", " + clause + ".",
                OptionalInt.empty());
    }

    private static String spell(double number) {
        return BigDecimal.valueOf(number)
                .round(new MathContext(5))
                .stripTrailingZeros()
                .toPlainString();
    }
}
