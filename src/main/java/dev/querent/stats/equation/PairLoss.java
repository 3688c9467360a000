package dev.querent.stats.equation;

import dev.querent.stats.spec.StatisticSpec;
import java.util.function.UnaryOperator;

/**
 * A convex loss for a pair of items that is A(D) − κ(y₁, y₂)·D, up to terms without D, where D = θ·(X₁ − X₂). Labels enter
 * only through the antisymmetric κ, so the minimiser solves mean A′(D)·(X₁ − X₂) = mean κ(y₁, y₂)·(X₁ − X₂), whose right
 * side is a U-statistic.
 */
public interface PairLoss {
    static PairLoss of(StatisticSpec spec) {
        return "least_squares".equals(spec.loss()) ? new SquaredLoss() : new LogisticLoss();
    }

    /** A′(D). */
    double link(double difference);

    /** A″(D). */
    double slope(double difference);

    /** A step in D over which a parabola follows A′ closely; infinite if A′ is linear. */
    double resolution();

    /** Whether the loss keeps falling as a score that orders every pair rightly is scaled up. */
    boolean saturates();

    /** For given labels, the function that takes values v to Σⱼ κ(yᵢ, yⱼ)·vⱼ for every i. */
    UnaryOperator<double[]> contrasts(double[] labels);

    /** The same for κ's expectation, where labels scatter round these predictions. */
    default UnaryOperator<double[]> expectedContrasts(double[] predictions, double deviation, boolean binary) {
        return contrasts(predictions);
    }
}
