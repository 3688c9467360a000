package dev.querent.stats;

import static java.util.Objects.requireNonNull;

import dev.querent.stats.data.LabelScale;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/**
 * Krippendorff's α = 1 − Dₒ/Dₑ (Krippendorff 2011, "Computing Krippendorff's alpha-reliability").
 *
 * <p>With S(X) the sum of the squared distances over all ordered pairs in X, and N labels in all, Dₒ = Σᵤ S(u)/(mᵤ − 1)/N
 * over the items u with mᵤ ≥ 2 labels, and Dₑ = S(all)/(N(N − 1)). The distance is the difference for numbers, the
 * difference of mid-ranks for ordinal labels, and 0 or 1 otherwise.
 */
public final class KrippendorffAlpha {
    private KrippendorffAlpha() {}

    /** NaN if no item has two labels, or all labels are equal. */
    public static double of(List<double[]> labelsByItem, LabelScale.Type type) {
        List<double[]> items =
                labelsByItem.stream().filter(labels -> labels.length > 1).toList();
        if (type == LabelScale.Type.ORDINAL) {
            return of(midRanks(items), LabelScale.Type.NUMBER);
        }
        ToDoubleFunction<double[]> spread = type == LabelScale.Type.NUMBER
                ? KrippendorffAlpha::squaredDifferences
                : KrippendorffAlpha::unequalPairs;
        double[] all = pooled(items);
        if (counts(all).size() < 2) {
            return Double.NaN;
        }
        double within = items.stream()
                .mapToDouble(labels -> spread.applyAsDouble(labels) / (labels.length - 1))
                .sum();
        return 1 - within * (all.length - 1) / spread.applyAsDouble(all);
    }

    private static double squaredDifferences(double[] values) {
        double mean = DoubleStream.of(values).average().orElseThrow();
        return 2.0
                * values.length
                * DoubleStream.of(values)
                        .map(value -> (value - mean) * (value - mean))
                        .sum();
    }

    private static double unequalPairs(double[] values) {
        return counts(values).values().stream()
                .mapToDouble(count -> (double) count * (values.length - count))
                .sum();
    }

    private static List<double[]> midRanks(List<double[]> items) {
        var ranks = new HashMap<Double, Double>();
        long below = 0;
        for (Map.Entry<Double, Long> value : counts(pooled(items)).entrySet()) {
            ranks.put(value.getKey(), below + value.getValue() / 2.0);
            below += value.getValue();
        }
        return items.stream()
                .map(labels -> DoubleStream.of(labels)
                        .map(label -> requireNonNull(ranks.get(label)))
                        .toArray())
                .toList();
    }

    private static double[] pooled(List<double[]> items) {
        return items.stream().flatMapToDouble(DoubleStream::of).toArray();
    }

    private static SortedMap<Double, Long> counts(double[] values) {
        return DoubleStream.of(values)
                .boxed()
                .collect(Collectors.groupingBy(value -> value, TreeMap::new, Collectors.counting()));
    }
}
