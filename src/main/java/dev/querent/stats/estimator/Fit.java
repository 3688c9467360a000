package dev.querent.stats.estimator;

import dev.querent.stats.kernel.Projection;
import dev.querent.stats.kernel.Weights;
import dev.querent.stats.spec.EstimateOptions;
import java.util.List;

/**
 * One estimator's value. The first three below are those of Wang, Huo, Peng and Zou (ICML 2026). U(ŷ) is the statistic of
 * the predictions over the pool, and U_w is the weighted statistic over the sample.
 *
 * @param residuals eᵢ, the part of each item's influence that the estimator leaves to chance
 * @param noise the variance that comes of using random sets in place of all of them
 */
record Fit(double value, double[] residuals, double noise) {
    static Fit of(EstimateOptions.Estimator estimator, Sample sample, Linearisation labels) {
        Guide plain = sample.census() ? null : sample.plain();
        return switch (estimator) {
            case CLASSICAL -> classical(labels);
            case AIPW -> plain == null ? classical(labels) : aipw(sample, plain, labels, true);
            case UNNORMALIZED_AIPW -> plain == null ? classical(labels) : aipw(sample, plain, labels, false);
            case CALIBRATED_AIPW -> sample.calibrates() ? calibrated(sample, labels) : classical(labels);
        };
    }

    /** U_w(y). */
    static Fit classical(Linearisation labels) {
        return new Fit(labels.value(), labels.influence(), labels.noise(labels.parts()));
    }

    /** U(ŷ) + U_w(y) − U_w(ŷ) for each part. Unnormalized, the sets' weights are divided by C(n, r), not by their sum. */
    private static Fit aipw(Sample sample, Guide guide, Linearisation labels, boolean normalized) {
        List<Projection> predicted = sample.project(guide);
        double[] parts = guide.poolMeans();
        for (int c = 0; c < parts.length; c++) {
            int degree = sample.statistic().parts().get(c).degree();
            double factor = normalized
                    ? 1
                    : sample.weights().sets(degree)
                            / Weights.unit(sample.poolSize()).sets(degree);
            parts[c] +=
                    factor * (labels.parts().get(c).mean() - predicted.get(c).mean());
        }
        return new Fit(
                sample.statistic().at(parts, sample.poolSize()).value(),
                labels.influenceBeyond(predicted),
                labels.noise(labels.parts()) + labels.noise(predicted) + labels.noise(guide.parts()));
    }

    /** U_w(y) + β·gap, with the slopes β of the {@link Calibration}. */
    private static Fit calibrated(Sample sample, Linearisation labels) {
        if (sample.statistic().isDistributionGap()) {
            return new CurveGap(sample, labels, true).fit();
        }
        Calibration calibration = Calibration.of(sample, labels);
        return new Fit(
                labels.value() + calibration.correction(),
                calibration.residuals(),
                labels.noise(labels.parts()) + calibration.noise());
    }
}
