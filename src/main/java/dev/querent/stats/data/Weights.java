package dev.querent.stats.data;

import org.jspecify.annotations.Nullable;

/** Item weights w, and the weights Πw of sets of up to three items. Unit weights take no memory. */
public final class Weights {
    private final double @Nullable [] values;
    private final int size;
    private final double total;
    private final double pairs;
    private final double triples;

    private Weights(double @Nullable [] values, int size, double total, double pairs, double triples) {
        this.values = values;
        this.size = size;
        this.total = total;
        this.pairs = pairs;
        this.triples = triples;
    }

    public static Weights unit(int size) {
        double pairs = size * (size - 1.0) / 2;
        return new Weights(null, size, size, pairs, pairs * (size - 2) / 3);
    }

    public static Weights of(double[] values) {
        double total = 0;
        double pairs = 0;
        double triples = 0;
        for (double weight : values) {
            triples += weight * pairs;
            pairs += weight * total;
            total += weight;
        }
        return new Weights(values, values.length, total, pairs, triples);
    }

    public int size() {
        return size;
    }

    public double get(int item) {
        return values == null ? 1 : values[item];
    }

    public double total() {
        return total;
    }

    public Weights select(int[] rows) {
        return values == null ? unit(rows.length) : of(Column.gather(values, rows));
    }

    /** ΣΠw over all sets of so many items. */
    public double sets(int degree) {
        return degree == 1 ? total : degree == 2 ? pairs : triples;
    }

    /** ΣΠw over the sets of other items that complete a set with this one. */
    public double partners(int item, int degree) {
        double others = total - get(item);
        return degree == 1 ? 1 : degree == 2 ? others : pairs - get(item) * others;
    }

    /** gᵢ, the weight of an item's projection in the U-statistic. These add up to 1. */
    public double share(int item, int degree) {
        return get(item) * partners(item, degree) / (degree * sets(degree));
    }

    public double mean(double[] numbers) {
        return mean(numbers, 1);
    }

    /** Σgᵢxᵢ, taken about the first number so that a constant comes back exactly. */
    public double mean(double[] numbers, int degree) {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += get(i) * partners(i, degree) * (numbers[i] - numbers[0]);
        }
        return numbers[0] + sum / (degree * sets(degree));
    }

    public double[] centred(double[] numbers) {
        double mean = mean(numbers);
        double[] centred = new double[numbers.length];
        for (int i = 0; i < centred.length; i++) {
            centred[i] = numbers[i] - mean;
        }
        return centred;
    }

    public double meanSquare(double[] numbers) {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += get(i) * numbers[i] * numbers[i];
        }
        return sum / total;
    }

    /** Turns each Σⱼwⱼh(i, j) into a projection, in place. */
    public double[] perPartner(double[] sums) {
        for (int i = 0; i < size; i++) {
            sums[i] /= total - get(i);
        }
        return sums;
    }
}
