package dev.querent.stats.kernel;

import dev.querent.stats.data.Units;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How far a class and a classifier's answer are apart, from 0 to 1: their distance over the greatest, to some power. With the
 * power 0, any two that differ are 1 apart. So is an answer that is no class, whose code is the one after the last.
 */
public record Disagreement(int classes, int power) {
    /** Between an item's own label and answer. */
    public double of(Units units, int item) {
        int answer = (int) units.column().get(item);
        if (answer == classes || power == 0) {
            return answer == classes ? 1 : 1 - units.labels().probability(item, answer, classes);
        }
        return IntStream.range(0, classes)
                .mapToDouble(label -> units.labels().probability(item, label, classes) * between(label, answer))
                .sum();
    }

    /** For each code, the sum over items of which each code has so many. */
    double[] from(double[] counts) {
        double total = Arrays.stream(counts).sum();
        return IntStream.range(0, counts.length)
                .mapToDouble(code -> power == 0
                        ? total - counts[code]
                        : IntStream.range(0, counts.length)
                                .mapToDouble(other -> counts[other] * between(code, other))
                                .sum())
                .toArray();
    }

    private double between(int one, int other) {
        return Math.max(one, other) == classes ? 1 : Math.pow(Math.abs(one - other) / (classes - 1.0), power);
    }
}
