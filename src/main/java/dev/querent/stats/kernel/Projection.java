package dev.querent.stats.kernel;

import dev.querent.stats.data.Weights;
import java.io.Serializable;

/**
 * A kernel applied to some items.
 *
 * @param values each item's projection h₁ᵢ
 * @param mean the weighted U-statistic, Σgᵢh₁ᵢ
 * @param noise the standard error of that mean where it comes from random sets in place of all of them, else 0
 */
public record Projection(double[] values, double mean, double noise) implements Serializable {
    public static Projection of(double[] values, Weights weights, int degree, double noise) {
        return new Projection(values, weights.mean(values, degree), noise);
    }
}
