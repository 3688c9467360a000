package dev.querent.stats.statistic;

import static java.util.Objects.requireNonNullElse;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.InvalidDesignException;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.estimand.UStatistic;
import dev.querent.stats.kernel.ShareKernel;
import dev.querent.stats.spec.StatisticParameter;
import dev.querent.stats.spec.StatisticSpec;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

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

    /** With each class in turn as the positive one, by its name. */
    static Map<String, Classifier> byClass(LabelScale scale) {
        List<String> names = requireNonNullElse(scale.values(), List.of("0", "1"));
        Map<String, Classifier> classes = new LinkedHashMap<>();
        names.forEach(name -> classes.put(name, new Classifier(names.size(), classes.size())));
        return classes;
    }

    static void requireFewClasses(StatisticSpec spec, LabelScale scale, int most, String instead) {
        if (Coding.classes(scale) > most) {
            throw new InvalidDesignException(
                    "type",
                    "%s takes at most %d classes, and the label has %d. Ask for %s instead."
                            .formatted(spec.type(), most, Coding.classes(scale), instead));
        }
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

    /** Labelled as the positive class, and answered as this one. */
    ShareKernel answeredAs(int answer) {
        return new ShareKernel(
                (units, i) -> units.column().get(i) == answer ? units.labels().probability(i, positive, classes) : 0);
    }

    /** P(y = positive | a = positive). */
    UStatistic precision() {
        return UStatistic.of(List.of(answeredAs(positive), answeredPositive()), (u, n) -> u[0].over(u[1]))
                .within(Bounds.SHARE)
                .undefinedWhen("the classifier calls none of the labelled items positive");
    }

    /** P(a = positive | y = positive). */
    UStatistic recall() {
        return UStatistic.of(List.of(answeredAs(positive), labelledPositive()), (u, n) -> u[0].over(u[1]))
                .within(Bounds.SHARE)
                .undefinedWhen("no label is of the positive class");
    }

    /** 2·P(y = a = positive)/(P(y = positive) + P(a = positive)). */
    UStatistic f1() {
        return UStatistic.of(
                        List.of(answeredAs(positive), labelledPositive(), answeredPositive()),
                        (u, n) -> u[0].times(2).over(u[1].plus(u[2])))
                .within(Bounds.SHARE)
                .undefinedWhen("no labelled item is positive, by its label or by the classifier");
    }
}
