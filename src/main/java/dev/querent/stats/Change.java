package dev.querent.stats;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.interval.Difference;
import dev.querent.stats.report.Estimate;
import dev.querent.stats.spec.EstimateOptions;
import org.jspecify.annotations.Nullable;

/** One estimate less another that is independent of it, as those of two batches are. */
public record Change(double value, Estimate.@Nullable Interval interval) {

    /** Null unless both have a value. The interval is a {@link Difference}, which no proof covers. */
    public static @Nullable Change between(Estimate.Coefficient later, Estimate.Coefficient earlier) {
        if (later.value() == null || earlier.value() == null || !Double.isFinite(later.value() - earlier.value())) {
            return null;
        }
        double value = later.value() - earlier.value();
        Estimate.Interval first = later.interval();
        Estimate.Interval second = earlier.interval();
        if (first == null || second == null) {
            return new Change(value, null);
        }
        Bounds ends = new Difference(term(later.value(), first), term(earlier.value(), second), 0, value)
                .recovered(1 - first.level());
        return new Change(
                value,
                !ends.finite()
                        ? null
                        : new Estimate.Interval(
                                ends.lower(),
                                ends.upper(),
                                first.level(),
                                first.method() == EstimateOptions.IntervalKind.WALD
                                        ? first.method()
                                        : EstimateOptions.IntervalKind.ADJUSTED));
    }

    private static Difference.Term term(double value, Estimate.Interval interval) {
        var ends = new Bounds(interval.lower(), interval.upper());
        return new Difference.Term(ends.clip(value), alpha -> ends);
    }
}
