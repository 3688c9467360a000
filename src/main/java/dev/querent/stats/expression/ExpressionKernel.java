package dev.querent.stats.expression;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.InvalidDesignException;
import dev.querent.stats.data.Units;
import dev.querent.stats.kernel.Kernel;
import dev.querent.stats.kernel.Projection;
import java.util.stream.IntStream;

/** A user's expression as a kernel: exact where that is cheap, and otherwise over {@link RandomSets}. */
public final class ExpressionKernel implements Kernel {
    /** Operations allowed for a sample, which a request waits for. */
    private static final double SAMPLE_WORK = 8e6;

    /** Operations allowed for a whole pool. */
    private static final double POOL_WORK = 64e6;

    private static final int LEAST_PASSES = 8;
    private static final int MOST_PASSES = 64;

    private final Node expression;
    private final int degree;

    /** Throws {@link InvalidDesignException}, with the position of the fault, if the text cannot be used. */
    public ExpressionKernel(String text, int degree, boolean hasColumn, Bounds labels) {
        this.expression = Translator.translate(text, degree, hasColumn, labels);
        this.degree = degree;
    }

    @Override
    public int degree() {
        return degree;
    }

    @Override
    public Bounds bounds() {
        return expression.bounds();
    }

    @Override
    public double[] project(Units units) {
        return apply(units).values();
    }

    @Override
    public Projection apply(Units units) {
        SymmetricFunction h = new SymmetricFunction(
                expression, units.labels().values(), units.column().values());
        if (degree == 1) {
            double[] values =
                    IntStream.range(0, units.size()).mapToDouble(h::of).toArray();
            return Projection.of(values, units.weights(), 1, 0);
        }
        // K cells have about Kʳ/r! sets, each evaluated in its r! orders.
        double evaluations = (units.size() == units.poolSize() ? POOL_WORK : SAMPLE_WORK) / expression.size();
        AllSets all = AllSets.of(units, (int) Math.pow(evaluations, 1.0 / degree));
        if (all != null) {
            return Projection.of(degree == 2 ? all.ofPairs(h) : all.ofTriples(h), units.weights(), degree, 0);
        }
        double passes = evaluations / (degree == 2 ? 2 : 6) / units.size();
        return RandomSets.project(
                expression, degree, units, (int) Math.max(LEAST_PASSES, Math.min(MOST_PASSES, passes)));
    }
}
