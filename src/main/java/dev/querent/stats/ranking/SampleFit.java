package dev.querent.stats.ranking;

import static java.util.Objects.requireNonNull;

import dev.querent.stats.ranking.Solver.Solution;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * All that the labelled items tell without the rest of the pool: the labels-only coefficients, and how to calibrate b, the
 * mean of κ(y₁, y₂)·(X₁ − X₂).
 *
 * <p>b is regressed on two kernels that can be averaged over the whole pool: the link at the labels-only fit, and the link
 * at a joint fit that also reads the predictions. Slopes (1, 0) give back the labels-only coefficients, so poor predictions
 * cost little, and the joint fit puts the predictions on the right scale.
 */
final class SampleFit {
    /** Under this many labels, the predictions are not used. */
    private static final int LEAST_TO_CALIBRATE = 20;

    /** How many labels' worth of evidence pulls the slopes toward (0, 1). */
    private static final double SLOPE_PRIOR = 5;

    private static final double MAX_LEVERAGE = 0.9;

    final Pairs pairs;
    final Solution labelsOnly;
    final double[] mean;
    final double[][] influence;

    private final Solver solver;
    private final double @Nullable [] predictions;
    private final double[] leverages;
    private final @Nullable Joint joint;
    private final double[] slopes = {1, 0};
    private final double[][] plainResiduals;
    private double[][] residuals;

    /** A score θ·X + slope·(ŷ − centre). */
    private record Joint(double[] theta, double slope, double centre, double[] sampleMean) {
        double[] index(Pairs pairs, double[] predictions) {
            double[] index = pairs.index(theta);
            Arrays.setAll(index, i -> index[i] + slope * (predictions[i] - centre));
            return index;
        }
    }

    SampleFit(Solver solver, Pairs pairs, double[] labels, double @Nullable [] predictions, List<String> names) {
        this.solver = solver;
        this.pairs = pairs;
        this.predictions = predictions;
        int terms = pairs.columns.length;
        leverages = leverages(pairs, solver.ridge(), names);
        UnaryOperator<double[]> contrasts = solver.loss().contrasts(labels);
        mean = pairs.mean(contrasts);
        influence = pairs.influence(contrasts);
        labelsOnly = solver.solve(pairs, mean, new double[terms]);
        double[] index = pairs.index(labelsOnly.theta());
        if (solver.loss().saturates() && solver.ridge() == 0 && ordersWithoutError(index, labels)) {
            throw Solver.separable();
        }
        double[][] plain = pairs.influence(Pairs.link(solver.loss(), index));
        plainResiduals = Matrices.plus(influence, -1, plain);
        residuals = plainResiduals;
        joint = predictions == null || pairs.size() < Math.max(LEAST_TO_CALIBRATE, 4 * terms)
                ? null
                : calibrate(contrasts, predictions, plain);
    }

    boolean calibrates() {
        return joint != null;
    }

    /** The calibrated estimate of b over a pool. */
    double[] calibratedMean(Pairs pool, double[] predictions) {
        Joint fit = requireNonNull(joint);
        double[] plainGap = Matrices.plus(linkMean(pool, labelsOnly.theta()), -1, linkMean(pairs, labelsOnly.theta()));
        double[] jointGap =
                Matrices.plus(pool.mean(Pairs.link(solver.loss(), fit.index(pool, predictions))), -1, fit.sampleMean());
        return Matrices.plus(Matrices.plus(mean, slopes[0], plainGap), slopes[1], jointGap);
    }

    /** What calibration leaves of b's influence values, inflated by leverage as if each item had been left out. */
    double[][] residuals() {
        return leftOut(residuals);
    }

    /** What is left by taking the predictions at face value, or without any by labels alone. */
    double[][] faceValueResiduals() {
        return predictions == null
                ? plainResiduals
                : Matrices.plus(influence, -1, pairs.influence(solver.loss().contrasts(predictions)));
    }

    double[][] labelsOnlyResiduals() {
        return leftOut(plainResiduals);
    }

    private double[] linkMean(Pairs items, double[] theta) {
        return items.mean(Pairs.link(solver.loss(), items.index(theta)));
    }

    private double[][] leftOut(double[][] values) {
        double[][] inflated = new double[values.length][pairs.size()];
        for (int j = 0; j < values.length; j++) {
            for (int i = 0; i < pairs.size(); i++) {
                inflated[j][i] = values[j][i] / (1 - leverages[i]);
            }
        }
        return inflated;
    }

    private @Nullable Joint calibrate(UnaryOperator<double[]> contrasts, double[] predictions, double[][] plain) {
        int terms = pairs.columns.length;
        double centre = Pairs.dot(pairs.weights, predictions) / pairs.total;
        double scale = Math.sqrt(Arrays.stream(predictions)
                .map(value -> (value - centre) * (value - centre) / predictions.length)
                .sum());
        if (!(scale > 1e-12 * Math.abs(centre))) {
            return null;
        }
        float[][] columns = Arrays.copyOf(pairs.columns, terms + 1);
        columns[terms] = new float[pairs.size()];
        for (int i = 0; i < predictions.length; i++) {
            columns[terms][i] = (float) ((predictions[i] - centre) / scale);
        }
        Pairs wider = new Pairs(columns, pairs.weights);
        double[] both;
        try {
            // A slight penalty keeps this fit finite when the predictions are perfect, or linear in the columns.
            both = new Solver(solver.loss(), 0.01 / pairs.size())
                    .solve(wider, wider.mean(contrasts), Arrays.copyOf(labelsOnly.theta(), terms + 1))
                    .theta();
        } catch (NoFitException e) {
            return null;
        }
        UnaryOperator<double[]> link = Pairs.link(solver.loss(), wider.index(both));
        double[][] fuller = pairs.influence(link);
        fitSlopes(plain, fuller);
        residuals = Matrices.plus(Matrices.plus(influence, -slopes[0], plain), -slopes[1], fuller);
        return new Joint(Arrays.copyOf(both, terms), both[terms] / scale, centre, pairs.mean(link));
    }

    /** Weighted least squares, with errors measured by their effect on the coefficients. */
    private void fitSlopes(double[][] plain, double[][] fuller) {
        double[][] left = Matrices.times(labelsOnly.inverse(), Matrices.plus(influence, -1, fuller));
        double[][] first = Matrices.times(labelsOnly.inverse(), plain);
        double[][] second = Matrices.times(labelsOnly.inverse(), fuller);
        double penalty = SLOPE_PRIOR * inner(left, left) / pairs.size();
        double[][] inverse = Matrices.inverse(new double[][] {
            {inner(first, first) + penalty, inner(first, second)},
            {inner(first, second), inner(second, second) + penalty}
        });
        double[] change = inverse == null
                ? new double[2]
                : Matrices.times(inverse, new double[] {inner(first, left), inner(second, left)});
        slopes[0] = change[0];
        slopes[1] = 1 + change[1];
    }

    private double inner(double[][] first, double[][] second) {
        double sum = 0;
        for (int j = 0; j < first.length; j++) {
            for (int i = 0; i < pairs.size(); i++) {
                sum += pairs.weights[i] * first[j][i] * second[j][i];
            }
        }
        return sum;
    }

    private static double[] leverages(Pairs pairs, double ridge, List<String> names) {
        double[][] covariance = pairs.covariance();
        for (int j = 0; j < covariance.length; j++) {
            covariance[j][j] += ridge;
        }
        int dependent = Matrices.firstDependent(covariance);
        double[][] inverse = Matrices.inverse(covariance);
        if (dependent >= 0 || inverse == null) {
            throw new NoFitException(
                    "too_few_labels",
                    "Among the labelled items, '" + names.get(Math.max(0, dependent))
                            + "' is constant or follows from other columns. Collect more labels, or set a ridge penalty.");
        }
        double[] means = new double[covariance.length];
        for (int j = 0; j < means.length; j++) {
            for (int i = 0; i < pairs.size(); i++) {
                means[j] += pairs.weights[i] * pairs.columns[j][i] / pairs.total;
            }
        }
        double[] leverages = new double[pairs.size()];
        double[] centred = new double[means.length];
        for (int i = 0; i < leverages.length; i++) {
            for (int j = 0; j < means.length; j++) {
                centred[j] = pairs.columns[j][i] - means[j];
            }
            double distance = Pairs.dot(centred, Matrices.times(inverse, centred));
            leverages[i] = Math.min(MAX_LEVERAGE, distance * pairs.weights[i] / pairs.total);
        }
        return leverages;
    }

    private static boolean ordersWithoutError(double[] index, double[] labels) {
        int[] order = IntStream.range(0, index.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> index[i]))
                .mapToInt(i -> i)
                .toArray();
        return IntStream.range(1, order.length)
                .allMatch(k -> labels[order[k]] > labels[order[k - 1]] && index[order[k]] > index[order[k - 1]]);
    }
}
