package dev.querent.stats.design;

import dev.querent.stats.data.Column;
import java.io.Serializable;
import java.util.Arrays;

/**
 * How an earlier sample joins a study's. The rounds draw from the items that it left out, so an item is in either with the
 * probability π⁰ + (1 − π⁰)·π, where π is what the rounds gave it, or would have.
 *
 * @param before π⁰, for each position of the draws and then each item of the earlier sample
 * @param scores the same entries' scores, as {@code [round − 1][entry]}
 * @param strata the same entries' strata, or absent
 */
public record EarlierDraw(double[] before, double[][] scores, Column strata) implements Serializable {
    /** {@code probabilities}, which are π⁰, and {@code strata} are over the pool, and {@code rows} the entries' rows. */
    public static EarlierDraw of(double[] probabilities, Column strata, int[] rows, PastRounds past) {
        return new EarlierDraw(
                Column.gather(probabilities, rows),
                past.draws().rounds().stream()
                        .map(round -> past.scores(round.number(), rows))
                        .toArray(double[][]::new),
                strata.select(rows));
    }

    double[] probabilities(Draws draws, Answers answers) {
        double[] later = Inclusion.probabilities(draws, answers, scores, before.length);
        Arrays.setAll(later, entry -> later[entry] == 1 ? 1 : before[entry] + (1 - before[entry]) * later[entry]);
        return later;
    }
}
