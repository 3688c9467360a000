package dev.querent.stats.estimator;

import dev.querent.stats.kernel.Bounds;
import dev.querent.stats.kernel.GroupPairKernel;
import dev.querent.stats.kernel.Weights;
import dev.querent.stats.spec.EstimateOptions;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The energy distance as the squared length of a vector: δ = √2·(F − G), the gap between two groups' distribution functions,
 * averaged over the cells of a grid. An estimate of δ is asymptotically normal even where its squared length is not. So the
 * predictions calibrate δ, and the interval comes from {@link SquaredLength}. The grid serves only the second-order terms.
 */
final class CurveGap {
    private static final int QUANTILE_CELLS = 24;

    /** These keep a long tail from falling into one cell. */
    private static final int EQUAL_CELLS = 8;

    private final Sample sample;

    /** The estimate of δ, and what calibration added to it. */
    private final double[] gap;

    private final double[] correction;

    /** Each item's influence on δ, and what calibration leaves of it, as {@code [cell][item]}. */
    private final double[][] influence;

    private final double[][] residuals;

    /** What turns an item's influence into the effect of deleting it. */
    private final double[] leverage;

    private final Fit fit;

    CurveGap(Sample sample, Linearisation labels, boolean calibrate) {
        this.sample = sample;
        double[] knots = knots(sample);
        int cells = knots.length - 1;
        gap = new double[cells];
        correction = new double[cells];
        influence = new double[cells][sample.size()];
        leverage = new double[sample.size()];
        addGroup(GroupPairKernel.FIRST, knots);
        addGroup(GroupPairKernel.SECOND, knots);
        residuals = influence.clone();
        fit = calibrate ? calibrate(labels) : Fit.classical(labels);
    }

    Fit fit() {
        return fit;
    }

    double[][] residuals() {
        return residuals;
    }

    /** The labels' own estimate of δ, shortened by as much as noise lengthens it. */
    double[] shrunkenGap() {
        double[] own = new double[gap.length];
        Arrays.setAll(own, g -> gap[g] - correction[g]);
        double noise = trace(masses(i -> 1), influence);
        double length = Ridge.dot(own, own);
        return Arrays.stream(own)
                .map(cell -> length > noise ? cell * Math.sqrt(1 - noise / length) : 0)
                .toArray();
    }

    /** What calibration adds to the value beyond the first order. */
    double secondOrder() {
        double[] left = masses(i -> 1 - sample.probabilities()[i]);
        return Ridge.dot(correction, correction) + trace(left, influence) - trace(left, residuals);
    }

    SquaredLength squaredLength(EstimateOptions.Scope scope, Spread linear) {
        double[] left = masses(i -> 1 - sample.probabilities()[i]);
        double[] kept = masses(i -> sample.probabilities()[i]);
        boolean population = scope == EstimateOptions.Scope.POPULATION;
        double squares = 0;
        for (int g = 0; g < gap.length; g++) {
            for (int h = 0; h <= g; h++) {
                double covariance = product(left, residuals[g], residuals[h])
                        + (population ? product(kept, influence[g], influence[h]) : 0);
                squares += (g == h ? 1 : 2) * covariance * covariance;
            }
        }
        // The pool's own value leaves out the pairs of an item with itself, so it lies this far below its ‖δ‖².
        double ofPool = trace(kept, influence);
        return new SquaredLength(
                Ridge.dot(gap, gap),
                trace(left, residuals) + (population ? ofPool : 0),
                squares,
                population ? 0 : ofPool,
                linear);
    }

    /** ‖δ + Δ‖² = ‖δ‖² + 2δ·Δ + ‖Δ‖², less a bias that is now that of the residuals. The middle term needs no grid. */
    private Fit calibrate(Linearisation labels) {
        Regressors regressors = Regressors.ofHats(sample);
        Ridge ridge = regressors.ridge(sample);
        double[] slopes = ridge.coefficients(labels.influence());
        double[] errors = ridge.leftOutResiduals(labels.influence(), slopes);
        for (int g = 0; g < gap.length; g++) {
            double[] cellSlopes = ridge.coefficients(influence[g]);
            residuals[g] = ridge.leftOutResiduals(influence[g], cellSlopes);
            correction[g] = Ridge.dot(cellSlopes, regressors.gaps());
            gap[g] += correction[g];
            for (int i = 0; i < errors.length; i++) {
                errors[i] += 2 * correction[g] * residuals[g][i];
            }
        }
        return new Fit(labels.value() + Ridge.dot(slopes, regressors.gaps()) + secondOrder(), errors, 0);
    }

    private void addGroup(int group, double[] knots) {
        Weights weights = sample.weights();
        int[] members = IntStream.range(0, sample.size())
                .filter(i -> sample.items().a().get(i) == group)
                .toArray();
        double total = Arrays.stream(members).mapToDouble(weights::get).sum();
        int sign = group == GroupPairKernel.FIRST ? 1 : -1;
        for (int g = 0; g < gap.length; g++) {
            double width = knots[g + 1] - knots[g];
            double scale = sign * Math.sqrt(2 * width);
            double mean = 0;
            for (int i : members) {
                influence[g][i] = scale * Bounds.SHARE.clip((knots[g + 1] - sample.labels()[i]) / width);
                mean += weights.get(i) * influence[g][i] / total;
            }
            for (int i : members) {
                influence[g][i] = (influence[g][i] - mean) * weights.total() / total;
            }
            gap[g] += mean;
        }
        for (int i : members) {
            leverage[i] = 1 / (1 - weights.get(i) / total);
        }
    }

    /** Each item's weight in a covariance: a chance, times its squared share of the sample. */
    private double[] masses(IntToDoubleFunction chance) {
        Weights weights = sample.weights();
        double[] masses = new double[sample.size()];
        Arrays.setAll(
                masses,
                i -> chance.applyAsDouble(i)
                        * Math.max(1, leverage[i])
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

    private static double[] knots(Sample sample) {
        double[] sorted = IntStream.range(0, sample.size())
                .filter(i -> sample.items().a().get(i) != 0)
                .mapToDouble(i -> sample.labels()[i] + 0.0)
                .sorted()
                .toArray();
        int last = sorted.length - 1;
        return DoubleStream.concat(
                        IntStream.rangeClosed(0, QUANTILE_CELLS)
                                .mapToDouble(k -> sorted[(int) ((long) k * last / QUANTILE_CELLS)]),
                        IntStream.range(1, EQUAL_CELLS)
                                .mapToDouble(k -> sorted[0] + (sorted[last] - sorted[0]) * k / EQUAL_CELLS))
                .sorted()
                .distinct()
                .toArray();
    }
}
