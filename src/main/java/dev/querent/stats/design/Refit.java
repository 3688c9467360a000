package dev.querent.stats.design;

import dev.querent.stats.data.Outcomes;
import dev.querent.stats.data.Vectors;
import dev.querent.stats.data.Warning;
import dev.querent.stats.spec.StatisticSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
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

    private static final String SIMPLER = "simpler";
    private static final String WORDS_ALONE = "words-alone";
    private static final String IGNORED = "ignored";

    /** What a reader should know of how it was made, from these {@code features}. */
    public List<Warning> warnings(List<String> features) {
        List<Warning> warnings = new ArrayList<>(arrays.has(SIMPLER) ? List.of(Scores.SIMPLER_MODEL) : List.of());
        if (arrays.has(WORDS_ALONE)) {
            warnings.add(
                    new Warning(
                            "embedding_unavailable",
                            "The embedding model could not run on this machine, so the texts are read as words alone. Intervals stay valid, but may be wider."));
        }
        double[] ignored = arrays.byName().getOrDefault(IGNORED, new double[0]);
        List<String> counts = IntStream.range(0, Math.min(ignored.length, features.size()))
                .filter(j -> ignored[j] > 0)
                .mapToObj(j -> (long) ignored[j] + " in '" + features.get(j) + "'")
                .toList();
        if (!counts.isEmpty()) {
            warnings.add(Warning.of(
                    "ignored_feature_cells",
                    "The models take some cells as blank, as they are text among numbers or lie far from all the rest: %s%s.",
                    String.join(", ", counts.subList(0, Math.min(10, counts.size()))),
                    counts.size() > 10 ? ", …" : ""));
        }
        return warnings;
    }

    /** For the first so many items; empty if it was made before the pool had as many. */
    public Refit within(int size) {
        var kept = new LinkedHashMap<>(arrays.byName());
        for (var array : kept.entrySet()) {
            if (!List.of(DEVIATION, SIMPLER, WORDS_ALONE, IGNORED).contains(array.getKey())
                    && array.getValue().length != size) {
                if (array.getValue().length < size) {
                    return new Refit(Vectors.NONE);
                }
                array.setValue(Arrays.copyOf(array.getValue(), size));
            }
        }
        return new Refit(new Vectors(kept));
    }

    /** Notes that the wanted model failed, and that a simpler one made this. */
    public Refit bySimplerModel() {
        return with(SIMPLER, 1);
    }

    /** Notes that words stood in for the embedding. */
    public Refit byWordsAlone() {
        return with(WORDS_ALONE, 1);
    }

    /** Notes how many cells of each feature were taken as blank. */
    public Refit ignoring(double[] counts) {
        return Arrays.stream(counts).anyMatch(count -> count > 0) ? with(IGNORED, counts) : this;
    }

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
