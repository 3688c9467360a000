package dev.querent.stats.estimator;

import dev.querent.stats.data.Column;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.design.Selection;
import dev.querent.stats.estimand.Linearisation;
import dev.querent.stats.estimand.Linearisation.Correction;
import dev.querent.stats.sample.LabelledSample;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.ejml.simple.SimpleMatrix;

/**
 * The generalized regression (GREG) estimator (Särndal, Swensson and Wretman 1992): the ridge fit of the labels'
 * influence on the {@link Regressors}.
 *
 * <p>A {@link ControlVariate} was learned from these same labels, so fitting slopes to them again mostly adds noise, and
 * a bias of the order of 1/m. Beside one, a second penalty draws the fit toward taking the control as it is. It is K·u⁴
 * times the first, where u is the share of the influence's variance that the fit without it leaves: well foreseen labels
 * make slopes cheap to learn.
 *
 * <p>Each of several values has few labels to itself, so its slopes are drawn toward those that fit them all.
 * <p>Skips that depend on the regressors leave gaps that are no matter of chance. With m labels and a share s of skips,
 * chance explains about λ = 1/(1 + m·s²) of a squared gap. As λ falls, the second penalty goes and the first grows light, so
 * that the weights close the gaps, and the residuals count by the weights that they then have (Särndal and Lundström 2005).
 *
 * @param residuals each item's, under a fit to all the others
 */
record Calibration(Regressors regressors, double[] slopes, double[] residuals) {
    /**
     * K for classes and grades in a study with features. Their control is a plain sum over their probabilities, where that
     * of numbers is interpolated. Without features it knows nothing that the other regressors do not, and trusting it only
     * widens the interval.
     */
    private static final double HIGH_TRUST = 1000;

    private static final double LOW_TRUST = 20;

    /** The share of the penalty that is left where skips make all of the gaps. */
    private static final double LIGHT = 0.2;
    /** The second penalty for each value that shares slopes. */
    private static final double SHARING = 25;
    /** Values that add up to a constant still do so only if they have the very same slopes. */
    private static final double SHARED_ALONE = 1e14;

    static Calibration of(SampleValue value) {
        LabelledSample sample = value.sample();
        Regressors regressors = Regressors.of(value);
        Calibration loose = fit(value, regressors, new double[Regressors.FIRST_SPLINE], 0);
        if (sample.extended().control() == null) {
            return loose;
        }
        double left = sample.weights().meanSquare(loose.residuals)
                / sample.weights().meanSquare(value.expansion().influence());
        double trust = sample.domain().fromFeatures() && sample.scale().type() != LabelScale.Type.NUMBER
                ? HIGH_TRUST
                : LOW_TRUST;
        return left > 0 ? fit(value, regressors, new double[] {0, 1}, trust * Math.pow(Math.min(1, left), 4)) : loose;
    }

    /** For an influence that the pool's summary knows nothing of. */
    static Calibration onSplines(SampleValue value) {
        return fit(value, Regressors.ofSplines(value.sample(), 1), new double[Regressors.FIRST_SPLINE], 0);
    }

    /** Calibrates values that have one, each on its own sample. */
    static IdentityHashMap<SampleValue, Calibration> together(List<SampleValue> values) {
        var regressors = new IdentityHashMap<SampleValue, Regressors>();
        SimpleMatrix gram = new SimpleMatrix(Regressors.FIRST_SPLINE, Regressors.FIRST_SPLINE);
        SimpleMatrix moments = new SimpleMatrix(Regressors.FIRST_SPLINE, 1);
        for (SampleValue value : values) {
            Regressors own = Regressors.of(value);
            regressors.put(value, own);
            addNormalEquations(value, own, gram, moments);
        }
        SimpleMatrix penalty = gram.diag()
                .diag()
                .scale(2.0
                        / values.stream()
                                .mapToInt(value -> value.sample().size())
                                .max()
                                .orElse(1));
        double[] shared = gram.hasUncountable()
                ? new double[Regressors.FIRST_SPLINE]
                : gram.plus(penalty).pseudoInverse().mult(moments).getDDRM().getData();
        var fits = new IdentityHashMap<SampleValue, Calibration>();
        regressors.forEach((value, own) -> {
            Calibration fit = fit(
                    value,
                    own,
                    shared,
                    value.sample().estimand().constrained() ? SHARED_ALONE : SHARING * values.size());
            fits.put(value, new Calibration(fit.regressors, fit.slopes, withoutOthersNoise(value, fit.residuals)));
        });
        return fits;
    }

    /**
     * A left-out residual also holds the noise of the others' mean, which tells in a small group. Taking that out leaves
     * an unbiased variance (Bell and McCaffrey 2002). With equal weights it is the jackknife's factor (m − 1)/m.
     */
    private static double[] withoutOthersNoise(SampleValue value, double[] residuals) {
        double[] shares = new double[residuals.length];
        Arrays.setAll(shares, i -> value.sample().weights().share(i, 1));
        double squares = Column.dot(shares, shares);
        double[] own = new double[residuals.length];
        Arrays.setAll(own, i -> {
            double rest = (1 - shares[i]) * (1 - shares[i]);
            return rest > 0 ? residuals[i] / Math.sqrt(1 + Math.max(0, squares - shares[i] * shares[i]) / rest) : 0;
        });
        return own;
    }

    /** Each value counts in units of its own influence. */
    private static void addNormalEquations(
            SampleValue value, Regressors regressors, SimpleMatrix gram, SimpleMatrix moments) {
        double[] influence = value.expansion().influence();
        double[] weights = value.sample().selection().relativeWeights();
        double variance = value.sample().weights().meanSquare(influence);
        for (int i = 0; i < influence.length && variance > 0 && Double.isFinite(variance); i++) {
            for (int j = 0; j < Regressors.FIRST_SPLINE; j++) {
                double weighted =
                        weights[i] * regressors.rows()[i][j] * regressors.scales()[j] / variance;
                moments.set(j, moments.get(j) + weighted * influence[i]);
                for (int k = 0; k < Regressors.FIRST_SPLINE; k++) {
                    gram.set(
                            j,
                            k,
                            gram.get(j, k)
                                    + weighted
                                            * regressors.rows()[i][k]
                                            * regressors.scales()[k]);
                }
            }
        }
    }

    /** The labels' own value moves by β·gap. */
    Correction correction(Linearisation labels) {
        double slope = slopes[Regressors.PREDICTION];
        return new Correction(
                Column.dot(slopes, regressors.gaps()),
                residuals,
                labels.classical().noise() + slope * slope * regressors.noise());
    }

    /** With a second penalty, so many times the first, that draws the first two slopes toward these. */
    private static Calibration fit(SampleValue value, Regressors plain, double[] toward, double times) {
        Selection items = value.sample().selection();
        double byLuck = 1 / (1 + items.drawn() * Math.pow(value.sample().study().skipShare(), 2));
        Regressors regressors = times == SHARED_ALONE
                ? plain.drawnToward(toward, times, 1)
                : plain.drawnToward(toward, Math.pow(1 + times, byLuck) - 1, Math.pow(LIGHT, 1 - byLuck));
        double[] influence = value.expansion().influence();
        CalibrationRidge ridge = regressors.ridge(items.relativeWeights());
        double[] slopes = ridge.coefficients(influence, regressors.priors());
        double[] residuals = ridge.leftOutResiduals(influence, slopes);
        if (byLuck < 1) {
            double[] factors = ridge.weightFactors(regressors.gaps());
            Arrays.setAll(residuals, i -> (byLuck + (1 - byLuck) * factors[i]) * residuals[i]);
        }
        return new Calibration(regressors, slopes, residuals);
    }
}
