package dev.querent.stats.spec;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How to estimate.
 *
 * @param nullValue a value to test the statistic against, or the difference where {@code contrast} is given
 * @param contrast two groups of the {@code by} column, whose difference (first less second) is wanted, or empty
 */
public record EstimateOptions(
        Estimator estimator,
        double level,
        Scope scope,
        IntervalMethod interval,
        @Nullable Double nullValue,
        Alternative alternative,
        List<String> contrast) {

    public enum Estimator {
        CALIBRATED_AIPW,
        AIPW,
        UNNORMALIZED_AIPW,
        CLASSICAL
    }

    public enum Scope {
        POPULATION,
        POOL
    }

    public enum IntervalMethod {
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

    public static EstimateOptions of(Estimator estimator, double level, Scope scope, IntervalMethod interval) {
        return new EstimateOptions(estimator, level, scope, interval, null, Alternative.TWO_SIDED, List.of());
    }
}
