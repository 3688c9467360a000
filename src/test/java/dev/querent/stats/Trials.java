package dev.querent.stats;

import dev.querent.stats.report.Estimate;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The estimates of many seeded studies of one pool. */
public record Trials(double truth, List<Estimate> estimates) {

    public static boolean covers(Estimate.@Nullable Interval interval, double truth) {
        return interval != null && interval.lower() <= truth && truth <= interval.upper();
    }

    /** A missing interval counts as a miss. */
    public double coverage() {
        return share(estimate -> covers(estimate.interval(), truth));
    }

    /** The Monte Carlo error of a share whose true value is given. */
    public double error(double share) {
        return Math.sqrt(share * (1 - share) / estimates.size());
    }

    /** The share of estimates with a warning that the interval is rough. */
    public double warned() {
        return share(estimate -> Scorecard.cautions(estimate.warnings()));
    }

    public double share(Predicate<Estimate> test) {
        return mean(estimate -> test.test(estimate) ? 1 : 0);
    }

    public double meanWidth() {
        return mean(
                estimate -> estimate.interval().upper() - estimate.interval().lower());
    }

    public double meanSquaredError() {
        return mean(estimate -> Math.pow(estimate.value() - truth, 2));
    }

    public double mean(ToDoubleFunction<Estimate> figure) {
        return estimates.stream().mapToDouble(figure).average().orElseThrow();
    }

    public Trials withInterval() {
        return new Trials(
                truth,
                estimates.stream()
                        .filter(estimate -> estimate.interval() != null)
                        .toList());
    }
}
