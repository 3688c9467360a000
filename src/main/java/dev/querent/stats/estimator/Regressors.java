package dev.querent.stats.estimator;

import dev.querent.stats.kernel.Projection;
import dev.querent.stats.kernel.Weights;
import java.util.Arrays;
import java.util.List;

/**
 * What the calibrated estimator regresses on: the predictions' own influence x₀, the {@link Control}, then the hats. Each is centred on the
 * sample and divided by the root of its ridge penalty.
 *
 * @param rows as {@code rows[item][regressor]}
 * @param gaps each regressor's mean over the pool, less its mean over the sample
 * @param noise the variance that random sets add to the first gap
 */
record Regressors(double[][] rows, double[] gaps, double noise) {
    private static final double CONTROL_PENALTY = 1;
    private static final int FIRST_HAT = 2;

    /**
     * The ridge's penalties, and the degree of the U-statistic whose shares gᵢ centre the hats.
     */
    private record Tuning(double hatPenalty, double predictionPenalty, int degree) {
        static final Tuning ALONE = new Tuning(10, 2, 1);

        /** A control holds most of what the others could add. It stands for a projection, so it is averaged as one is. */
        static Tuning besideControl(Sample sample) {
            return new Tuning(60, 10, sample.statistic().degree());
        }
    }

    static Regressors of(Sample sample, Linearisation labels) {
        Control control = sample.control();
        Tuning tuning = control == null ? Tuning.ALONE : Tuning.besideControl(sample);
        Regressors regressors = ofHats(sample, tuning);
        if (control != null) {
            regressors.set(sample, control);
        }
        Guide guide = sample.best();
        if (guide == null) {
            return regressors;
        }
        List<Projection> predicted = sample.project(guide);
        double[] influence = labels.centred(predicted);
        // By the sample's variance alone, a sample that misses a rare class would extrapolate wildly.
        double variance = Math.max(sample.weights().meanSquare(influence), guide.poolVariance(labels.slopes()));
        double scale = Math.sqrt(tuning.predictionPenalty() * variance);
        if (!Double.isFinite(scale) || scale <= 1e3 * labels.resolution(predicted)) {
            return regressors;
        }
        for (int i = 0; i < influence.length; i++) {
            regressors.rows[i][0] = influence[i] / scale;
        }
        regressors.gaps[0] = labels.change(Linearisation.means(predicted), guide.poolMeans()) / scale;
        double noise = labels.noise(predicted) + labels.noise(guide.parts());
        return new Regressors(regressors.rows, regressors.gaps, noise / (scale * scale));
    }

    private void set(Sample sample, Control control) {
        double mean = sample.weights().mean(control.values(), sample.statistic().degree());
        double[] centred =
                Arrays.stream(control.values()).map(value -> value - mean).toArray();
        double scale =
                Math.sqrt(CONTROL_PENALTY * Math.max(sample.weights().meanSquare(centred), control.poolVariance()));
        if (scale > 1e-10 * Math.abs(mean) && Double.isFinite(scale)) {
            for (int i = 0; i < centred.length; i++) {
                rows[i][1] = centred[i] / scale;
            }
            gaps[1] = (control.poolMean() - mean) / scale;
        }
    }

    /** With the regressors before the hats left at 0. */
    static Regressors ofHats(Sample sample) {
        return ofHats(sample, Tuning.ALONE);
    }

    private static Regressors ofHats(Sample sample, Tuning tuning) {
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
            double share = weights.share(i, tuning.degree());
            for (int j = 0; j < width; j++) {
                means[j] += share * rows[i][j];
            }
        }
        double scale = 1 / Math.sqrt(tuning.hatPenalty());
        for (double[] row : rows) {
            for (int j = 0; j < width; j++) {
                row[j] = (row[j] - means[j]) * scale;
            }
        }
        Arrays.setAll(gaps, j -> (gaps[j] - means[j]) * scale);
        return new Regressors(rows, gaps, 0);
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
