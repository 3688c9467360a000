package dev.querent.stats.design;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.Column;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * The sampling distribution of an estimate, from each item's effect dᵢ and its chance qᵢ = 1 − πᵢ of being left out.
 *
 * <pre>
 * V = Σqd² + extra      ν = 3V²/Σ(qd²)², within [2, m − 1]
 * k = Σq(2q − 1)d³/V^1.5      c = Σq²d³/V^1.5      s = (3c − k)·z²/6 + k/6
 * </pre>
 * Where the pool is itself a sample, an item's effect a = z/n on the pool's own value is left to chance too. With v = qd² + a²/π,
 * the sums are then V = Σv, Σv², Σ(q(2q − 1)d³ + 3aqd² + a³/π) and Σ(a + qd)·v.
 *
 * <p>The adjusted interval is value + √V·[min(s, 0) − t_ν, max(s, 0) + t_ν]: Student's, with Satterthwaite's degrees of
 * freedom, stretched on one side by the Cornish-Fisher term for skew.
 *
 * @param fourth Σ(qd²)²/V²
 * @param skew k
 * @param coupling c, which ties the error to the estimate of its variance
 */
public record SamplingMoments(double variance, double fourth, double skew, double coupling, int labels) {
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    /** From here on it is within 0.3% at every level that may be asked for. */
    private static final int FREEDOM_FOR_CLOSED_FORM = 9;

    /** {@code population} holds each a/√π. */
    static SamplingMoments of(
            double[] effects, double[] leftOut, double[] population, double extraVariance, int labels) {
        double variance = extraVariance + Column.dot(population, population);
        for (int i = 0; i < effects.length; i++) {
            variance += leftOut[i] * effects[i] * effects[i];
        }
        double error = Math.sqrt(variance);
        double fourth = 0;
        double skew = 0;
        double coupling = 0;
        for (int i = 0; i < effects.length && error > 0; i++) {
            double q = leftOut[i];
            double d = effects[i] / error;
            double p = population[i] / error;
            double a = p * Math.sqrt(1 - q);
            double v = q * d * d + p * p;
            fourth += v * v;
            skew += q * (2 * q - 1) * d * d * d + a * (3 * q * d * d + p * p);
            coupling += (a + q * d) * v;
        }
        return new SamplingMoments(variance, fourth, skew, coupling, labels);
    }

    /** The z that leaves α in the two tails together. */
    public static double normalQuantile(double alpha) {
        return NORMAL.inverseSurvivalProbability(alpha / 2);
    }

    public static double twoTails(double z) {
        return 2 * NORMAL.survivalProbability(z);
    }

    public double standardError() {
        return Math.sqrt(variance);
    }

    /** The adjusted interval at the level 1 − α. */
    public Bounds around(double value, double alpha) {
        double t = studentQuantile(alpha);
        double stretch = stretch(alpha);
        return new Bounds(
                value + standardError() * (Math.min(stretch, 0) - t),
                value + standardError() * (Math.max(stretch, 0) + t));
    }

    /** s, in standard errors. */
    public double stretch(double alpha) {
        double z = normalQuantile(alpha);
        return bend() * z * z + skew / 6;
    }

    /** What Hall's transformation adds to z + s, in standard errors. */
    public double cubicTerm(double alpha) {
        return bend() * bend() * Math.pow(normalQuantile(alpha), 3) / 3;
    }

    private double bend() {
        return (3 * coupling - skew) / 6;
    }

    /** Those of the estimate with its sign turned. */
    public SamplingMoments mirrored() {
        return new SamplingMoments(variance, fourth, -skew, -coupling, labels);
    }

    /** With m − 1 degrees of freedom, by a closed form after Wallace (1959), as one interval may ask for it many times. */
    public double studentQuantileOfAll(double alpha) {
        double freedom = Math.max(2, labels - 1);
        double z = normalQuantile(alpha);
        return freedom < FREEDOM_FOR_CLOSED_FORM
                ? TDistribution.of(freedom).inverseSurvivalProbability(alpha / 2)
                : Math.sqrt(freedom * Math.expm1(z * z * (freedom - 1.5) / ((freedom - 1) * (freedom - 1))));
    }

    public double studentQuantile(double alpha) {
        double freedom = Math.max(2, Math.min(labels - 1, 3 / fourth));
        return TDistribution.of(freedom).inverseSurvivalProbability(alpha / 2);
    }
}
