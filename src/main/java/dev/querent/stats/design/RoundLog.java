package dev.querent.stats.design;

import dev.querent.stats.data.Vectors;
import java.util.ArrayList;
import java.util.List;

/** Past rounds held in memory, as a simulated study keeps them. */
public final class RoundLog implements PastRounds {
    private final List<double[]> scores = new ArrayList<>();
    private Draws draws;
    private Vectors refit = Vectors.NONE;

    public RoundLog(int poolSize) {
        draws = Draws.none(poolSize);
    }

    public void record(Step step) {
        if (step instanceof Step.Draw draw) {
            draws = draw.draws();
            scores.add(draw.scores());
        }
        if (!step.refit().byName().isEmpty()) {
            refit = step.refit();
        }
    }

    @Override
    public Draws draws() {
        return draws;
    }

    @Override
    public double[] scores(int round) {
        return scores.get(round - 1);
    }

    @Override
    public Vectors refit() {
        return refit;
    }
}
