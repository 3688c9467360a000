package dev.querent.stats.interval;

import dev.querent.stats.data.Bisection;
import dev.querent.stats.data.Column;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * The law of Σcᵢ·(Gᵢ − 1)/(1 + Σhᵢ·(Gᵢ − 1)) plus a normal term, where each G is exponential with a mean of 1. That is the
 * Bayesian bootstrap (Rubin 1981) of a ratio, whose units have the effects c and the shares h of its divisor. Tails come from the saddlepoint approximation r* (Barndorff-Nielsen 1986), so they need no draws
 * and hold far out.
 *
 * <p>Effects within a factor of two of each other join in one gamma variable with their sum and their variance.
 *
 * @param shapes each term's number of units
 * @param normal the variance of the normal term
 */
record GammaSum(double[] shapes, double[] effects, double[] divisors, double normal) {
    /** Effects more than so many halvings below the largest are as good as normal. */
    private static final int OCTAVES = 24;

    /** Each unit is there {@code counts} times. */
    static GammaSum of(double[] counts, double[] effects, double[] divisors, double normal) {
        double largest = Arrays.stream(effects).map(Math::abs).max().orElse(0);
        // For each bin: Σ|c|, Σc², Σh and Σh². The first has the units with next to no effect.
        double[][] sums = new double[2 * OCTAVES + 1][4];
        for (int i = 0; i < effects.length; i++) {
            double size = largest > 0 ? Math.abs(effects[i]) / largest : 0;
            int octave = -Math.getExponent(size);
            double[] bin = sums[!(size > 0) || octave >= OCTAVES ? 0 : 1 + 2 * octave + (effects[i] < 0 ? 1 : 0)];
            bin[0] += counts[i] * size;
            bin[1] += counts[i] * size * size;
            bin[2] += counts[i] * divisors[i];
            bin[3] += counts[i] * divisors[i] * divisors[i];
        }
        int[] used = IntStream.range(0, sums.length)
                .filter(k -> sums[k][k == 0 ? 3 : 1] > 0)
                .toArray();
        var sum = new GammaSum(
                new double[used.length],
                new double[used.length],
                new double[used.length],
                normal + sums[0][1] * largest * largest);
        for (int j = 0; j < used.length; j++) {
            double[] bin = sums[used[j]];
            sum.shapes[j] = used[j] == 0 ? bin[2] * bin[2] / bin[3] : bin[0] * bin[0] / bin[1];
            sum.effects[j] = used[j] == 0 ? 0 : (used[j] % 2 == 1 ? largest : -largest) * bin[1] / bin[0];
            sum.divisors[j] = bin[2] / sum.shapes[j];
        }
        return sum;
    }

    double variance() {
        return normal
                + IntStream.range(0, shapes.length)
                        .mapToDouble(j -> shapes[j] * effects[j] * effects[j])
                        .sum();
    }

    /** With so many times the units, each with so many times the effect and the share, and with another normal term. */
    GammaSum resized(double units, double factor, double otherNormal) {
        return new GammaSum(
                Column.times(units, shapes),
                Column.times(factor, effects),
                Column.times(factor, divisors),
                otherNormal);
    }

    /** The error times a factor, which may turn its sign. */
    GammaSum times(double factor) {
        return new GammaSum(shapes, Column.times(factor, effects), divisors, factor * factor * normal);
    }

    /** The mean of the effects on one side, each in proportion to its square. */
    UnseenItem typical(int side) {
        double[] picks = new double[shapes.length];
        Arrays.setAll(picks, j -> side * effects[j] > 0 ? shapes[j] * effects[j] * effects[j] : 0);
        double total = Arrays.stream(picks).sum();
        return total > 0
                ? new UnseenItem(
                        side * Column.dot(Column.times(1 / total, picks), effects),
                        Column.dot(picks, divisors) / total,
                        1)
                : UnseenItem.NONE;
    }

    /** The probability of more than x, with one more unit that adds effect·G, and divisor·G below the line. */
    double above(double x, double effect, double divisor) {
        double[] counts = Arrays.copyOf(shapes, shapes.length + 1);
        double[] slopes = new double[counts.length];
        Arrays.setAll(slopes, j -> j < shapes.length ? effects[j] - x * divisors[j] : effect - x * divisor);
        counts[shapes.length] = 1;
        double excess = x - slopes[shapes.length];
        return excess >= 0 ? tail(counts, slopes, excess) : 1 - tail(counts, Column.times(-1, slopes), -excess);
    }

    /** P(Σ slope·(Γ − shape) + the normal term > x), for an x of 0 or more. */
    private double tail(double[] counts, double[] slopes, double x) {
        double variance = normal;
        double largest = 0;
        double reach = 0;
        for (int j = 0; j < counts.length; j++) {
            variance += counts[j] * slopes[j] * slopes[j];
            largest = Math.max(largest, slopes[j]);
            reach -= counts[j] * slopes[j];
        }
        if (largest == 0 && normal == 0 && x >= reach) {
            return 0;
        }
        double deviation = Math.sqrt(variance);
        double[] c = Column.times(1 / deviation, slopes);
        double rest = normal / variance;
        // Far nearer the mean than this, r* would be all rounding error.
        double z = Math.max(1e-4, x / deviation);
        DoubleFunction<double[]> derivatives = s -> {
            double[] at = {rest * s - z, rest};
            for (int j = 0; j < c.length; j++) {
                double tilted = c[j] / (1 - s * c[j]);
                at[0] += counts[j] * s * c[j] * tilted;
                at[1] += counts[j] * tilted * tilted;
            }
            return at;
        };
        double s = Bisection.newton(z / (1 + z * largest / deviation), deviation / largest, 1e-10 * z, derivatives);
        double cumulant = rest * s * s / 2;
        for (int j = 0; j < c.length; j++) {
            cumulant -= counts[j] * (Math.log1p(-s * c[j]) + s * c[j]);
        }
        double r = Math.sqrt(2 * (s * z - cumulant));
        double adjusted = r + Math.log(s * Math.sqrt(derivatives.apply(s)[1]) / r) / r;
        return Double.isNaN(adjusted) ? 0 : Normal.twoTails(adjusted) / 2;
    }
}
