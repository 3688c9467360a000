package dev.querent.stats.estimator;

import dev.querent.stats.kernel.Projection;
import dev.querent.stats.kernel.Weights;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * What the calibrated estimator regresses on: the predictions' own influence x₀, the {@link Control}, then the hats. Each is centred on the
 * sample and divided by the root of its ridge penalty.
 *
 * @param rows as {@code rows[item][regressor]}
 * @param gaps each regressor's mean over the pool, less its mean over the sample
 * @param priors the slopes that the ridge shrinks toward
 * @param controlScale what the control was divided by, or 0 if it is left out
 * @param noise the variance that random sets add to the first gap
 */
record Regressors(double[][] rows, double[] gaps, double[] priors, double controlScale, double noise) {
    private static final double HAT_PENALTY = 10;
    private static final double PREDICTION_PENALTY = 2;
    private static final double CONTROL_PENALTY = 2;
    private static final int CONTROL = 1;
    private static final int FIRST_HAT = 2;

    static Regressors of(Sample sample, Linearisation labels) {
        Control control = sample.control();
        // A control stands for the items' projections, so it and the hats beside it are averaged as those are.
        Regressors regressors = control == null
                ? ofHats(sample)
                : ofHats(sample, sample.statistic().degree()).with(sample, control);
        Guide guide = sample.best();
        if (guide == null) {
            return regressors;
        }
        List<Projection> predicted = sample.project(guide);
        double[] influence = labels.centred(predicted);
        // By the sample's variance alone, a sample that misses a rare class would extrapolate wildly.
        double variance = Math.max(sample.weights().meanSquare(influence), guide.poolVariance(labels.slopes()));
        double scale = Math.sqrt(PREDICTION_PENALTY * variance);
        if (!Double.isFinite(scale) || scale <= 1e3 * labels.resolution(predicted)) {
            return regressors;
        }
        for (int i = 0; i < influence.length; i++) {
            regressors.rows[i][0] = influence[i] / scale;
        }
        regressors.gaps[0] = labels.change(Linearisation.means(predicted), guide.poolMeans()) / scale;
        double noise = labels.noise(predicted) + labels.noise(guide.parts());
        return new Regressors(
                regressors.rows, regressors.gaps, regressors.priors, regressors.controlScale, noise / (scale * scale));
    }

    private Regressors with(Sample sample, Control control) {
        double mean = sample.weights().mean(control.values(), sample.statistic().degree());
        double[] centred =
                Arrays.stream(control.values()).map(value -> value - mean).toArray();
        double scale =
                Math.sqrt(CONTROL_PENALTY * Math.max(sample.weights().meanSquare(centred), control.poolVariance()));
        if (!(scale > 1e-10 * Math.abs(mean) && Double.isFinite(scale))) {
            return this;
        }
        for (int i = 0; i < centred.length; i++) {
            rows[i][CONTROL] = centred[i] / scale;
        }
        gaps[CONTROL] = (control.poolMean() - mean) / scale;
        return new Regressors(rows, gaps, priors, scale, noise);
    }

    /** Adds a penalty, so many times the first, that draws the control's slope toward 1 and the others toward 0. */
    Regressors trustingControl(double times) {
        double factor = Math.sqrt(1 + times);
        UnaryOperator<double[]> scaled =
                row -> Arrays.stream(row).map(value -> value / factor).toArray();
        double[] slopes = new double[gaps.length];
        slopes[CONTROL] = controlScale * factor * times / (1 + times);
        return new Regressors(
                Arrays.stream(rows).map(scaled).toArray(double[][]::new),
                scaled.apply(gaps),
                slopes,
                controlScale * factor,
                noise / (factor * factor));
    }

    /** With the regressors before the hats left at 0. */
    static Regressors ofHats(Sample sample) {
        return ofHats(sample, 1);
    }

    private static Regressors ofHats(Sample sample, int degree) {
        Guide guide = sample.best();
        List<Hats> variables = guide == null ? List.of() : guide.hats();
        int width = FIRST_HAT + variables.stream().mapToInt(Hats::count).sum();
        double[][] rows = new double[sample.size()][width];
        double[] gaps = new double[width];
        int offset = FIRST_HAT;
        for (Hats hats : variables) {
            for (int i = 0; i < rows.length; i++) {
                hats.add(i, rows[i], offset);
            }
            System.arraycopy(hats.poolMeans(), 0, gaps, offset, hats.count());
            offset += hats.count();
        }
        Weights weights = sample.weights();
        double[] means = new double[width];
        for (int i = 0; i < rows.length; i++) {
            double share = weights.share(i, degree);
            for (int j = 0; j < width; j++) {
                means[j] += share * rows[i][j];
            }
        }
        double scale = 1 / Math.sqrt(HAT_PENALTY);
        for (double[] row : rows) {
            for (int j = 0; j < width; j++) {
                row[j] = (row[j] - means[j]) * scale;
            }
        }
        Arrays.setAll(gaps, j -> (gaps[j] - means[j]) * scale);
        return new Regressors(rows, gaps, new double[width], 0, 0);
    }

    /** Rows weigh w over the mean w of the drawn items, so that known labels do not dilute the penalty. */
    Ridge ridge(Sample sample) {
        Weights weights = sample.weights();
        double mean = sample.drawn() == 0 ? 1 : (weights.total() - sample.size() + sample.drawn()) / sample.drawn();
        double[] relative = new double[rows.length];
        Arrays.setAll(relative, i -> weights.get(i) / mean);
        return new Ridge(rows, relative, gaps.length);
    }
}
