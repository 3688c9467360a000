package dev.querent.stats.design;

import dev.querent.stats.data.Vectors;
import java.util.Arrays;
import java.util.function.Supplier;

/** What earlier steps left in storage. Whole-pool arrays are read one at a time, on demand. */
public interface PastRounds {
    Draws draws();

    /** The trimmed score in a round, numbered from 1, of every item that the pool then had. */
    double[] scores(int round);

    /** The latest {@link Step#refit()} that was not empty. */
    Vectors refit();

    /** The same at some rows. An item that came after the round had no chance in it. */
    default double[] scores(int round, int[] rows) {
        double[] all = scores(round);
        return Arrays.stream(rows)
                .mapToDouble(row -> row < all.length ? all[row] : 0)
                .toArray();
    }

    /** The same scores, with some of the rounds or a part of the refit. */
    default PastRounds with(Draws draws, Supplier<Vectors> refit) {
        PastRounds whole = this;
        return new PastRounds() {
            @Override
            public Draws draws() {
                return draws;
            }

            @Override
            public double[] scores(int round) {
                return whole.scores(round);
            }

            @Override
            public Vectors refit() {
                return refit.get();
            }
        };
    }
}
