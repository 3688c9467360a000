package dev.querent.stats.inference;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.design.ErrorTerms;
import dev.querent.stats.design.SamplingMoments;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.IntervalMethod;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A value, and what is known of its error.
 *
 * @param value NaN if there is none
 * @param errors null if there are too few labels to tell
 * @param exact whether every item has its label and nothing else is left to chance
 * @param moved how far the value moves with a first-order step
 * @param degenerate see {@link Degeneracy}
 * @param own intervals made for this statistic, to use in place of the adjusted ones
 */
record Inference(
        double value,
        @Nullable ErrorTerms errors,
        RareEventBound bound,
        boolean exact,
        Bounds range,
        DoubleUnaryOperator moved,
        boolean degenerate,
        @Nullable ConfidenceCurve own) {

    static Inference withoutErrors(double value, Bounds range) {
        return new Inference(value, null, RareEventBound.NONE, false, range, step -> step, false, null);
    }

    double standardError() {
        return errors == null ? Double.NaN : Math.sqrt(errors.variance());
    }

    /** Whether an interval can be given: only an exact value has one of no width. */
    boolean known() {
        return Double.isFinite(standardError()) && (exact || standardError() > 0 || bound.present());
    }

    /** Whether the bound for rare events, not the variance, sets the length of a side. */
    boolean bounded(double alpha) {
        Bounds least = bound.least(alpha);
        return Math.max(-least.lower(), least.upper()) > SamplingMoments.normalQuantile(alpha) * standardError();
    }

    Inference minus(Inference other) {
        Bounds differences = range.minus(other.range);
        return errors == null || other.errors == null || !known() || !other.known()
                ? withoutErrors(value - other.value, differences)
                : new Inference(
                        value - other.value,
                        errors.minus(other.errors),
                        bound.minus(other.bound),
                        exact && other.exact,
                        differences,
                        step -> step,
                        degenerate || other.degenerate,
                        null);
    }

    /** Intervals inside the statistic's range, or null if there are none. */
    @Nullable
    ConfidenceCurve confidence(EstimateOptions options) {
        if (errors == null || !known()) {
            return null;
        }
        return options.method() == IntervalMethod.WALD || own == null
                ? confidence(
                        errors.moments(),
                        errors.clusters().present() ? new RareEventBound(bound.below(), bound.above(), false) : bound,
                        options)
                : alpha -> range.clip(own.at(alpha));
    }

    /** The intervals that this value would have with other errors. */
    ConfidenceCurve confidence(SamplingMoments moments, RareEventBound rare, EstimateOptions options) {
        double centre = range.clip(value);
        Bounds limits = options.equalTails() ? Bounds.NONE : new Bounds(range.lower() - centre, range.upper() - centre);
        return alpha -> {
            Bounds steps = options.method() != IntervalMethod.WALD
                    ? rare.around(moments, alpha, limits)
                    : moments.variance() > 0
                            ? Bounds.around(0, SamplingMoments.normalQuantile(alpha) * moments.standardError())
                            : rare.least(alpha);
            return range.clip(new Bounds(
                    centre + moved.applyAsDouble(steps.lower()), centre + moved.applyAsDouble(steps.upper())));
        };
    }
}
