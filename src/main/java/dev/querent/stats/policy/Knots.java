package dev.querent.stats.policy;

import dev.querent.stats.data.Breakpoints;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Points between which a function is interpolated: a variable's values if they are few, else its quantiles. */
record Knots(Breakpoints breakpoints) {
    /** At most {@code count} knots, from the least value to the greatest, and closest together in rank near the ends. */
    static Knots of(double[] values, int count) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        double[] distinct = Breakpoints.distinct(sorted);
        if (distinct.length <= count) {
            return new Knots(new Breakpoints(distinct));
        }
        double[] quantiles = new double[count];
        Arrays.setAll(
                quantiles,
                k -> sorted[(int) Math.round((sorted.length - 1) * (1 - Math.cos(Math.PI * k / (count - 1))) / 2)]);
        return new Knots(new Breakpoints(quantiles));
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
        return new Knots(
                new Breakpoints(IntStream.range(0, classes).asDoubleStream().toArray()));
    }

    double[] points() {
        return breakpoints.points();
    }

    int size() {
        return points().length;
    }

    /** Where a value lies, from 0 to {@code size() − 1}: 2.25 is a quarter of the way from knot 2 to knot 3. */
    double place(double value) {
        double[] points = points();
        int left = breakpoints.floor(value);
        return left == points.length - 1 || !(value > points[left])
                ? left
                : left + (value - points[left]) / (points[left + 1] - points[left]);
    }

    /** Interpolates values that belong to the knots. */
    static double read(double[] values, double place) {
        int left = (int) place;
        return left == place ? values[left] : values[left] + (place - left) * (values[left + 1] - values[left]);
    }
}
