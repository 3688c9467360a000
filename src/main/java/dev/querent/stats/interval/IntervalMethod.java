package dev.querent.stats.interval;

import dev.querent.stats.estimator.Fit;
import org.jspecify.annotations.Nullable;

/** A way from a fit to its intervals at every level. Their ends may lie outside the statistic's range. */
public interface IntervalMethod {
    /** For a fit that has a value and errors. Null if nothing says how far off it may be. */
    @Nullable
    ConfidenceCurve of(Fit fit);

    /** For an error that is only foreseen. Null if the method needs the labels themselves. */
    @Nullable
    ConfidenceCurve of(ErrorLaw error);

    /** The intervals of a difference, from those of its two values. */
    default ConfidenceCurve of(Difference difference) {
        return difference::recovered;
    }

    /** Whether it promises no more than a normal limit at one look, so that joint levels may rest on that too. */
    default boolean holdsAtOneLook() {
        return true;
    }

    /** Whether the interval is proved for any labels, so that no warning about them applies. */
    default boolean proved() {
        return false;
    }
}
