package dev.querent.stats.interval;

import dev.querent.stats.data.Bisection;
import dev.querent.stats.data.Bounds;
import dev.querent.stats.estimator.Fit;
import dev.querent.stats.estimator.SecondOrder;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.jspecify.annotations.Nullable;

/**
 * Intervals for η = ‖δ‖², from an estimate of δ that is normal with covariance Σ. With σ² its variance along δ, the unbiased
 * estimate of η has the variance 4ησ² + 2·trΣ² and a third cumulant of about 24ησ⁴ + 8·(trΣ²)^1.5. A shifted gamma with those
 * moments is near a weighted sum of χ² at η = 0 and near a normal far from it. The interval is every η that it does not
 * reject, so it needs no choice between the two cases.
 *
 * @param linear the variance of the first-order term, which is 4·δᵀΣδ at the estimate
 */
record SquaredLength(double length, double trace, double squares, double offset, double linear, ErrorLaw error) {
    private static final int HALVINGS = 40;

    /** Clusters are taken to widen δ's spread in every direction as they do along it. */
    static @Nullable ConfidenceCurve confidence(Fit fit, SecondOrder terms, ErrorLaw error) {
        SecondOrder.Spread spread = terms.spread(fit.scope());
        double linear = fit.variance(fit.scope());
        double effect = fit.clusterEffect();
        double added = (effect - 1) * spread.trace();
        ConfidenceCurve intervals = new SquaredLength(
                        spread.length(),
                        spread.trace() + added,
                        effect * effect * spread.squares(),
                        spread.offset(),
                        linear,
                        error)
                .confidence(fit.value() - added);
        return intervals == null ? null : alpha -> intervals.at(alpha).including(fit.value());
    }

    /** Null if the labels do not vary. */
    private @Nullable ConfidenceCurve confidence(double value) {
        if (!(squares > 0 && Double.isFinite(squares))) {
            return null;
        }
        double estimate = value + offset;
        // An estimate below 0 is luck, and must not shrink the interval to nothing.
        double raised = Math.max(0, estimate);
        return alpha -> {
            double tail = Math.max(1e-200, Normal.twoTails(error.student(alpha)) / 2);
            double lower = edge(0, raised, eta -> probabilityAbove(estimate, eta) >= tail);
            double far = raised + trace;
            while (Double.isFinite(far) && probabilityBelow(raised, far) >= tail) {
                far *= 2;
            }
            double upper = edge(raised, far, eta -> probabilityBelow(raised, eta) < tail);
            return new Bounds(lower - offset, upper - offset);
        };
    }

    /** σ². Where the estimate of δ is mostly noise its direction means little, so this leans toward the worst direction. */
    private double alongGap() {
        return (linear / 4 + trace * Math.sqrt(squares)) / (length + trace);
    }

    private double variance(double eta) {
        return 4 * eta * alongGap() + 2 * squares;
    }

    private double skewness(double eta) {
        double variance = variance(eta);
        return 6 * (4 * eta * alongGap() / variance) * (alongGap() / Math.sqrt(variance))
                + 8 * Math.pow(squares / variance, 1.5);
    }

    private double probabilityAbove(double estimate, double eta) {
        double shape = 4 / Math.pow(skewness(eta), 2);
        return GammaDistribution.of(shape, 1).survivalProbability(onGamma(estimate, eta, shape));
    }

    /** Near η = 0 that gamma starts too late, so one that starts where the estimate does, at −trΣ, has a say too. */
    private double probabilityBelow(double estimate, double eta) {
        return DoubleStream.of(4 / Math.pow(skewness(eta), 2), (eta + trace) * ((eta + trace) / variance(eta)))
                .map(shape -> GammaDistribution.of(shape, 1).cumulativeProbability(onGamma(estimate, eta, shape)))
                .max()
                .orElseThrow();
    }

    private double onGamma(double estimate, double eta, double shape) {
        return shape + (estimate - eta) * Math.sqrt(shape / variance(eta));
    }

    /** The least number of a range from which on a condition holds. */
    private static double edge(double from, double to, DoublePredicate holds) {
        return holds.test(from)
                ? from
                : Bisection.narrow(from, to, HALVINGS, holds).upper();
    }
}
