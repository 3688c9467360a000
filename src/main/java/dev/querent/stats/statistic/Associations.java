package dev.querent.stats.statistic;

import static dev.querent.stats.statistic.CatalogEntry.BINARY;
import static dev.querent.stats.statistic.CatalogEntry.ORDERED;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.estimand.UStatistic;
import dev.querent.stats.kernel.ConcordanceKernel;
import dev.querent.stats.kernel.CovarianceKernel;
import dev.querent.stats.kernel.Kernel;
import dev.querent.stats.kernel.MixedPairKernel;
import dev.querent.stats.kernel.Operand;
import dev.querent.stats.kernel.PrecisionSum;
import dev.querent.stats.kernel.RankCovarianceKernel;
import dev.querent.stats.kernel.SeparationKernel;
import dev.querent.stats.kernel.ShareKernel;
import dev.querent.stats.kernel.UntiedKernel;
import dev.querent.stats.spec.StatisticParameter;
import java.util.List;

/** The statistics of how a column goes with the label. */
final class Associations {
    private static final StatisticParameter COMPARED = StatisticParameter.required(
            "column", StatisticParameter.Kind.NUMERIC_COLUMN, "The score or measure to compare with the label.");
    private static final String ONE_CLASS = "the labels are all of one class";

    /** The mean of (y₁ − y₂)(a₁ − a₂)/2 over pairs, which is the covariance with divisor n − 1. */
    static final ScalarEntry COVARIANCE = new ScalarEntry(
            "covariance",
            "How much do the label and a column vary together?",
            "The covariance of the label and the column, with divisor n − 1.",
            ORDERED,
            List.of(COMPARED),
            (spec, scale) -> UStatistic.of(new CovarianceKernel(Operand.LABEL, Operand.COLUMN, Bounds.NONE)));

    /** The {@link #COVARIANCE} over the product of the two standard deviations. */
    static final ScalarEntry PEARSON = new ScalarEntry(
            "pearson",
            "How closely does the label follow a straight line in a column?",
            "Pearson's correlation between the label and the column.",
            ORDERED,
            List.of(COMPARED),
            (spec, scale) -> correlation(
                    new CovarianceKernel(Operand.LABEL, Operand.COLUMN, Bounds.NONE),
                    CovarianceKernel.variance(Bounds.of(scale)),
                    new CovarianceKernel(Operand.COLUMN, Operand.COLUMN, Bounds.NON_NEGATIVE)));

    /** {@link #PEARSON}'s correlation of the mid-ranks. */
    static final ScalarEntry SPEARMAN = new ScalarEntry(
            "spearman",
            "Does a column rank the items as the labels do?",
            "Spearman's correlation between the label and the column; tied items share their mean rank.",
            ORDERED,
            List.of(COMPARED),
            (spec, scale) -> correlation(
                    new RankCovarianceKernel(Operand.LABEL, Operand.COLUMN),
                    new RankCovarianceKernel(Operand.LABEL, Operand.LABEL),
                    new RankCovarianceKernel(Operand.COLUMN, Operand.COLUMN)));

    /** The mean of sign(y₁ − y₂)·sign(a₁ − a₂) over pairs. */
    static final ScalarEntry KENDALL_TAU_A = new ScalarEntry(
            "kendall_tau_a",
            "How often does a column order two items as their labels do?",
            "The share of pairs ordered alike, less the share ordered oppositely. Tied pairs count 0.",
            ORDERED,
            List.of(COMPARED),
            (spec, scale) -> UStatistic.of(new ConcordanceKernel()));

    /** {@link #KENDALL_TAU_A} over the geometric mean of the shares of pairs not tied in y and not tied in a. */
    static final ScalarEntry KENDALL_TAU_B = new ScalarEntry(
            "kendall_tau_b",
            "How well do a column and the labels agree in order, allowing for ties?",
            "Kendall's correlation, scaled so that full agreement gives 1 even with ties.",
            ORDERED,
            List.of(COMPARED),
            (spec, scale) -> correlation(
                    new ConcordanceKernel(), new UntiedKernel(Operand.LABEL), new UntiedKernel(Operand.COLUMN)));

    /** The C-index: ½ + ½·{@link #KENDALL_TAU_A}/P(y₁ ≠ y₂). */
    static final ScalarEntry CONCORDANCE = new ScalarEntry(
            "concordance",
            "How often does a score pick the higher of two items?",
            "Among pairs with different labels, the share that the column orders rightly; its ties count ½.",
            ORDERED,
            List.of(COMPARED),
            (spec, scale) -> scale.type() == LabelScale.Type.BINARY
                    ? auc()
                    : index(new ConcordanceKernel(), new UntiedKernel(Operand.LABEL)));

    /** P(a positive item has a higher score than a negative one), ties ½: the area under the ROC curve. */
    static final ScalarEntry AUC = new ScalarEntry(
            "auc",
            "How well does a score separate the two classes?",
            "The area under the ROC curve: the chance that a positive item scores above a negative one; ties count ½.",
            BINARY,
            List.of(COMPARED),
            (spec, scale) -> auc());

    /** The {@link #AUC} of a less that of b, on the same items. */
    static final ScalarEntry AUC_DIFFERENCE = new ScalarEntry(
            "auc_difference",
            "Which of two scores separates the classes better?",
            "The AUC of the column, less the AUC of the other column.",
            BINARY,
            List.of(
                    COMPARED,
                    StatisticParameter.required(
                            "otherColumn",
                            StatisticParameter.Kind.NUMERIC_COLUMN,
                            "The score whose AUC is subtracted.")),
            (spec, scale) -> UStatistic.of(
                            List.of(new SeparationKernel(Bounds.around(0, 2)), new MixedPairKernel()),
                            (u, n) -> u[0].over(u[1]).times(0.5))
                    .within(Bounds.SIGNED)
                    .undefinedWhen(ONE_CLASS));

    /** The mean, over the positives, of the precision at each one's own score; scikit-learn's definition. */
    static final ScalarEntry AVERAGE_PRECISION = new ScalarEntry(
            "average_precision",
            "How well does a score bring the positives to the top?",
            "The area under the precision-recall curve: the mean precision at the score of each positive item.",
            CatalogEntry.CLASSES,
            List.of(Classifier.SCORE, Classifier.POSITIVE),
            (spec, scale) -> {
                ShareKernel positive = Classifier.of(spec, scale).labelledPositive();
                return UStatistic.of(List.of(positive, new PrecisionSum(positive)), (u, n) -> u[1].over(u[0]))
                        .within(Bounds.SHARE)
                        .undefinedWhen("no label is of the positive class");
            });

    private Associations() {}

    /** Any correlation: a joint part over the geometric mean of the label's own and the column's own. */
    private static UStatistic correlation(Kernel joint, Kernel label, Kernel column) {
        return UStatistic.of(
                        List.of(joint, label, column),
                        (u, n) -> u[0].over(u[1].sqrt().times(u[2].sqrt())))
                .within(Bounds.SIGNED)
                .undefinedWhen("the label or the column is constant over the labelled items");
    }

    /** From the pairs ordered rightly less those ordered wrongly, and the pairs whose labels differ. */
    private static UStatistic index(Kernel lead, Kernel comparable) {
        return UStatistic.of(
                        List.of(lead, comparable),
                        (u, n) -> u[0].over(u[1]).times(0.5).plus(0.5))
                .within(Bounds.SHARE)
                .undefinedWhen("the labels are all equal, so no pair can be ordered");
    }

    private static UStatistic auc() {
        return index(new SeparationKernel(Bounds.SIGNED), new MixedPairKernel()).undefinedWhen(ONE_CLASS);
    }
}
