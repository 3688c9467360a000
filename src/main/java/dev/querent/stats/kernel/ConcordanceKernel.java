package dev.querent.stats.kernel;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.Units;

/** h = sign(y₁ − y₂)·sign(a₁ − a₂). */
public record ConcordanceKernel() implements Kernel {
    @Override
    public int degree() {
        return 2;
    }

    @Override
    public Bounds bounds() {
        return Bounds.SIGNED;
    }

    @Override
    public double[] project(Units units) {
        return units.weights()
                .perPartner(RankSums.concordances(units.labels().column(), units.column(), units.weights()::get));
    }
}
