package dev.querent.stats.statistic;

import static dev.querent.stats.statistic.CatalogEntry.CLASSES;
import static java.util.Objects.requireNonNullElse;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.estimand.DualNumber;
import dev.querent.stats.estimand.UStatistic;
import dev.querent.stats.kernel.ChanceDisagreementKernel;
import dev.querent.stats.kernel.Disagreement;
import dev.querent.stats.kernel.ShareKernel;
import dev.querent.stats.spec.StatisticParameter;
import java.util.List;

/** The statistics of classes, and of a classifier whose answers a are in the column. */
final class Classification {
    /** The mean of [y = positive]. */
    static final ScalarEntry PROPORTION = new ScalarEntry(
            "proportion",
            "What share of the items is in one class?",
            "The share of items whose label is the given class.",
            CLASSES,
            List.of(Classifier.POSITIVE),
            (spec, scale) -> UStatistic.of(Classifier.of(spec, scale).labelledPositive()));

    /** The mean of [y = a]. */
    static final ScalarEntry ACCURACY = new ScalarEntry(
            "accuracy",
            "How often is a classifier right?",
            "The share of items whose label equals the classifier's answer.",
            CLASSES,
            List.of(Classifier.ANSWERS, Classifier.THRESHOLD),
            (spec, scale) -> UStatistic.of(Classifier.of(spec, scale).right()));

    /** 1 − E d(y, a)/E d(y, a′), where d is a {@link Disagreement}, and a′ the answer for any item of the pool, the same one included (Cohen 1960, 1968). */
    static final ScalarEntry COHENS_KAPPA = new ScalarEntry(
            "cohens_kappa",
            "How much better than chance does a classifier agree with the labels?",
            "Cohen's kappa: 1 for full agreement, 0 for what the class shares alone would give.",
            CLASSES,
            List.of(
                    Classifier.ANSWERS,
                    Classifier.THRESHOLD,
                    StatisticParameter.choice(
                            "agreementWeights",
                            "For a scale: whether a disagreement counts by its distance, or by the square of that.",
                            "none",
                            "linear",
                            "quadratic")),
            (spec, scale) -> {
                var disagreement = new Disagreement(
                        Coding.classes(scale),
                        List.of("none", "linear", "quadratic")
                                .indexOf(requireNonNullElse(spec.agreementWeights(), "none")));
                return UStatistic.of(
                                List.of(
                                        new ShareKernel((units, i) -> 1 - disagreement.of(units, i)),
                                        new ChanceDisagreementKernel(disagreement)),
                                Classification::kappa)
                        .within(Bounds.SIGNED)
                        .undefinedWhen("the labels and the classifier's answers are all of one class");
            });

    static final ScalarEntry PRECISION = new ScalarEntry(
            "precision",
            "When a classifier says yes, how often is it right?",
            "Among the items that the classifier calls positive, the share that are.",
            CLASSES,
            List.of(Classifier.ANSWERS, Classifier.THRESHOLD, Classifier.POSITIVE),
            (spec, scale) -> Classifier.of(spec, scale).precision());

    static final ScalarEntry RECALL = new ScalarEntry(
            "recall",
            "How many of the true positives does a classifier find?",
            "Among the positive items, the share that the classifier calls positive.",
            CLASSES,
            List.of(Classifier.ANSWERS, Classifier.THRESHOLD, Classifier.POSITIVE),
            (spec, scale) -> Classifier.of(spec, scale).recall());

    static final ScalarEntry F1 = new ScalarEntry(
            "f1",
            "How good is a classifier at one class, misses and false alarms together?",
            "The harmonic mean of precision and recall.",
            CLASSES,
            List.of(Classifier.ANSWERS, Classifier.THRESHOLD, Classifier.POSITIVE),
            (spec, scale) -> Classifier.of(spec, scale).f1());

    private Classification() {}

    private static DualNumber kappa(DualNumber[] parts, int poolSize) {
        DualNumber wrong = parts[0].times(-1).plus(1);
        DualNumber byChance = parts[1].times(1 - 1.0 / poolSize).plus(wrong.times(1.0 / poolSize));
        return wrong.over(byChance).times(-1).plus(1);
    }
}
