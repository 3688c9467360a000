package dev.querent.stats.estimand;

import dev.querent.stats.data.Bisection;
import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.Column;
import dev.querent.stats.data.SortOrder;
import dev.querent.stats.data.Units;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The least value q at which some units' distribution function F reaches a probability p (Woodruff 1952). Its influence is that
 * of F(q) times the sparsity s, a rough 1/density, which only sets the units: {@link #shifted} divides by it again.
 */
public abstract class Woodruff implements Linearisation {
    /** The pool's predictions are kept as this many equally filled bins, and a sample's are rounded to the same. */
    private static final int BINS = 2048;
    /** Sums of weights that are equal on paper can differ by this share. */
    static final double ROUNDING = 1e-12;

    private final double probability;
    private final Bounds range;
    final Units units;

    /** How many units have each level. */
    private final int[] ties;

    private final double[] levels;
    private final double[] cumulative;
    /** The last label on the lower side of the step in F that is nearest to p. */
    final double last;

    private final double sparsity;
    private double @Nullable [] influence;

    /** @param membership how far each unit counts in F, from 0 to 1 */
    Woodruff(double probability, Bounds range, Units units, Column values, IntToDoubleFunction membership) {
        this.probability = probability;
        this.range = range;
        this.units = units;
        SortOrder order = values.sortOrder();
        double[] masses = new double[order.levels().length];
        int[] counts = new int[masses.length];
        for (int i = 0; i < units.size(); i++) {
            masses[order.ranks()[i]] += units.weights().get(i) * membership.applyAsDouble(i);
            counts[order.ranks()[i]] += membership.applyAsDouble(i) > 0 ? 1 : 0;
        }
        int[] used =
                IntStream.range(0, counts.length).filter(k -> counts[k] > 0).toArray();
        levels = Column.gather(order.levels(), used);
        cumulative = Column.gather(masses, used);
        ties = Arrays.stream(used).map(k -> counts[k]).toArray();
        Arrays.parallelPrefix(cumulative, Double::sum);
        double total = levels.length == 0 ? 1 : cumulative[levels.length - 1];
        Arrays.setAll(cumulative, k -> cumulative[k] / total);
        double p = probability;
        int at = place(p);
        boolean before = at > 0 && (at == levels.length - 1 || p - cumulative[at - 1] < cumulative[at] - p);
        int edge = before ? at - 1 : at;
        last = levels.length == 0 ? Double.NaN : levels[edge];

        sparsity = levels.length < 2 ? 1 : sparsity(p);
    }

    Woodruff(Woodruff other, double last) {
        probability = other.probability;
        range = other.range;
        ties = other.ties;
        units = other.units;
        levels = other.levels;
        cumulative = other.cumulative;
        sparsity = other.sparsity;
        this.last = last;
    }

    /** The slope of F⁻¹ over a window that shrinks as Bofinger's (1975) does, and widens until it leaves a tie. */
    private double sparsity(double p) {
        double reach = Math.min(p, 1 - p)
                * Math.min(0.9, 1.3 * Math.pow(Arrays.stream(ties).sum(), -0.2));
        while (place(p + reach) == place(p - reach)) {
            reach *= 2;
        }
        return (levels[place(p + reach)] - levels[place(p - reach)]) / (2 * reach);
    }

    private int place(double share) {
        return share >= 1
                ? Math.max(0, levels.length - 1)
                : Bisection.least(0, Math.max(0, levels.length - 1), k -> cumulative[k] >= share * (1 - ROUNDING));
    }

    @Override
    public double value() {
        return shifted(0);
    }

    /** Past the sample's ends, nothing bounds it but the scale. */
    @Override
    public double shifted(double shift) {
        double share = probability + shift / sparsity;
        if (levels.length == 0 || Double.isNaN(share)) {
            return Double.NaN;
        }
        return share <= 0 ? range().lower() : share > 1 ? range().upper() : levels[place(share)];
    }

    /** Any doubt takes an interval to the next label, unless the value is one that several items share. */
    @Override
    public double moved(double shift, double step) {
        double start = shifted(shift);
        double end = shifted(shift + step);
        if (end != start
                || step == 0
                || Arrays.binarySearch(levels, start) < 0
                || ties[Arrays.binarySearch(levels, start)] != 1) {
            return end - start;
        }
        int next = place(probability + shift / sparsity) + (step > 0 ? 1 : -1);
        return (next < 0 ? range().lower() : next == levels.length ? range().upper() : levels[next]) - start;
    }

    @Override
    public double[] influence() {
        if (influence == null) {
            influence = influenceOf(units);
        }
        return influence;
    }

    @Override
    public int degree() {
        return 1;
    }

    @Override
    public Bounds range() {
        return range;
    }

    @Override
    public boolean bounded() {
        return true;
    }

    /** The sample's different labels, in ascending order. */
    public double[] levels() {
        return levels;
    }

    /** The shift that would take the quantile just past the label at this place, which is −1 before the first. */
    public double shiftPast(int place) {
        return sparsity * ((place < 0 ? 0 : cumulative[place]) - probability);
    }

    /** The expansion of F at the label at this place, in the same units. */
    public abstract Linearisation at(int place);

    @Override
    public double unit() {
        return sparsity;
    }

    /** F at a value. */
    final double shareUpTo(double value) {
        int above = Bisection.least(0, levels.length, k -> levels[k] > value);
        return above == 0 ? 0 : cumulative[above - 1];
    }

    /** The greatest level in each of some equally filled bins. */
    final double[] binEnds() {
        return levels.length == 0
                ? levels
                : IntStream.rangeClosed(1, BINS)
                        .map(bin -> place(bin / (double) BINS))
                        .distinct()
                        .mapToDouble(k -> levels[k])
                        .toArray();
    }

    static int bin(double[] ends, double value) {
        return Bisection.least(0, ends.length - 1, bin -> ends[bin] >= value);
    }
}
