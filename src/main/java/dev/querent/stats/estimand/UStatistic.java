package dev.querent.stats.estimand;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.Units;
import dev.querent.stats.kernel.Kernel;
import dev.querent.stats.kernel.Projection;
import dev.querent.stats.kernel.ShareKernel;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * θ = f(U₁, …, U_C), where each part U is the mean of a kernel over all sets of items.
 *
 * @param range where θ lies in the pool that some units come from
 * @param whenUndefined why the formula can have no value, as a clause
 * @param squaredNorm gives the vector whose squared length θ is, or null
 * @param summed whether θ is then multiplied by the weight of all items, which makes a mean a total
 */
public record UStatistic(
        List<Kernel> parts,
        Formula formula,
        Function<Units, Bounds> range,
        String whenUndefined,
        Function<Units, @Nullable SquaredNorm> squaredNorm,
        boolean summed) {
    /** A box of more parts has too many corners to try. */
    private static final int MOST_BOUNDED_PARTS = 12;

    /** f. Over any box of parts on whose corners it is defined, it must take its extremes at those corners. */
    @FunctionalInterface
    public interface Formula {
        DualNumber of(DualNumber[] parts, int poolSize);
    }

    /** A plain U-statistic. */
    public static UStatistic of(Kernel kernel) {
        return of(List.of(kernel), (u, n) -> u[0]).within(kernel.bounds());
    }

    public static UStatistic of(List<Kernel> parts, Formula formula) {
        return new UStatistic(
                parts, formula, units -> Bounds.NONE, "the numbers are too large to work with", units -> null, false);
    }

    public UStatistic within(Bounds bounds) {
        return within(n -> bounds);
    }

    /** By the pool's effective size. */
    public UStatistic within(DoubleFunction<Bounds> bounds) {
        return withinPool(units -> bounds.apply(units.effectivePoolSize()));
    }

    public UStatistic withinPool(Function<Units, Bounds> bounds) {
        return new UStatistic(parts, formula, bounds, whenUndefined, squaredNorm, summed);
    }

    public UStatistic undefinedWhen(String reason) {
        return new UStatistic(parts, formula, range, reason, squaredNorm, summed);
    }

    public UStatistic squaredLengthOf(Function<Units, @Nullable SquaredNorm> vector) {
        return new UStatistic(parts, formula, range, whenUndefined, vector, summed);
    }

    public UStatistic total() {
        return new UStatistic(parts, formula, range, whenUndefined, squaredNorm, true);
    }

    /** The greatest degree among the parts. */
    public int degree() {
        return parts.stream().mapToInt(Kernel::degree).max().orElseThrow();
    }

    /** Whether no one item can move a part without limit. */
    public boolean bounded() {
        return parts.stream().allMatch(part -> part.bounds().finite());
    }

    public boolean peaked() {
        return parts.stream().anyMatch(Kernel::peaked);
    }

    /** Whether it counts the items of which something holds, so that one item is as large an event as any other. */
    public boolean countsEvents() {
        return parts.get(0) instanceof ShareKernel;
    }

    /** With fewer units than a part's degree, its mean is NaN. */
    public List<Projection> project(Units units) {
        return parts.stream()
                .map(kernel -> units.size() < kernel.degree()
                        ? new Projection(new double[units.size()], Double.NaN, 0)
                        : kernel.apply(units))
                .toList();
    }

    DualNumber at(double[] partValues, Units units) {
        return formula.of(DualNumber.variables(partValues), units.poolSize()).times(factor(units));
    }

    /** What the formula is multiplied by. */
    double factor(Units units) {
        return summed ? units.poolSize() * units.meanWeight() : 1;
    }

    Bounds range(Units units) {
        Bounds own = range.apply(units);
        return new Bounds(factor(units) * own.lower(), factor(units) * own.upper());
    }

    /** Where θ can lie, given where each part can. */
    public Bounds over(List<Bounds> box, Units units) {
        Bounds whole = range(units);
        if (box.size() > MOST_BOUNDED_PARTS) {
            return whole;
        }
        Bounds found = new Bounds(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
        double[] corner = new double[box.size()];
        for (int choice = 0; choice < 1 << corner.length; choice++) {
            for (int c = 0; c < corner.length; c++) {
                corner[c] = ((choice >> c) & 1) == 0
                        ? box.get(c).lower()
                        : box.get(c).upper();
            }
            double value = at(corner, units).value();
            if (!Double.isFinite(value)) {
                return whole;
            }
            found = found.including(value);
        }
        return whole.clip(found);
    }
}
