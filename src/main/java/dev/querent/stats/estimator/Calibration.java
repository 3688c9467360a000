package dev.querent.stats.estimator;

import dev.querent.stats.data.LabelScale;

/**
 * The ridge fit of the labels' influence on the {@link Regressors}.
 *
 * <p>A {@link Control} was learned from these same labels, so fitting slopes to them again mostly adds noise, and a bias of the
 * order of 1/m. Beside one, a second penalty draws the fit toward taking the control as it is. It is K·u⁴ times the first, where u
 * is the share of the influence's variance that the fit without it leaves: well foreseen labels make slopes cheap to learn.
 *
 * @param residuals each item's, under a fit to all the others
 */
record Calibration(Regressors regressors, double[] slopes, double[] residuals) {
    /**
     * K for classes and grades in a study with features. Their control is a plain sum over their chances, where that of numbers is
     * interpolated. Without features it knows nothing that the other regressors do not, and trusting it only widens the interval.
     */
    private static final double HIGH_TRUST = 1000;

    private static final double LOW_TRUST = 20;

    static Calibration of(Sample sample, Linearisation labels) {
        Regressors regressors = Regressors.of(sample, labels);
        double[] influence = labels.influence();
        Calibration loose = fit(sample, regressors, influence);
        if (sample.control() == null) {
            return loose;
        }
        double left =
                sample.weights().meanSquare(loose.residuals) / sample.weights().meanSquare(influence);
        double trust = sample.refitted() && sample.scale().type() != LabelScale.Type.NUMBER ? HIGH_TRUST : LOW_TRUST;
        return left > 0
                ? fit(sample, regressors.trustingControl(trust * Math.pow(Math.min(1, left), 4)), influence)
                : loose;
    }

    /** β·gap, which is added to the labels' own value. */
    double correction() {
        return Ridge.dot(slopes, regressors.gaps());
    }

    /** The variance that random sets add to the correction. */
    double noise() {
        return slopes[0] * slopes[0] * regressors.noise();
    }

    private static Calibration fit(Sample sample, Regressors regressors, double[] influence) {
        Ridge ridge = regressors.ridge(sample);
        double[] slopes = ridge.coefficients(influence, regressors.priors());
        return new Calibration(regressors, slopes, ridge.leftOutResiduals(influence, slopes));
    }
}
