package dev.querent.stats.policy;

import dev.querent.stats.data.Frame;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.kernel.Items;
import dev.querent.stats.kernel.Outcomes;
import dev.querent.stats.kernel.Projection;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StudyDesign;
import dev.querent.stats.statistic.Catalog;
import dev.querent.stats.statistic.Coding;
import dev.querent.stats.statistic.Statistic;
import dev.querent.stats.statistic.Term;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Each item's first-order effect on a statistic f(U₁, …, U_C): zᵢ = Σ ∂f/∂U_c · r_c·(h₁ᵢ − U_c).
 *
 * @param gradient the derivatives of f that were used
 */
public record Influence(double[] values, double[] gradient) {
    /** The influence of some labelled items; empty if the statistic is undefined on them. */
    public static Optional<Influence> of(Statistic statistic, Items items) {
        List<Projection> parts =
                statistic.parts().stream().map(kernel -> kernel.apply(items)).toList();
        Term term = statistic.at(parts.stream().mapToDouble(Projection::mean).toArray(), items.poolSize());
        double[] values = new double[items.size()];
        for (int c = 0; c < parts.size(); c++) {
            add(values, term.gradient()[c] * statistic.parts().get(c).degree(), parts.get(c));
        }
        return term.defined() && Arrays.stream(values).allMatch(z -> Double.isFinite(z * z))
                ? Optional.of(new Influence(values, term.gradient()))
                : Optional.empty();
    }

    /** S², the mean square of the influence over a pool with all its labels; NaN if the statistic is undefined. */
    public static double unitVariance(StudyDesign design, StatisticSpec spec, Frame pool, double[] labels) {
        LabelScale scale = design.label();
        Items items = Items.pool(
                Outcomes.of(labels),
                Coding.column(pool, spec, "column", scale),
                Coding.column(pool, spec, "otherColumn", scale));
        return of(Catalog.define(spec, scale), items)
                .map(z -> items.weights().meanSquare(z.values()))
                .orElse(Double.NaN);
    }

    /** The influence of other items, such as predictions, with the same derivatives. */
    double[] alike(Statistic statistic, Items items) {
        double[] others = new double[items.size()];
        for (int c = 0; c < gradient.length; c++) {
            add(
                    others,
                    gradient[c] * statistic.parts().get(c).degree(),
                    statistic.parts().get(c).apply(items));
        }
        return others;
    }

    private static void add(double[] sums, double factor, Projection part) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += factor * (part.values()[i] - part.mean());
        }
    }
}
