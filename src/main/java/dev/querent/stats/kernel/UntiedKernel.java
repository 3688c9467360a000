package dev.querent.stats.kernel;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.Units;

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
    public double[] project(Units units) {
        return units.weights().perPartner(RankSums.untied(operand.of(units), units.weights()::get));
    }
}
