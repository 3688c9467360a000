package dev.querent.stats.report;

import dev.querent.stats.data.Band;
import dev.querent.stats.data.Warning;
import dev.querent.stats.spec.EstimateOptions.Alternative;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.EstimateOptions.IntervalKind;
import dev.querent.stats.spec.EstimateOptions.Scope;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A statistic's estimate. Every number is finite; what is undefined is null, and a warning says why.
 *
 * @param labels sampled items with a label; known labels do not count
 * @param pending drawn items with no answer yet
 * @param uniformStandardError what as many uniformly drawn labels alone would have given
 * @param uniformWidth the width of their interval, of the same kind as this one
 * @param uniformLabels how many uniformly drawn labels alone would give an interval as narrow as this one
 * @param skipRange for a bounded statistic, where the estimate could lie whatever the skipped and the late labels are
 * @param bands for a curve or a safe threshold, the ranges of the score that it is about
 */
public record Estimate(
        String statistic,
        Estimator estimator,
        Scope scope,
        @Nullable Double value,
        @Nullable Double standardError,
        @Nullable Interval interval,
        int labels,
        int pending,
        int skipped,
        boolean provisional,
        @Nullable Double effectiveSampleSize,
        @Nullable Double uniformStandardError,
        @Nullable Double uniformWidth,
        @Nullable Double uniformLabels,
        Comparison comparison,
        @Nullable Range skipRange,
        @Nullable NullTest test,
        @Nullable List<Group> groups,
        @Nullable Difference difference,
        @Nullable List<Coefficient> coefficients,
        double @Nullable [][] covariance,
        @Nullable List<Band> bands,
        @Nullable Money money,
        @Nullable ReviewFindings review,
        List<Warning> warnings) {
    /** The code of the warning that the sample may have missed the largest items. */
    public static final String LONG_TAIL = "long_tail";

    /** The same estimate, where only so many of the drawn items are known to be out with annotators. */
    public Estimate withPending(int issuedAndUnanswered) {
        return with(
                issuedAndUnanswered,
                issuedAndUnanswered > 0,
                Stream.concat(
                        warnings.stream().filter(warning -> !warning.code().equals(Advice.MANY_PENDING)),
                        Advice.onPending(issuedAndUnanswered, labels, skipRange != null).stream()),
                covariance,
                difference);
    }

    public Estimate with(List<Warning> more) {
        return with(pending, provisional, Stream.concat(warnings.stream(), more.stream()), covariance, difference);
    }

    public Estimate withoutCovariance() {
        return with(pending, provisional, warnings.stream(), null, difference);
    }

    public Estimate withDifference(Difference other) {
        return with(pending, provisional, warnings.stream(), covariance, other);
    }

    private Estimate with(
            int out,
            boolean mayChange,
            Stream<Warning> all,
            double @Nullable [][] matrix,
            @Nullable Difference contrast) {
        return new Estimate(
                statistic,
                estimator,
                scope,
                value,
                standardError,
                interval,
                labels,
                out,
                skipped,
                mayChange,
                effectiveSampleSize,
                uniformStandardError,
                uniformWidth,
                uniformLabels,
                comparison,
                skipRange,
                test,
                groups,
                contrast,
                coefficients,
                matrix,
                bands,
                money,
                review,
                all.toList());
    }

    /** Its coefficients, or else its groups, or else its one value with no name. */
    public List<Coefficient> values() {
        if (groups != null) {
            return groups.stream()
                    .map(group -> new Coefficient(
                            group.group(),
                            group.value(),
                            group.standardError(),
                            group.interval(),
                            group.test(),
                            group.rank()))
                    .toList();
        }
        return coefficients != null ? coefficients : List.of(whole());
    }

    /** Its one value over the whole pool, with no name. */
    public Coefficient whole() {
        return new Coefficient("", value, standardError, interval, test, null);
    }

    public record Interval(double lower, double upper, double level, IntervalKind method) {}

    /** What the answers so far have cost, and what {@code uniformLabels} single items would. */
    public record Money(double spent, @Nullable Double uniformCost) {}

    public record Range(double lower, double upper) {}

    public record Baseline(@Nullable Double value, @Nullable Double standardError) {}

    public record Comparison(Baseline aipw, Baseline classical, Baseline predictionsOnly) {}

    public record NullTest(
            double nullValue,
            Alternative alternative,
            @Nullable Double pValue) {}

    public record Group(
            String group,
            @Nullable Double value,
            @Nullable Double standardError,
            @Nullable Interval interval,
            int labels,
            @Nullable NullTest test,
            @Nullable Rank rank,
            List<Warning> warnings) {
        static Group of(Coefficient own, Result result) {
            return new Group(
                    own.column,
                    own.value,
                    own.standardError,
                    own.interval,
                    result.labels(),
                    own.test,
                    own.rank,
                    result.warnings());
        }
    }

    /** The places that a group or a contestant can have among the others, where 1 is the highest value. */
    public record Rank(int best, int worst) {}

    /** The first of two groups or coefficients less the second, with the number of labels that it rests on. */
    public record Difference(
            List<String> groups,
            @Nullable Double value,
            @Nullable Double standardError,
            @Nullable Interval interval,
            int labels) {}

    public record Coefficient(
            String column,
            @Nullable Double value,
            @Nullable Double standardError,
            @Nullable Interval interval,
            @Nullable NullTest test,
            @Nullable Rank rank) {}
}
