package dev.querent.definition;

import static java.util.Objects.requireNonNull;

import dev.querent.definition.items.Item;
import dev.querent.definition.items.PoolSource;
import dev.querent.definition.items.PoolView;
import dev.querent.stats.data.Column;
import dev.querent.stats.data.Warning;
import dev.querent.stats.data.Weights;
import dev.querent.stats.spec.Question;
import dev.querent.stats.spec.StudyDesign;
import dev.querent.table.Cells;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the columns that would give the model's guess away to annotators, from some items spread over the pool. */
public final class PredictionEchoes {
    private static final int ITEMS = 300;
    /** With fewer, any two columns may agree by chance. */
    private static final int FEWEST = 10;

    /** Only rounding parts a copy from its original. */
    private static final double COPY = 0.9999;

    private static final double CLOSE = 0.8;

    private final List<String> predictions;
    private final List<Item> sample;

    public PredictionEchoes(StudyDesign design, PoolView pool, PoolSource pools) {
        predictions =
                design.asked().stream().flatMap(Question::predictionColumns).toList();
        int count = predictions.isEmpty() ? 0 : Math.min(ITEMS, pool.size());
        int[] rows = count == pool.size()
                ? IntStream.range(0, count).toArray()
                : new SplittableRandom(0).ints(count, 0, pool.size()).distinct().toArray();
        sample = count == 0 ? List.of() : pools.items(pool, rows);
    }

    /** Whether it is a prediction, or says the same in other words or units. */
    public boolean isCopy(String column) {
        return predictions.stream().anyMatch(prediction -> likeness(column, prediction) >= COPY);
    }

    public List<Warning> warnings(List<String> shown) {
        List<String> close = shown.stream()
                .filter(column -> predictions.stream().anyMatch(prediction -> likeness(column, prediction) >= CLOSE))
                .toList();
        return close.isEmpty()
                ? List.of()
                : List.of(Warning.of(
                        "shows_the_guess",
                        "What annotators see in %s goes closely with the model's guess. If that is a model's opinion, it will pull their answers toward it: hide it.",
                        Cells.list(close)));
    }

    /** From 0 to 1: the correlation of two columns of numbers, or else how well the column's values foretell the guess. */
    private double likeness(String column, String prediction) {
        if (column.equals(prediction)) {
            return 1;
        }
        List<Item> both = sample.stream()
                .filter(item -> item.data().get(column) != null && item.data().get(prediction) != null)
                .toList();
        List<Object> cells = cells(both, column);
        List<Object> guesses = cells(both, prediction);
        if (both.size() < FEWEST || Set.copyOf(guesses).size() < 2) {
            return 0;
        }
        if (cells.equals(guesses)) {
            return 1;
        }
        if (cells.get(0) instanceof Number && guesses.get(0) instanceof Number) {
            double[] x = centred(cells);
            double[] y = centred(guesses);
            return Math.abs(Column.dot(x, y)) / Math.sqrt(Column.dot(x, x)) / Math.sqrt(Column.dot(y, y));
        }
        // A column with a value of its own for most items, such as the text to judge, foretells anything.
        if (Set.copyOf(cells).size()
                > Math.min(both.size() / 4, 2 * Set.copyOf(guesses).size())) {
            return 0;
        }
        var byValue = new HashMap<Object, List<Object>>();
        IntStream.range(0, cells.size())
                .forEach(i -> byValue.computeIfAbsent(cells.get(i), value -> new ArrayList<>())
                        .add(guesses.get(i)));
        double explained = 1
                - byValue.values().stream()
                                .mapToDouble(PredictionEchoes::spread)
                                .sum()
                        / spread(guesses);
        return Math.sqrt(Math.max(0, explained));
    }

    /** The sum of squares of numbers, or of the indicators of words (Goodman and Kruskal 1954). */
    private static double spread(List<Object> values) {
        if (values.get(0) instanceof Number) {
            double[] centred = centred(values);
            return Column.dot(centred, centred);
        }
        return values.size()
                - values.stream()
                        .collect(Collectors.groupingBy(value -> value, Collectors.counting()))
                        .values()
                        .stream()
                        .mapToDouble(count -> count * (double) count / values.size())
                        .sum();
    }

    private static double[] centred(List<Object> numbers) {
        return Weights.unit(numbers.size())
                .centred(numbers.stream()
                        .mapToDouble(cell -> ((Number) cell).doubleValue())
                        .toArray());
    }

    private static List<Object> cells(List<Item> items, String column) {
        return items.stream()
                .<Object>map(item -> requireNonNull(item.data().get(column)))
                .toList();
    }
}
