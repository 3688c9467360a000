package dev.querent.stats.kernel;

/** h = [x₁ ≠ x₂]. */
public record UntiedKernel(Operand operand) implements Kernel {
    @Override
    public int degree() {
        return 2;
    }

    @Override
    public Bounds bounds() {
        return Bounds.SHARE;
    }

    @Override
    public double[] project(Items items) {
        return items.weights().perPartner(RankSums.untied(operand.of(items), items.weights()::get));
    }
}
