package dev.querent.stats.design;

import dev.querent.stats.data.Vectors;

/** What earlier steps left in storage. Whole-pool arrays are read one at a time, on demand. */
public interface PastRounds {
    Draws draws();

    /** Every item's trimmed score in a round, numbered from 1. */
    double[] scores(int round);

    /** The latest {@link Step#refit()} that was not empty. */
    Vectors refit();

    /** For a study with no earlier sample, whose estimate needs no other item's score. */
    static PastRounds of(Draws draws, Vectors refit) {
        return new PastRounds() {
            @Override
            public Draws draws() {
                return draws;
            }

            @Override
            public double[] scores(int round) {
                throw new IllegalStateException("The pool's scores were not kept");
            }

            @Override
            public Vectors refit() {
                return refit;
            }
        };
    }
}
