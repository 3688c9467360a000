package dev.querent.stats.statistic;

import dev.querent.stats.kernel.Bounds;
import dev.querent.stats.kernel.Kernel;
import java.util.List;
import java.util.function.IntFunction;

/**
 * θ = f(U₁, …, U_C), where each part U is the mean of a kernel over all sets of items.
 *
 * @param range where θ lies in a pool of a given size
 * @param whenUndefined why the formula can have no value, as a clause
 */
public record Statistic(
        List<Kernel> parts, Formula formula, IntFunction<Bounds> range, Reach reach, String whenUndefined) {
    /** f. Over any box of parts on whose corners it is defined, it must take its extremes at those corners. */
    @FunctionalInterface
    public interface Formula {
        Term of(Term[] parts, int poolSize);
    }

    /** Marks the formula of 2∫(F − G)², between the distribution functions of the two groups in the column. */
    @FunctionalInterface
    interface DistributionGap extends Formula {}

    /** A plain U-statistic. */
    static Statistic of(Kernel kernel) {
        return of(List.of(kernel), (u, n) -> u[0]).within(kernel.bounds()).reaching(Reach.constant(kernel.degree()));
    }

    static Statistic of(List<Kernel> parts, Formula formula) {
        return new Statistic(parts, formula, n -> Bounds.NONE, Reach.UNKNOWN, "the numbers are too large to work with");
    }

    Statistic within(Bounds bounds) {
        return within(n -> bounds);
    }

    Statistic within(IntFunction<Bounds> bounds) {
        return new Statistic(parts, formula, bounds, reach, whenUndefined);
    }

    Statistic reaching(Reach other) {
        return new Statistic(parts, formula, range, other, whenUndefined);
    }

    /** See {@link Reach#gradual()}. */
    Statistic gradual() {
        return reaching(Reach.byDegrees(reach));
    }

    Statistic undefinedWhen(String reason) {
        return new Statistic(parts, formula, range, reach, reason);
    }

    /** Whether θ is a squared distance between two groups' distributions, which is degenerate where they are alike. */
    public boolean isDistributionGap() {
        return formula instanceof DistributionGap;
    }

    /** The greatest degree among the parts. */
    public int degree() {
        return parts.stream().mapToInt(Kernel::degree).max().orElseThrow();
    }

    public Term at(double[] partValues, int poolSize) {
        return formula.of(Term.variables(partValues), poolSize);
    }

    /** Where θ can lie, given where each part can. */
    public Bounds over(List<Bounds> box, int poolSize) {
        Bounds whole = range.apply(poolSize);
        Bounds found = new Bounds(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
        double[] corner = new double[box.size()];
        for (int choice = 0; choice < 1 << corner.length; choice++) {
            for (int c = 0; c < corner.length; c++) {
                corner[c] = ((choice >> c) & 1) == 0
                        ? box.get(c).lower()
                        : box.get(c).upper();
            }
            double value = at(corner, poolSize).value();
            if (!Double.isFinite(value)) {
                return whole;
            }
            found = found.including(value);
        }
        return whole.clip(found);
    }
}
