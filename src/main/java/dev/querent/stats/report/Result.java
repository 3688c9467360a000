package dev.querent.stats.report;

import static java.util.Objects.requireNonNull;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.Warning;
import dev.querent.stats.design.ErrorTerms;
import dev.querent.stats.design.Selection;
import dev.querent.stats.estimand.Linearisation;
import dev.querent.stats.estimator.Fit;
import dev.querent.stats.interval.ConfidenceCurve;
import dev.querent.stats.interval.Difference;
import dev.querent.stats.interval.IntervalMethod;
import dev.querent.stats.interval.Wald;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.Alternative;
import dev.querent.stats.spec.EstimateOptions.IntervalKind;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One value or a difference of two, with its intervals, as it is reported.
 *
 * @param estimate NaN if there is none
 * @param errors null if there are too few labels to tell
 * @param confidence null where there is no interval; its ends may lie outside the {@code range}
 * @param labels how many drawn labels it rests on
 */
record Result(
        double estimate,
        @Nullable ErrorTerms errors,
        Bounds range,
        @Nullable ConfidenceCurve confidence,
        int labels,
        List<Warning> warnings) {
    static @Nullable Double finite(double number) {
        return Double.isFinite(number) ? number + 0.0 : null;
    }

    static Result of(Fit fit, IntervalMethod method, EstimateOptions options, double labelsForTail) {
        Linearisation expansion = fit.of().expansion();
        Selection items = fit.of().sample().selection();
        ErrorTerms errors = fit.errors();
        Warning obstacle = Advice.whyNoInterval(fit);
        ConfidenceCurve found = null;
        if (method.proved() && fit.correction() != null && !items.census()) {
            return new Result(
                    fit.value(), errors, expansion.range(), remembered(method.of(fit)), items.drawn(), List.of());
        } else if (obstacle == null) {
            found = fit.exact() && requireNonNull(errors).variance() == 0
                    ? alpha -> Bounds.around(fit.value(), 0)
                    : remembered(method.of(fit));
            found = found == null && expansion.range().finite() ? alpha -> expansion.range() : found;
        } else if (!expansion.defined()
                && expansion.range().finite()
                && fit.enoughForInterval()
                && !items.census()
                && options.method() != IntervalKind.WALD) {
            // A bounded statistic that has no value only for want of some kind of item, such as a positive.
            return new Result(
                    Double.NaN,
                    null,
                    expansion.range(),
                    alpha -> expansion.range(),
                    items.drawn(),
                    List.of(Advice.wholeRange(obstacle)));
        }
        Bounds interval = found == null ? null : expansion.range().clip(found.at(1 - options.level()));
        return new Result(
                fit.value(),
                obstacle == null ? errors : null,
                expansion.range(),
                found,
                items.drawn(),
                obstacle == null ? Advice.onInterval(fit, interval, options, labelsForTail) : List.of(obstacle));
    }

    /**
     * Totals of groups, moved so that they add up to that of the whole pool, each in proportion to its variance (Stone, Champernowne
     * and Meade 1942). Their intervals stay, unless they must widen to hold the new value.
     */
    static List<Result> addingUpTo(double whole, List<Result> groups) {
        double[] values = groups.stream().mapToDouble(Result::estimate).toArray();
        // What a group at the end of its range cannot take goes to the others.
        for (int pass = 0; pass < values.length; pass++) {
            double gap = whole - Arrays.stream(values).sum();
            double[] shares = IntStream.range(0, values.length)
                    .mapToDouble(k ->
                            groups.get(k).variance() > 0 && groups.get(k).range.clip(values[k] + gap) != values[k]
                                    ? groups.get(k).variance()
                                    : 0)
                    .toArray();
            double total = Arrays.stream(shares).sum();
            if (Double.isFinite(gap) && total > 0) {
                Arrays.setAll(values, k -> groups.get(k).range.clip(values[k] + gap * shares[k] / total));
            }
        }
        return IntStream.range(0, values.length)
                .mapToObj(k -> groups.get(k).movedTo(values[k]))
                .toList();
    }

    private Result movedTo(double value) {
        return new Result(
                value,
                errors,
                range,
                confidence == null || Double.isNaN(value)
                        ? confidence
                        : alpha -> confidence.at(alpha).including(value),
                labels,
                warnings);
    }

    /** Ranks ask for each value's interval once for each pair. */
    private static @Nullable ConfidenceCurve remembered(@Nullable ConfidenceCurve confidence) {
        Map<Double, Bounds> byAlpha = new HashMap<>();
        return confidence == null ? null : alpha -> byAlpha.computeIfAbsent(alpha, confidence::at);
    }

    /** This less another, which rests on so many labels together. */
    Result minus(Result other, int together, IntervalMethod method) {
        double value = estimate - other.estimate;
        Bounds differences = range.minus(other.range);
        if (confidence == null
                || other.confidence == null
                || (!method.proved() && (errors == null || other.errors == null))) {
            return new Result(value, null, differences, null, together, List.of());
        }
        double covariance = errors == null || other.errors == null ? Double.NaN : errors.covariance(other.errors);
        double scale = Math.sqrt(variance()) * Math.sqrt(other.variance());
        var difference = new Difference(
                term(confidence, method),
                other.term(other.confidence, method),
                scale > 0 ? Bounds.SIGNED.clip(covariance / scale) : 0,
                differences.clip(value));
        return new Result(
                value,
                ErrorTerms.of().plus(Math.max(0, variance() + other.variance() - 2 * covariance)),
                differences,
                method.of(difference),
                together,
                List.of());
    }

    /** The paper's interval is symmetric as it is defined, and a difference of two must stay so. */
    private Difference.Term term(ConfidenceCurve own, IntervalMethod method) {
        return new Difference.Term(range.clip(estimate), method instanceof Wald ? own : this::at);
    }

    /** The same, with each interval taken at another α. */
    Result widened(DoubleUnaryOperator alphas) {
        return confidence == null
                ? this
                : new Result(
                        estimate, errors, range, alpha -> confidence.at(alphas.applyAsDouble(alpha)), labels, warnings);
    }

    /** The interval within the range; endless if there is none. */
    Bounds at(double alpha) {
        return confidence == null ? Bounds.NONE : range.clip(confidence.at(alpha));
    }

    double variance() {
        return errors == null ? Double.NaN : errors.variance();
    }

    @Nullable
    Double value() {
        return finite(estimate);
    }

    @Nullable
    Double standardError() {
        return finite(Math.sqrt(variance()));
    }

    Estimate.@Nullable Interval interval(EstimateOptions options) {
        Bounds bounds = at(1 - options.level());
        return bounds.finite()
                ? new Estimate.Interval(bounds.lower(), bounds.upper(), options.level(), options.method())
                : null;
    }

    Estimate.@Nullable NullTest test(EstimateOptions options) {
        Double nullValue = options.nullValue();
        if (nullValue == null || confidence == null || value() == null) {
            return nullValue == null ? null : new Estimate.NullTest(nullValue, options.alternative(), null);
        }
        double p = ((ConfidenceCurve) this::at).pValue(nullValue);
        if (options.oneSided()) {
            boolean supported =
                    options.alternative() == Alternative.GREATER ? estimate > nullValue : estimate < nullValue;
            // The anytime boundary bounds its two sides together, not each by half.
            boolean halves = options.method() != IntervalKind.ANYTIME;
            p = supported ? (halves ? p / 2 : p) : (halves ? 1 - p / 2 : 1);
        }
        return new Estimate.NullTest(nullValue, options.alternative(), p);
    }
}
