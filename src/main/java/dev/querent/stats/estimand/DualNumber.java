package dev.querent.stats.estimand;

import dev.querent.stats.data.Column;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A number with its derivatives by a statistic's parts, so that a formula yields its own gradient.
 *
 * @param divisor for a ratio, the gradient of its divisor's logarithm
 */
public record DualNumber(double value, double[] gradient, double @Nullable [] divisor) {
    static DualNumber[] variables(double[] values) {
        DualNumber[] terms = new DualNumber[values.length];
        for (int c = 0; c < values.length; c++) {
            terms[c] = new DualNumber(values[c], new double[values.length], null);
            terms[c].gradient[c] = 1;
        }
        return terms;
    }

    public boolean defined() {
        return Double.isFinite(value) && Column.allFinite(gradient);
    }

    public DualNumber undefined() {
        return times(Double.NaN);
    }

    public DualNumber plus(double constant) {
        return new DualNumber(value + constant, gradient, divisor);
    }

    public DualNumber plus(DualNumber other) {
        return combine(value + other.value, 1, other, 1);
    }

    public DualNumber minus(DualNumber other) {
        return combine(value - other.value, 1, other, -1);
    }

    public DualNumber times(double factor) {
        return new DualNumber(value * factor, Column.times(factor, gradient), divisor);
    }

    public DualNumber times(DualNumber other) {
        return combine(value * other.value, other.value, other, value);
    }

    /** Undefined unless the divisor is positive: every divisor here is a share, a spread or a total. */
    public DualNumber over(DualNumber other) {
        double ratio = value / other.value;
        double[] slopes = combine(ratio, 1 / other.value, other, -ratio / other.value).gradient;
        return other.value > 0
                ? new DualNumber(ratio, slopes, Column.times(1 / other.value, other.gradient))
                : undefined();
    }

    /** For a ratio whose divisor cancels. */
    public DualNumber withoutDivisor() {
        return new DualNumber(value, gradient, null);
    }

    /** At 0 the root has no derivative; a slope of 0 there says that the sample shows no spread. */
    public DualNumber sqrt() {
        double root = Math.sqrt(Math.max(0, value));
        return combine(root, root > 0 ? 0.5 / root : 0, this, 0);
    }

    private DualNumber combine(double result, double slope, DualNumber other, double otherSlope) {
        double[] slopes = new double[gradient.length];
        Arrays.setAll(slopes, c -> slope * gradient[c] + otherSlope * other.gradient[c]);
        return new DualNumber(result, slopes, null);
    }
}
