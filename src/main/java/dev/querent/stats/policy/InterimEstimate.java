package dev.querent.stats.policy;

import static java.util.Objects.requireNonNullElse;

import dev.querent.stats.design.Answers;
import dev.querent.stats.design.Draws;
import dev.querent.stats.interval.Normal;
import dev.querent.stats.report.Estimate;
import dev.querent.stats.report.Report;
import dev.querent.stats.sample.PoolSummary;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.EstimateOptions.IntervalKind;
import dev.querent.stats.spec.EstimateOptions.Scope;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StudyDesign;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The default estimate of a statistic as a study stands. Of several values, it is about the one with the widest interval. */
public final class InterimEstimate {
    private final Report report;
    private final Draws draws;
    private final int widest;
    private final Estimate.Coefficient value;

    public InterimEstimate(
            StudyDesign design,
            StatisticSpec spec,
            PoolSummary summary,
            Draws draws,
            Answers answers,
            double level,
            Scope scope) {
        this.draws = draws;
        report = new Report(
                design,
                spec,
                summary,
                draws,
                answers,
                EstimateOptions.of(Estimator.CALIBRATED_AIPW, level, scope, IntervalKind.ADJUSTED));
        List<Estimate.Coefficient> values = report.estimate().values();
        widest = IntStream.range(0, values.size())
                .boxed()
                .max(Comparator.comparing(j -> requireNonNullElse(width(values.get(j)), 0.0)))
                .orElseThrow();
        value = values.get(widest);
    }

    public Estimate estimate() {
        return report.estimate();
    }

    public @Nullable String coefficient() {
        return width() == null
                        || (estimate().coefficients() == null && estimate().groups() == null)
                ? null
                : value.column();
    }

    public @Nullable Double width() {
        return width(value);
    }

    /** Whether every value has an interval, so that the widest speaks for all. */
    boolean complete() {
        return estimate().values().stream().allMatch(each -> width(each) != null);
    }

    /** Whether any value warns of a long tail. A group's warnings are its own. */
    boolean longTail() {
        return Stream.concat(
                        estimate().warnings().stream(),
                        Stream.ofNullable(estimate().groups())
                                .flatMap(List::stream)
                                .flatMap(group -> group.warnings().stream()))
                .anyMatch(warning -> warning.code().equals(Estimate.LONG_TAIL));
    }

    /** Null while there is no interval. */
    public @Nullable WidthForecast forecast() {
        return forecast(false);
    }

    /** With {@code afresh}, for a study like this one that has spent nothing yet. */
    public @Nullable WidthForecast forecast(boolean afresh) {
        Estimate.Interval interval = value.interval();
        return interval == null || width() == null || estimate().labels() == 0
                ? null
                : new WidthForecast(
                        report.sources(widest, draws),
                        draws.poolSize(),
                        interval.upper() - interval.lower(),
                        Normal.quantile(report.alphaOfEach()),
                        afresh);
    }

    /** Null too for the whole range that stands in while there is no value, as it foretells nothing. */
    private static @Nullable Double width(Estimate.Coefficient value) {
        Estimate.Interval interval = value.interval();
        return interval == null || value.value() == null ? null : Double.valueOf(interval.upper() - interval.lower());
    }
}
