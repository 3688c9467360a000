package dev.querent.stats.estimator;

import dev.querent.stats.data.Column;
import dev.querent.stats.data.Units;
import dev.querent.stats.data.Weights;
import dev.querent.stats.estimand.Linearisation;
import dev.querent.stats.estimand.Linearisation.Auxiliary;
import dev.querent.stats.sample.Auxiliaries;
import dev.querent.stats.sample.ControlVariate;
import dev.querent.stats.sample.LabelledSample;
import dev.querent.stats.sample.LinearSplineBasis;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * What the calibrated estimator regresses on: the predictions' own influence x₀, the {@link ControlVariate} (for
 * several values, which have none, the influence of the user's predictions beside the refitted ones), then the
 * splines. Each is centred on the sample and divided by the root of its ridge penalty.
 *
 * @param rows as {@code rows[item][regressor]}, for the labelled items and then the stand-ins
 * @param gaps each regressor's mean over the pool, less its mean over the sample
 * @param priors the slopes that the ridge shrinks toward
 * @param scales what the first two were divided by, or 0 for one that is left out
 * @param noise the variance that random sets add to the first gap
 */
public record Regressors(double[][] rows, double[] gaps, double[] priors, double[] scales, double noise) {
    static final int PREDICTION = 0;
    static final int CONTROL = 1;
    static final int FIRST_SPLINE = 2;

    private static final double HAT_PENALTY = 10;
    private static final double PENALTY = 2;

    static Regressors of(SampleValue value) {
        LabelledSample sample = value.sample();
        Linearisation labels = value.expansion();
        Units units = sample.extended().units();
        ControlVariate control = sample.extended().control();
        Auxiliaries best = sample.extended().best();
        Weights weights = units.weights();
        // A control stands for the items' projections, so it and the splines beside it are averaged as those are.
        int degree = control == null ? 1 : labels.degree();
        Regressors regressors = ofSplines(sample, degree);
        if (control != null) {
            double mean = weights.mean(control.values(), degree);
            double unit = labels.unit();
            double[] centred = Arrays.stream(control.values())
                    .map(each -> unit * (each - mean))
                    .toArray();
            Auxiliary guess =
                    new Auxiliary(centred, unit * (control.poolMean() - mean), unit * unit * control.poolVariance(), 0);
            regressors = regressors.with(CONTROL, guess, weights, 1e-10 * Math.abs(unit * mean));
        }
        Auxiliaries own = sample.extended().alsoGiven();
        Auxiliary given = own == null || control != null
                ? null
                : labels.auxiliary(units.with(own.predictions()), own.pool().get(value.index()));
        regressors = given == null ? regressors : regressors.with(CONTROL, given, weights, 0);
        Auxiliary predicted = best == null
                ? null
                : labels.auxiliary(units.with(best.predictions()), best.pool().get(value.index()));
        return predicted == null ? regressors : regressors.with(PREDICTION, predicted, weights, 0);
    }

    private Regressors with(int place, Auxiliary regressor, Weights weights, double resolution) {
        // By the sample's variance alone, a sample that misses a rare class would extrapolate wildly.
        double scale =
                Math.sqrt(PENALTY * Math.max(weights.meanSquare(regressor.influence()), regressor.poolVariance()));
        if (!(scale > resolution && Double.isFinite(scale))) {
            return this;
        }
        for (int i = 0; i < rows.length; i++) {
            rows[i][place] = regressor.influence()[i] / scale;
        }
        gaps[place] = regressor.gap() / scale;
        scales[place] = scale;
        return new Regressors(rows, gaps, priors, scales, noise + regressor.noise() / (scale * scale));
    }

    /** Adds a penalty, so many times the first, that draws the first two slopes toward these and the others toward 0; then multiplies both by {@code lightness}. */
    Regressors drawnToward(double[] slopes, double times, double lightness) {
        if (times == 0 && lightness == 1) {
            return this;
        }
        double factor = Math.sqrt((1 + times) * lightness);
        UnaryOperator<double[]> scaled = row -> Column.times(1 / factor, row);
        double[] toward = new double[gaps.length];
        for (int j = 0; j < FIRST_SPLINE; j++) {
            toward[j] = slopes[j] * scales[j] * factor * times / (1 + times);
        }
        return new Regressors(
                Arrays.stream(rows).map(scaled).toArray(double[][]::new),
                scaled.apply(gaps),
                toward,
                Column.times(factor, scales),
                noise / (factor * factor));
    }

    /** With the regressors before the splines left at 0. */
    static Regressors ofSplines(LabelledSample sample, int degree) {
        Auxiliaries best = sample.extended().best();
        return ofSplines(
                best == null ? List.of() : best.splines(),
                sample.extended().units().weights(),
                degree);
    }

    static Regressors ofSplines(List<LinearSplineBasis> variables, Weights weights, int degree) {
        int width = FIRST_SPLINE
                + variables.stream().mapToInt(LinearSplineBasis::count).sum();
        double[][] rows = new double[weights.size()][width];
        double[] gaps = new double[width];
        int offset = FIRST_SPLINE;
        for (LinearSplineBasis splines : variables) {
            for (int i = 0; i < rows.length; i++) {
                splines.add(i, rows[i], offset);
            }
            System.arraycopy(splines.poolMeans(), 0, gaps, offset, splines.count());
            offset += splines.count();
        }
        double[] means = new double[width];
        for (int i = 0; i < rows.length; i++) {
            double share = weights.share(i, degree);
            for (int j = FIRST_SPLINE; j < width; j++) {
                means[j] += share * rows[i][j];
            }
        }
        double scale = 1 / Math.sqrt(HAT_PENALTY);
        for (double[] row : rows) {
            for (int j = FIRST_SPLINE; j < width; j++) {
                row[j] = (row[j] - means[j]) * scale;
            }
        }
        Arrays.setAll(gaps, j -> (gaps[j] - means[j]) * scale);
        return new Regressors(rows, gaps, new double[width], new double[FIRST_SPLINE], 0);
    }

    CalibrationRidge ridge(double[] weights) {
        return new CalibrationRidge(Arrays.copyOf(rows, weights.length), weights, gaps.length);
    }
}
