package dev.querent.stats.statistic;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.ColumnProfile;
import dev.querent.stats.data.Covariate;
import dev.querent.stats.data.Covariates;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.data.Units;
import dev.querent.stats.data.Warning;
import dev.querent.stats.estimand.DualNumber;
import dev.querent.stats.estimand.Estimand;
import dev.querent.stats.estimand.UStatistic;
import dev.querent.stats.estimand.UStatistics;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StatisticType;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Each class's precision, recall and F1, the accuracy, the mean of the F1s, and the mean of [y = k, a = l] for all k and l. */
final class ClassificationReport implements CatalogEntry {
    private static final int MOST_CLASSES = 20;
    private static final String NO_CLASS = "(none)";

    @Override
    public StatisticType type() {
        return new StatisticType(
                "classification_report",
                "How good is a classifier, class by class, and what does it confuse?",
                "Precision, recall and F1 for each class, accuracy, macro F1, and the confusion matrix as shares of the pool.",
                CLASSES,
                List.of(Classifier.ANSWERS, Classifier.THRESHOLD));
    }

    @Override
    public void check(StatisticSpec spec, LabelScale scale, Map<String, ColumnProfile> columns) {
        Classifier.requireFewClasses(spec, scale, MOST_CLASSES, "accuracy, precision, recall or f1");
    }

    @Override
    public Estimand estimand(StatisticSpec spec, LabelScale scale, Covariates covariates) {
        Map<String, Classifier> classes = Classifier.byClass(scale);
        Map<String, UStatistic> values = new LinkedHashMap<>();
        classes.forEach((name, own) -> {
            values.put("precision[" + name + "]", own.precision());
            values.put("recall[" + name + "]", own.recall());
            values.put("f1[" + name + "]", own.f1());
        });
        values.put("accuracy", UStatistic.of(Classifier.of(spec, scale).right()));
        Covariate answers = covariates.list().get(0);
        values.put("macro_f1", macroF1(List.copyOf(classes.values()), answers.shares()));
        List<String> given = Stream.concat(classes.keySet().stream(), Stream.of(NO_CLASS))
                .limit(answers.codes(classes.size()))
                .toList();
        classes.forEach((label, own) -> IntStream.range(0, given.size())
                .forEach(code -> values.put(
                        "cell[" + label + "," + given.get(code) + "]",
                        UStatistic.of(own.positiveWith(answer -> answer == code)))));
        return UStatistics.of(values);
    }

    @Override
    public List<Warning> onLabels(LabelScale scale, Units labelled) {
        double[] answered = labelled.covariates().list().get(0).shares();
        List<String> absent = Classifier.byClass(scale).entrySet().stream()
                .filter(each -> answered[each.getValue().positive()] == 0
                        && Arrays.stream(labelled.labels().values())
                                .noneMatch(label -> label == each.getValue().positive()))
                .map(Map.Entry::getKey)
                .toList();
        return absent.isEmpty() || labelled.size() == 0
                ? List.of()
                : List.of(
                        Warning.of(
                                "class_left_out",
                                "macro_f1 leaves out the classes that are neither a label so far nor an answer: %s.%s",
                                ColumnChecks.some(absent),
                                labelled.size() == labelled.poolSize()
                                        ? ""
                                        : " If one turns up among later labels, it will count as 0, which the interval does not allow for."));
    }

    /** Over the classes that occur as a label, or as an answer anywhere in the pool. */
    private static UStatistic macroF1(List<Classifier> classes, double[] answered) {
        return UStatistic.of(
                        classes.stream()
                                .flatMap(own -> own.f1().parts().stream())
                                .toList(),
                        (u, n) -> {
                            List<DualNumber> scores = IntStream.range(0, classes.size())
                                    .filter(k -> answered[k] > 0 || u[3 * k + 1].value() > 0)
                                    .mapToObj(k -> classes.get(k)
                                            .f1()
                                            .formula()
                                            .of(Arrays.copyOfRange(u, 3 * k, 3 * k + 3), n))
                                    .toList();
                            return scores.stream()
                                    .reduce(DualNumber::plus)
                                    .orElseGet(u[0]::undefined)
                                    .times(1.0 / scores.size());
                        })
                .within(Bounds.SHARE)
                .undefinedWhen(
                        "a class that the classifier gives is neither the label nor the answer of any labelled item");
    }
}
