package dev.querent.stats.kernel;

import dev.querent.stats.data.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Coded labels, or predictions that stand in for them. Where a kernel needs a class, a fractional value is read as a
 * mixture of the two classes beside it, which for binary labels makes it the probability of 1.
 *
 * @param column the values; with class probabilities, the likeliest class
 * @param chances each class's probability, as {@code chances[class][item]}, or no arrays
 */
public record Outcomes(Column column, double[][] chances) {
    private static final String KEY = "prediction";

    public static Outcomes of(double[] values) {
        return new Outcomes(new Column(values), new double[0][]);
    }

    public static Outcomes ofChances(double[][] chances) {
        double[] likeliest = new double[chances[0].length];
        for (int i = 0; i < likeliest.length; i++) {
            int best = 0;
            for (int k = 1; k < chances.length; k++) {
                best = chances[k][i] > chances[best][i] ? k : best;
            }
            likeliest[i] = best;
        }
        return new Outcomes(new Column(likeliest), chances);
    }

    /** Reads {@code prediction}, or {@code prediction.0}, {@code prediction.1}, …; null if there is neither. */
    public static @Nullable Outcomes ofRefit(Vectors refit) {
        return read(refit, "");
    }

    /** Reads what {@link #write} wrote. */
    public static @Nullable Outcomes read(Vectors vectors, String prefix) {
        List<double[]> chances = new ArrayList<>();
        while (vectors.has(prefix + KEY + "." + chances.size())) {
            chances.add(vectors.get(prefix + KEY + "." + chances.size()));
        }
        if (!chances.isEmpty()) {
            return ofChances(chances.toArray(double[][]::new));
        }
        return vectors.has(prefix + KEY) ? of(vectors.get(prefix + KEY)) : null;
    }

    public void write(Map<String, double[]> vectors, String prefix) {
        if (chances.length == 0) {
            vectors.put(prefix + KEY, values());
        }
        for (int k = 0; k < chances.length; k++) {
            vectors.put(prefix + KEY + "." + k, chances[k]);
        }
    }

    public double[] values() {
        return column.values();
    }

    public Outcomes select(int[] rows) {
        return new Outcomes(column.select(rows), Column.gather(chances, rows));
    }

    /** The probability that an item is of one class, out of so many. */
    public double chance(int item, int label, int classes) {
        return chances.length > 0 ? chances[label][item] : Math.max(0, 1 - Math.abs(clipped(item, classes) - label));
    }

    /** The expected entry of a table that has one for each class. */
    double expect(int item, double[] byClass) {
        double sum = 0;
        for (int k = firstClass(item, byClass.length); k <= lastClass(item, byClass.length); k++) {
            sum += chance(item, k, byClass.length) * byClass[k];
        }
        return sum;
    }

    /** Shares an item's weight out among the classes. */
    void spread(int item, double weight, double[] byClass) {
        for (int k = firstClass(item, byClass.length); k <= lastClass(item, byClass.length); k++) {
            byClass[k] += weight * chance(item, k, byClass.length);
        }
    }

    private int firstClass(int item, int classes) {
        return chances.length > 0 ? 0 : (int) clipped(item, classes);
    }

    private int lastClass(int item, int classes) {
        return chances.length > 0 ? classes - 1 : (int) Math.ceil(clipped(item, classes));
    }

    private double clipped(int item, int classes) {
        return Math.max(0, Math.min(classes - 1, column.get(item)));
    }
}
