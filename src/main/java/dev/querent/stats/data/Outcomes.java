package dev.querent.stats.data;

import java.io.Serializable;

/**
 * Coded labels, or predictions that stand in for them. Where a kernel needs a class, a fractional value is read as a mixture of
 * the two classes beside it, which for binary labels makes it the probability of 1.
 *
 * @param column the values; with class probabilities, the likeliest class
 * @param probabilities each class's probability, as {@code [class][item]}, or no arrays
 * @param deviation how far labels lie from these values, as a standard deviation; 0 for labels, and for predictions at face value
 */
public record Outcomes(Column column, double[][] probabilities, double deviation) implements Serializable {
    public static Outcomes of(double[] values) {
        return new Outcomes(new Column(values), new double[0][], 0);
    }

    public static Outcomes ofProbabilities(double[][] probabilities) {
        double[] likeliest = new double[probabilities[0].length];
        for (int i = 0; i < likeliest.length; i++) {
            int best = 0;
            for (int k = 1; k < probabilities.length; k++) {
                best = probabilities[k][i] > probabilities[best][i] ? k : best;
            }
            likeliest[i] = best;
        }
        return new Outcomes(new Column(likeliest), probabilities, 0);
    }

    /** A copy that shares no sort order with this one. */
    public Outcomes withDeviation(double other) {
        return new Outcomes(new Column(values()), probabilities, other);
    }

    public double[] values() {
        return column.values();
    }

    public Outcomes select(int[] rows) {
        return new Outcomes(column.select(rows), Column.gather(probabilities, rows), deviation);
    }

    /** The probability that an item is of one class, out of so many. */
    public double probability(int item, int label, int classes) {
        return probabilities.length > 0
                ? probabilities[label][item]
                : Math.max(0, 1 - Math.abs(clipped(item, classes) - label));
    }

    /** The expected entry of a table that has one for each class. */
    public double expect(int item, double[] byClass) {
        double sum = 0;
        for (int k = firstClass(item, byClass.length); k <= lastClass(item, byClass.length); k++) {
            sum += probability(item, k, byClass.length) * byClass[k];
        }
        return sum;
    }

    /** Shares an item's weight out among the classes. */
    public void spread(int item, double weight, double[] byClass) {
        for (int k = firstClass(item, byClass.length); k <= lastClass(item, byClass.length); k++) {
            byClass[k] += weight * probability(item, k, byClass.length);
        }
    }

    private int firstClass(int item, int classes) {
        return probabilities.length > 0 ? 0 : (int) clipped(item, classes);
    }

    private int lastClass(int item, int classes) {
        return probabilities.length > 0 ? classes - 1 : (int) Math.ceil(clipped(item, classes));
    }

    private double clipped(int item, int classes) {
        return Math.max(0, Math.min(classes - 1, column.get(item)));
    }
}
