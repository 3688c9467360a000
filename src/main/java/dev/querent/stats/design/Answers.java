package dev.querent.stats.design;

import java.util.Arrays;

/**
 * What has come back, by position in the {@link Draws}.
 *
 * @param labels coded labels; NaN where there is none
 * @param skipped true where an item was answered without a label
 */
public record Answers(double[] labels, boolean[] skipped) {
    public static Answers complete(double[] labels) {
        return new Answers(labels, new boolean[labels.length]);
    }

    public Answers first(int count) {
        return new Answers(Arrays.copyOf(labels, count), Arrays.copyOf(skipped, count));
    }
}
