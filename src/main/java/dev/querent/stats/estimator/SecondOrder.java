package dev.querent.stats.estimator;

import dev.querent.stats.data.Column;
import dev.querent.stats.data.Weights;
import dev.querent.stats.design.Selection;
import dev.querent.stats.estimand.Linearisation.Correction;
import dev.querent.stats.estimand.SquaredNorm;
import dev.querent.stats.spec.EstimateOptions.Scope;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The second-order terms of a {@link SquaredNorm}. The predictions calibrate the vector δ, and the interval comes from
 * {@link SquaredLength}.
 */
public final class SecondOrder {
    /** Past this share of the first-order variance, the second-order term counts. */
    private static final double DEGENERATE_SHARE = 0.1;

    /** What calibration leaves of each item's influence on δ, as {@code [coordinate][item]}. */
    final double[][] residuals;

    private final SquaredNorm norm;
    private final Weights weights;
    private final IntToDoubleFunction probability;
    /** What calibration adds to δ. */
    private final double[] correction;

    SecondOrder(SquaredNorm norm, Weights weights, IntToDoubleFunction probability) {
        this.norm = norm;
        this.weights = weights;
        this.probability = probability;
        residuals = norm.influence().clone();
        correction = new double[residuals.length];
    }

    /**
     * The estimate of δ, whose covariance is Σ.
     *
     * @param length its squared length
     * @param trace trΣ
     * @param squares trΣ²
     * @param offset ‖δ‖² less the statistic
     */
    public record Spread(double length, double trace, double squares, double offset) {}

    /** Null unless the value is a squared length. */
    static @Nullable SecondOrder of(SampleValue value) {
        SquaredNorm norm = value.hasValue() ? value.expansion().squaredNorm() : null;
        Selection items = value.sample().selection();
        return norm == null ? null : new SecondOrder(norm, items.weights(), i -> items.probabilities()[i]);
    }

    /** As {@link Degeneracy#variance}. */
    double variance(Scope scope, double firstOrder) {
        double own = 4 * spread(scope).squares();
        return own > DEGENERATE_SHARE * firstOrder ? own : 0;
    }

    /** ‖δ + Δ‖² = ‖δ‖² + 2δ·Δ + ‖Δ‖², less a bias that is now that of the residuals. The middle term needs no grid. */
    Correction calibrate(double[] influence, Regressors regressors, double[] relativeWeights) {
        CalibrationRidge ridge = regressors.ridge(relativeWeights);
        double[] slopes = ridge.coefficients(influence);
        double[] errors = ridge.leftOutResiduals(influence, slopes);
        for (int g = 0; g < correction.length; g++) {
            double[] own = ridge.coefficients(norm.influence()[g]);
            residuals[g] = ridge.leftOutResiduals(norm.influence()[g], own);
            correction[g] = Column.dot(own, regressors.gaps());
            errors = Column.plus(errors, 2 * correction[g], residuals[g]);
        }
        return new Correction(Column.dot(slopes, regressors.gaps()) + shift(), errors, 0);
    }

    /** What calibration adds to the value beyond the first order. */
    public double shift() {
        double[] left = masses(i -> 1 - probability.applyAsDouble(i));
        return Column.dot(correction, correction) + trace(left, norm.influence()) - trace(left, residuals);
    }

    /** The labels' own estimate of δ, shortened by as much as noise lengthens it. */
    double[] shrunkenVector() {
        double noise = trace(masses(i -> 1), norm.influence());
        double length = Column.dot(norm.vector(), norm.vector());
        return Column.times(length > noise ? Math.sqrt(1 - noise / length) : 0, norm.vector());
    }

    public Spread spread(Scope scope) {
        double[] left = masses(i -> 1 - probability.applyAsDouble(i));
        double[] kept = masses(probability);
        double[][] influence = norm.influence();
        boolean population = scope == Scope.POPULATION;
        double squares = 0;
        for (int g = 0; g < correction.length; g++) {
            for (int h = 0; h <= g; h++) {
                double covariance = product(left, residuals[g], residuals[h])
                        + (population ? product(kept, influence[g], influence[h]) : 0);
                squares += (g == h ? 1 : 2) * covariance * covariance;
            }
        }
        // The pool's own value leaves out the pairs of an item with itself, so it lies this far below its ‖δ‖².
        double ofPool = trace(kept, influence);
        double[] vector = Column.plus(norm.vector(), 1, correction);
        return new Spread(
                Column.dot(vector, vector),
                trace(left, residuals) + (population ? ofPool : 0),
                squares,
                population ? 0 : ofPool);
    }

    /** Each item's weight in a covariance: a probability, times its squared share of the sample. */
    private double[] masses(IntToDoubleFunction factor) {
        double[] masses = new double[weights.size()];
        Arrays.setAll(
                masses,
                i -> factor.applyAsDouble(i)
                        * Math.max(1, norm.inflation()[i])
                        * Math.pow(weights.get(i) / weights.total(), 2));
        return masses;
    }

    private static double trace(double[] masses, double[][] vectors) {
        return Arrays.stream(vectors)
                .mapToDouble(cell -> product(masses, cell, cell))
                .sum();
    }

    static double product(double[] masses, double[] first, double[] second) {
        double sum = 0;
        for (int i = 0; i < masses.length; i++) {
            sum += masses[i] * first[i] * second[i];
        }
        return sum;
    }
}
