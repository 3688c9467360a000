package dev.querent.stats.design;

import dev.querent.stats.data.Outcomes;
import dev.querent.stats.data.Vectors;
import dev.querent.stats.spec.StatisticSpec;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the models made of the labels at a planning step, over the whole pool. The arrays' names are a stored format.
 *
 * <p>{@code prediction}, or {@code prediction.0}, {@code prediction.1}, … for classes, was learned from features. Without features
 * it is called {@code rescaled}: the user's prediction, put on the label's scale.
 */
public record Refit(Vectors arrays) {
    private static final String FROM_FEATURES = "prediction";
    private static final String RESCALED = "rescaled";
    private static final String DEVIATION = "deviation";
    private static final String CONTROL = "control.";

    /** Null unless it was learned from features. */
    public @Nullable Outcomes fromFeatures() {
        return read(FROM_FEATURES);
    }

    public @Nullable Outcomes rescaled() {
        return read(RESCALED);
    }

    /** Each item's expected influence on a statistic that steers. */
    public double @Nullable [] control(StatisticSpec statistic) {
        return arrays.byName().get(CONTROL + statistic.nameOrType());
    }

    public Refit withPredictions(Outcomes predictions, boolean fromFeatures) {
        String name = fromFeatures ? FROM_FEATURES : RESCALED;
        Refit refit = with(DEVIATION, predictions.deviation());
        for (int k = 0; k < predictions.probabilities().length; k++) {
            refit = refit.with(name + "." + k, predictions.probabilities()[k]);
        }
        return predictions.probabilities().length > 0 ? refit : refit.with(name, predictions.values());
    }

    public Refit withControl(StatisticSpec statistic, double[] control) {
        return with(CONTROL + statistic.nameOrType(), control);
    }

    private Refit with(String name, double... values) {
        Map<String, double[]> more = new LinkedHashMap<>(arrays.byName());
        more.put(name, values);
        return new Refit(new Vectors(more));
    }

    private @Nullable Outcomes read(String name) {
        double[][] classes = IntStream.iterate(0, k -> arrays.has(name + "." + k), k -> k + 1)
                .mapToObj(k -> arrays.get(name + "." + k))
                .toArray(double[][]::new);
        if (classes.length == 0 && !arrays.has(name)) {
            return null;
        }
        return (classes.length > 0 ? Outcomes.ofProbabilities(classes) : Outcomes.of(arrays.get(name)))
                .withDeviation(arrays.has(DEVIATION) ? arrays.get(DEVIATION)[0] : 0);
    }
}
