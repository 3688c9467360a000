package dev.querent.stats.statistic;

import static dev.querent.stats.statistic.CatalogEntry.ORDERED;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.data.Units;
import dev.querent.stats.estimand.DualNumber;
import dev.querent.stats.estimand.UStatistic;
import dev.querent.stats.kernel.CovarianceKernel;
import dev.querent.stats.kernel.DistanceKernel;
import dev.querent.stats.kernel.MeanKernel;
import dev.querent.stats.kernel.ThirdMomentKernel;
import java.util.List;

/** The statistics of the labels' level, spread and shape. */
final class Summaries {
    /** Keeps a range finite where one item has all the weight. */
    private static final double LEAST_OTHERS = 1e-9;

    /** The mean of y. */
    static final ScalarEntry MEAN = new ScalarEntry(
            "mean",
            "What is the average?",
            "The mean label. For binary labels, the share that are 1.",
            ORDERED,
            List.of(),
            (spec, scale) -> UStatistic.of(new MeanKernel(Bounds.of(scale))));

    /** The mean of (y₁ − y₂)²/2 over pairs, which is the variance with divisor n − 1. */
    static final ScalarEntry VARIANCE = new ScalarEntry(
            "variance",
            "How spread out are the values?",
            "The variance of the labels, with divisor n − 1.",
            ORDERED,
            List.of(),
            (spec, scale) -> {
                Bounds labels = Bounds.of(scale);
                return UStatistic.of(CovarianceKernel.variance(labels)).within(n -> new Bounds(0, greatest(labels, n)));
            });

    /** The square root of the {@link #VARIANCE}. */
    static final ScalarEntry STANDARD_DEVIATION = new ScalarEntry(
            "standard_deviation",
            "How far is a typical value from the average?",
            "The square root of the variance, in the label's own units.",
            ORDERED,
            List.of(),
            (spec, scale) -> {
                Bounds labels = Bounds.of(scale);
                return UStatistic.of(List.of(CovarianceKernel.variance(labels)), (u, n) -> u[0].sqrt())
                        .within(n -> new Bounds(0, Math.sqrt(greatest(labels, n))));
            });

    /** The mean of |y₁ − y₂| over pairs. */
    static final ScalarEntry GINI_MEAN_DIFFERENCE = new ScalarEntry(
            "gini_mean_difference",
            "How far apart are two items, on average?",
            "The mean absolute difference between the labels of two different items.",
            ORDERED,
            List.of(),
            (spec, scale) -> {
                Bounds labels = Bounds.of(scale);
                return UStatistic.of(new DistanceKernel(labels))
                        .within(n -> new Bounds(0, labels.width() / 2 * n / Math.max(LEAST_OTHERS, n - 1)));
            });

    /** The {@link #GINI_MEAN_DIFFERENCE} over twice the mean. Negative labels, or unequal weights, can take it above 1. */
    static final ScalarEntry GINI_COEFFICIENT = new ScalarEntry(
            "gini_coefficient",
            "How unequal are the values?",
            "Gini's mean difference over twice the mean: 0 if all are equal, 1 if one item has everything.",
            ORDERED,
            List.of(),
            (spec, scale) -> {
                Bounds labels = Bounds.of(scale);
                return UStatistic.of(
                                List.of(new DistanceKernel(labels), new MeanKernel(labels)),
                                // With yes/no labels the mean cancels, which leaves the share of noes.
                                (u, n) -> scale.type() == LabelScale.Type.BINARY
                                        ? ratio(u[0], u[1]).withoutDivisor()
                                        : ratio(u[0], u[1]))
                        .withinPool(
                                units -> labels.lower() >= 0 ? new Bounds(0, greatestGini(units)) : Bounds.NON_NEGATIVE)
                        .undefinedWhen("the mean of the labels is 0 or less");
            });

    /** The unbiased third central moment, n·Σ(y − ȳ)³/((n − 1)(n − 2)). */
    static final ScalarEntry THIRD_CENTRAL_MOMENT = new ScalarEntry(
            "third_central_moment",
            "Which tail is longer, and by how much?",
            "The mean cubed distance from the average, without bias: positive if the upper tail is the longer.",
            ORDERED,
            List.of(),
            (spec, scale) -> {
                Bounds labels = Bounds.of(scale);
                return UStatistic.of(new ThirdMomentKernel(labels))
                        .within(n -> Bounds.around(0, greatestThird(labels, Math.max(3, n))));
            });

    /** The {@link #THIRD_CENTRAL_MOMENT} over the {@link #VARIANCE} to the power 1.5: the adjusted Fisher-Pearson G₁. */
    static final ScalarEntry SKEWNESS = new ScalarEntry(
            "skewness",
            "How lopsided are the values?",
            "The third central moment over the cube of the standard deviation.",
            ORDERED,
            List.of(),
            (spec, scale) -> {
                Bounds labels = Bounds.of(scale);
                return UStatistic.of(
                                List.of(new ThirdMomentKernel(labels), CovarianceKernel.variance(labels)),
                                (u, n) -> u[0].over(u[1].times(u[1].sqrt())))
                        .undefinedWhen("the labels are all equal");
            });

    private Summaries() {}

    /** One item with the share s of the weight has everything: (1 − s)/(1 − Σs²). */
    private static double greatestGini(Units units) {
        double effective = units.effectivePoolSize();
        return effective < units.poolSize() ? effective / Math.max(LEAST_OTHERS, effective - 1) : 1;
    }

    /** Reached with half of the items at each end. */
    private static double greatest(Bounds labels, double poolSize) {
        return labels.width() * labels.width() / 4 * poolSize / Math.max(LEAST_OTHERS, poolSize - 1);
    }

    /** A mean that is 0 on paper can be a rounding error above it. */
    private static DualNumber ratio(DualNumber difference, DualNumber mean) {
        return mean.value() > 1e-12 * difference.value() ? difference.over(mean.times(2)) : mean.undefined();
    }

    /** Labels at the two ends give p(1 − p)(1 − 2p), whose peak is 1/(6√3). */
    private static double greatestThird(Bounds labels, double n) {
        return Math.pow(labels.width(), 3) / (6 * Math.sqrt(3)) * n * n / ((n - 1) * (n - 2));
    }
}
