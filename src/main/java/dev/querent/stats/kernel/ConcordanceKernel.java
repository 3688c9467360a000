package dev.querent.stats.kernel;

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
    public double[] project(Items items) {
        return items.weights().perPartner(RankSums.concordances(items.y().column(), items.a(), items.weights()::get));
    }
}
