package dev.querent.stats.estimator;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.querent.stats.kernel.Bounds;
import org.jspecify.annotations.Nullable;

/**
 * A value, and what is known of its error.
 *
 * @param value NaN if there is none
 * @param uncertainty null if there are too few labels to tell
 * @param degenerate see {@link Degeneracy}
 * @param own intervals made for this statistic, to use in place of the adjusted ones
 */
record Inference(
        double value,
        @Nullable Uncertainty uncertainty,
        Bounds range,
        boolean degenerate,
        @Nullable Confidence own) {
    Inference(double value, @Nullable Uncertainty uncertainty, Bounds range, boolean degenerate) {
        this(value, uncertainty, range, degenerate, null);
    }

    double standardError() {
        return uncertainty == null ? Double.NaN : uncertainty.spread().standardError();
    }

    /** The difference between two groups, whose samples are independent. */
    Inference minus(Inference other) {
        Uncertainty theirs = other.uncertainty;
        boolean known = uncertainty != null && uncertainty.known() && theirs != null && theirs.known();
        return new Inference(
                value - other.value,
                known ? requireNonNull(uncertainty).minus(requireNonNull(theirs)) : null,
                range.minus(other.range),
                degenerate || other.degenerate);
    }

    /** Intervals inside the statistic's range, or null if there are none. */
    @Nullable
    Confidence confidence(boolean wald) {
        if (uncertainty == null || !uncertainty.known()) {
            return null;
        }
        double centre = range.clip(value);
        Confidence unclipped = wald ? uncertainty.wald(centre) : requireNonNullElse(own, uncertainty.adjusted(centre));
        return alpha -> range.clip(unclipped.at(alpha));
    }
}
