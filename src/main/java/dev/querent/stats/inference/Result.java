package dev.querent.stats.inference;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.Warning;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.Alternative;
import dev.querent.stats.spec.EstimateOptions.IntervalMethod;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One value with its intervals, as it is reported.
 *
 * @param confidence null where there is no interval
 * @param labels how many drawn labels it rests on
 */
record Result(Inference inference, @Nullable ConfidenceCurve confidence, int labels, List<Warning> warnings) {
    static @Nullable Double finite(double number) {
        return Double.isFinite(number) ? number + 0.0 : null;
    }

    /** The same, with each interval taken at another α. */
    Result at(DoubleUnaryOperator alphas) {
        return confidence == null
                ? this
                : new Result(inference, alpha -> confidence.at(alphas.applyAsDouble(alpha)), labels, warnings);
    }

    @Nullable
    Double value() {
        return finite(inference.value());
    }

    @Nullable
    Double standardError() {
        return finite(inference.standardError());
    }

    Estimate.@Nullable Interval interval(EstimateOptions options) {
        Bounds bounds = confidence == null ? Bounds.NONE : confidence.at(1 - options.level());
        return bounds.finite()
                ? new Estimate.Interval(bounds.lower(), bounds.upper(), options.level(), options.method())
                : null;
    }

    Estimate.@Nullable NullTest test(EstimateOptions options) {
        Double nullValue = options.nullValue();
        if (nullValue == null || confidence == null || value() == null) {
            return nullValue == null ? null : new Estimate.NullTest(nullValue, options.alternative(), null);
        }
        double p = confidence.pValue(nullValue);
        if (options.alternative() != Alternative.TWO_SIDED) {
            double lead = inference.value() - nullValue;
            boolean supported = options.alternative() == Alternative.GREATER ? lead > 0 : lead < 0;
            // The anytime boundary bounds its two sides together, not each by half.
            boolean halves = options.method() != IntervalMethod.ANYTIME;
            p = supported ? (halves ? p / 2 : p) : (halves ? 1 - p / 2 : 1);
        }
        return new Estimate.NullTest(nullValue, options.alternative(), p);
    }
}
