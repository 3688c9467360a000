package dev.querent.stats.design;

import dev.querent.stats.data.Column;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * How an earlier sample joins a study's. The rounds draw from the items that it left out, so an item is in either with
 * the probability π⁰ + (1 − π⁰)·π, where π is what the rounds gave it, or would have.
 *
 * @param before π⁰ for some items, such as the drawn ones followed by those of the earlier sample
 * @param scores the same items' scores, as {@code [round − 1][item]}
 * @param strata the same items' strata, or absent
 * @param clusters null unless the earlier sample took clusters
 */
public record EarlierDraw(
        double[] before,
        double[][] scores,
        Column strata,
        @Nullable Clusters clusters) implements Serializable {
    /**
     * The clusters of an earlier sample.
     *
     * @param probabilities for each item of the earlier sample, that of its cluster
     * @param count how many clusters it entered
     */
    public record Clusters(double[] probabilities, int count) implements Serializable {}

    /** Each round's scores at some rows of the pool. */
    public static double[][] scores(PastRounds past, int[] rows) {
        return past.draws().rounds().stream()
                .map(round -> past.scores(round.number(), rows))
                .toArray(double[][]::new);
    }

    public double[] probabilities(Inclusion rounds) {
        double[] later = rounds.probabilities(scores, before.length);
        Arrays.setAll(later, entry -> later[entry] == 1 ? 1 : before[entry] + (1 - before[entry]) * later[entry]);
        return later;
    }
}
