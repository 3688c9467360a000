package dev.querent.stats;

import static java.util.Objects.requireNonNullElse;

import dev.querent.stats.data.InvalidDesignException;
import dev.querent.stats.interval.Normal;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.Alternative;
import org.jspecify.annotations.Nullable;

/**
 * The width at which a test has a wanted power. Its standard error must be |expected − null|/(z_α + z_β), where z_β is the
 * normal quantile of the power (Lachin 1981).
 */
public final class Power {
    private static final double USUAL = 0.8;

    private Power() {}

    /** That of the two-sided interval at the same level. */
    public static double width(
            @Nullable Double nullValue,
            @Nullable Double expected,
            @Nullable Double power,
            double level,
            Alternative alternative) {
        if (nullValue == null
                || expected == null
                || !Double.isFinite(expected - nullValue)
                || expected - nullValue == 0) {
            throw new InvalidDesignException(
                    nullValue == null ? "nullValue" : "expected",
                    "Power needs nullValue, the value to rule out, and expected, another value that you take for the truth.");
        }
        double wanted = requireNonNullElse(power, USUAL);
        if (!(wanted >= 0.5 && wanted <= 0.999)) {
            throw new InvalidDesignException(
                    "power", "The power is a share from 0.5 to 0.999, such as 0.8, not " + wanted + ".");
        }
        if (alternative != Alternative.TWO_SIDED && (alternative == Alternative.GREATER) != (expected > nullValue)) {
            throw new InvalidDesignException(
                    "alternative",
                    "The expected value lies on the other side of nullValue, where this test has no power.");
        }
        EstimateOptions.checkLevel("level", level);
        double alpha = 1 - level;
        double needed = Normal.quantile(alternative == Alternative.TWO_SIDED ? alpha : 2 * alpha)
                + Normal.quantile(2 * (1 - wanted));
        return 2 * Normal.quantile(alpha) * Math.abs(expected - nullValue) / needed;
    }
}
