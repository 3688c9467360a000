package dev.querent.stats.statistic;

import dev.querent.stats.data.LabelScale;
import dev.querent.stats.kernel.ShareKernel;
import dev.querent.stats.spec.StatisticParameter;
import dev.querent.stats.spec.StatisticSpec;

/** The parts that the statistics of a classifier share. Its answers are in the statistic's column. */
record Classifier(int classes, int positive) {
    static final StatisticParameter ANSWERS = StatisticParameter.required(
            "column", StatisticParameter.Kind.CLASS_COLUMN, "The column that holds the classifier's answers.");
    static final StatisticParameter POSITIVE = StatisticParameter.optional(
            "positive",
            StatisticParameter.Kind.LABEL_VALUE,
            "The class of interest. For binary labels it defaults to 1.");

    static Classifier of(StatisticSpec spec, LabelScale scale) {
        return new Classifier(Coding.classes(scale), spec.positive() == null ? 1 : (int) scale.code(spec.positive()));
    }

    ShareKernel right() {
        return new ShareKernel(
                (units, i) -> units.labels().probability(i, (int) units.column().get(i), classes));
    }

    ShareKernel labelledPositive() {
        return new ShareKernel((units, i) -> units.labels().probability(i, positive, classes));
    }

    ShareKernel answeredPositive() {
        return new ShareKernel((units, i) -> units.column().get(i) == positive ? 1 : 0);
    }

    ShareKernel truePositive() {
        return new ShareKernel(
                (units, i) -> units.column().get(i) == positive ? units.labels().probability(i, positive, classes) : 0);
    }
}
