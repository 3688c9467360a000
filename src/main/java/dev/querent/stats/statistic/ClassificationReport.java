package dev.querent.stats.statistic;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.ColumnProfile;
import dev.querent.stats.data.Covariates;
import dev.querent.stats.data.LabelScale;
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

/** Each class's precision, recall and F1, the accuracy, the mean of the F1s, and the mean of [y = k, a = l] for all k and l. */
final class ClassificationReport implements CatalogEntry {
    private static final int MOST_CLASSES = 20;

    @Override
    public StatisticType type() {
        return new StatisticType(
                "classification_report",
                "How good is a classifier, class by class, and what does it confuse?",
                "Precision, recall and F1 for each class, accuracy, macro F1, and the confusion matrix as shares of the pool.",
                CLASSES,
                List.of(Classifier.ANSWERS));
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
        values.put("macro_f1", macroF1(List.copyOf(classes.values())));
        classes.forEach((label, own) -> classes.forEach((answer, other) ->
                values.put("cell[" + label + "," + answer + "]", UStatistic.of(own.answeredAs(other.positive())))));
        return UStatistics.of(values);
    }

    private static UStatistic macroF1(List<Classifier> classes) {
        int count = classes.size();
        return UStatistic.of(
                        classes.stream()
                                .flatMap(own -> own.f1().parts().stream())
                                .toList(),
                        (u, n) -> IntStream.range(0, count)
                                .mapToObj(k ->
                                        classes.get(k).f1().formula().of(Arrays.copyOfRange(u, 3 * k, 3 * k + 3), n))
                                .reduce(DualNumber::plus)
                                .orElseThrow()
                                .times(1.0 / count))
                .within(Bounds.SHARE)
                .undefinedWhen("one class is neither the label nor the answer of any labelled item");
    }
}
