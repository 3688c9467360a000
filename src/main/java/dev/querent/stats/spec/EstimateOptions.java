package dev.querent.stats.spec;

import dev.querent.stats.data.InvalidDesignException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How to estimate.
 *
 * @param nullValue a value to test the statistic against, or the difference where {@code contrast} is given
 * @param contrast two groups or two coefficients, whose difference (first less second) is wanted, or empty
 * @param simultaneous whether the intervals of all groups or coefficients are to hold together
 */
public record EstimateOptions(
        Estimator estimator,
        double level,
        Scope scope,
        IntervalKind interval,
        @Nullable Double nullValue,
        Alternative alternative,
        List<String> contrast,
        boolean simultaneous) {

    public enum Estimator {
        CALIBRATED_AIPW,
        AIPW,
        UNNORMALIZED_AIPW,
        CLASSICAL;

        /** Whether it subtracts the predictions as they are. */
        public boolean takesFaceValue() {
            return this == AIPW || this == UNNORMALIZED_AIPW;
        }
    }

    public enum Scope {
        POPULATION,
        POOL
    }

    public enum IntervalKind {
        ADJUSTED,
        WALD,
        ANYTIME,
        GUARANTEED
    }

    public enum Alternative {
        TWO_SIDED,
        GREATER,
        LESS
    }

    /** The interval that the estimator has in place of the one that was asked for. */
    public IntervalKind method() {
        return estimator == Estimator.UNNORMALIZED_AIPW ? IntervalKind.WALD : interval;
    }

    public boolean oneSided() {
        return nullValue != null && alternative != Alternative.TWO_SIDED;
    }

    /** Refuses a level that no interval is given at. */
    public static void checkLevel(String field, double level) {
        if (!(level >= 0.5 && level <= 0.999)) {
            throw new InvalidDesignException(
                    field, "The level is a share from 0.5 to 0.999, such as 0.95, not " + level + ".");
        }
    }

    public static EstimateOptions of(Estimator estimator, double level, Scope scope, IntervalKind interval) {
        return new EstimateOptions(estimator, level, scope, interval, null, Alternative.TWO_SIDED, List.of(), false);
    }

    /** The same, with intervals that hold together. */
    public EstimateOptions together() {
        return new EstimateOptions(estimator, level, scope, interval, nullValue, alternative, contrast, true);
    }
}
