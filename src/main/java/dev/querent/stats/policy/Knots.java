package dev.querent.stats.policy;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Points between which a function is interpolated: a variable's values if they are few, else its quantiles. */
record Knots(double[] points) {
    /** At most {@code count} knots, from the least value to the greatest, and closest together in rank near the ends. */
    static Knots of(double[] values, int count) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        double[] distinct = distinct(sorted);
        if (distinct.length <= count) {
            return new Knots(distinct);
        }
        double[] quantiles = new double[count];
        Arrays.setAll(
                quantiles,
                k -> sorted[(int) Math.round((sorted.length - 1) * (1 - Math.cos(Math.PI * k / (count - 1))) / 2)]);
        return new Knots(distinct(quantiles));
    }

    /** The same for a whole pool, from some of its rows and its two extremes. */
    static Knots of(double[] values, int[] sampledRows, int count) {
        double[] sample = new double[sampledRows.length + 2];
        Arrays.setAll(sample, i -> values[i < 2 ? 0 : sampledRows[i - 2]]);
        for (double value : values) {
            sample[0] = value < sample[0] ? value : sample[0];
            sample[1] = value > sample[1] ? value : sample[1];
        }
        return of(sample, count);
    }

    /** The codes of so many classes. */
    static Knots ofClasses(int classes) {
        return new Knots(IntStream.range(0, classes).asDoubleStream().toArray());
    }

    int size() {
        return points.length;
    }

    /** Where a value lies, from 0 to {@code size() − 1}: 2.25 is a quarter of the way from knot 2 to knot 3. */
    double place(double value) {
        int left = 0;
        for (int span = points.length; span > 1; span -= span / 2) {
            left += points[left + span / 2] <= value ? span / 2 : 0;
        }
        return left == points.length - 1 || !(value > points[left])
                ? left
                : left + (value - points[left]) / (points[left + 1] - points[left]);
    }

    /** Interpolates values that belong to the knots. */
    static double read(double[] values, double place) {
        int left = (int) place;
        return left == place ? values[left] : values[left] + (place - left) * (values[left + 1] - values[left]);
    }

    private static double[] distinct(double[] sorted) {
        int count = 0;
        double[] distinct = new double[sorted.length];
        for (double value : sorted) {
            if (count == 0 || value > distinct[count - 1]) {
                distinct[count++] = value;
            }
        }
        return Arrays.copyOf(distinct, count);
    }
}
