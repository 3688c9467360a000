package dev.querent.stats.expression;

import dev.querent.stats.kernel.Bounds;
import dev.querent.stats.kernel.Items;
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
    public double[] project(Items items) {
        return apply(items).values();
    }

    @Override
    public Projection apply(Items items) {
        SymmetricFunction h =
                new SymmetricFunction(expression, items.y().values(), items.a().values());
        if (degree == 1) {
            double[] values =
                    IntStream.range(0, items.size()).mapToDouble(h::of).toArray();
            return Projection.of(values, items.weights(), 1, 0);
        }
        // K cells have about Kʳ/r! sets, each evaluated in its r! orders.
        double evaluations = (items.size() == items.poolSize() ? POOL_WORK : SAMPLE_WORK) / expression.size();
        AllSets all = AllSets.of(items, (int) Math.pow(evaluations, 1.0 / degree));
        if (all != null) {
            return Projection.of(degree == 2 ? all.ofPairs(h) : all.ofTriples(h), items.weights(), degree, 0);
        }
        double passes = evaluations / (degree == 2 ? 2 : 6) / items.size();
        return RandomSets.project(
                expression, degree, items, (int) Math.max(LEAST_PASSES, Math.min(MOST_PASSES, passes)));
    }
}
