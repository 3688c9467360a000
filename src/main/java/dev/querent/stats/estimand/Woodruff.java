package dev.querent.stats.estimand;

import dev.querent.stats.data.Bisection;
import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.Column;
import dev.querent.stats.data.Outcomes;
import dev.querent.stats.data.SortOrder;
import dev.querent.stats.data.Units;
import dev.querent.stats.data.Warning;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Quantile} q on some units. Unit i's influence is s·(F(q) − [yᵢ ≤ q]), where the sparsity s, a rough 1/density,
 * only sets the units: {@link #shifted} divides by it again.
 */
public final class Woodruff implements Linearisation {
    /** The pool's predictions are kept as this many equally filled bins, and a sample's are rounded to the same. */
    private static final int BINS = 2048;
    /** Sums of weights that are equal on paper can differ by this share. */
    private static final double ROUNDING = 1e-12;
    /** The logistic curve that is nearest to a normal one has this scale. */
    private static final double LOGISTIC_SCALE = 0.59;

    private final Quantile quantile;
    private final Units units;
    private final double[] levels;
    private final double[] cumulative;
    /** The last label on the lower side of the step in F that is nearest to p. */
    private final double last;
    /** Between that label and the next. */
    private final double cut;

    private final double sparsity;
    private double @Nullable [] influence;

    Woodruff(Quantile quantile, Units units) {
        this.quantile = quantile;
        this.units = units;
        SortOrder order = units.labels().column().sortOrder();
        levels = order.levels();
        cumulative = new double[levels.length];
        for (int i = 0; i < units.size(); i++) {
            cumulative[order.ranks()[i]] += units.weights().get(i);
        }
        Arrays.parallelPrefix(cumulative, Double::sum);
        double total = levels.length == 0 ? 1 : cumulative[levels.length - 1];
        Arrays.setAll(cumulative, k -> cumulative[k] / total);
        double p = quantile.probability();
        int at = place(p);
        boolean before = at > 0 && (at == levels.length - 1 || p - cumulative[at - 1] < cumulative[at] - p);
        int edge = before ? at - 1 : at;
        last = levels.length == 0 ? Double.NaN : levels[edge];
        cut = edge + 1 < levels.length ? last / 2 + levels[edge + 1] / 2 : last;
        sparsity = levels.length < 2 ? 1 : sparsity(p);
    }

    private Woodruff(Woodruff other, double last) {
        quantile = other.quantile;
        units = other.units;
        levels = other.levels;
        cumulative = other.cumulative;
        sparsity = other.sparsity;
        this.last = last;
        cut = last;
    }

    /** The slope of F⁻¹ over a window that shrinks as Bofinger's (1975) does, and widens until it leaves a tie. */
    private double sparsity(double p) {
        double reach = Math.min(p, 1 - p) * Math.min(0.9, 1.3 * Math.pow(units.size(), -0.2));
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
        double share = quantile.probability() + shift / sparsity;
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
                || Arrays.stream(units.labels().values())
                                .filter(label -> label == start)
                                .count()
                        != 1) {
            return end - start;
        }
        int next = place(quantile.probability() + shift / sparsity) + (step > 0 ? 1 : -1);
        return (next < 0 ? range().lower() : next == levels.length ? range().upper() : levels[next]) - start;
    }

    @Override
    public Warning whyUndefined() {
        return new Warning("undefined", "The statistic has no value, because there are no labels.");
    }

    @Override
    public double[] influence() {
        if (influence == null) {
            influence = influenceOf(units);
        }
        return influence;
    }

    @Override
    public double[] influenceOf(Units others) {
        double deviation = others.labels().deviation();
        return influence(
                others,
                Arrays.stream(others.labels().values())
                        .map(value -> below(value, deviation))
                        .toArray());
    }

    @Override
    public int degree() {
        return 1;
    }

    @Override
    public Bounds range() {
        return quantile.range();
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
        return sparsity * ((place < 0 ? 0 : cumulative[place]) - quantile.probability());
    }

    /** The expansion of F at the label at this place, in the same units. */
    public Linearisation at(int place) {
        return new Woodruff(this, place < 0 ? Math.nextDown(levels[0]) : levels[place]);
    }

    @Override
    public double unit() {
        return sparsity;
    }

    /** The constants are each bin's greatest prediction, and its share of the pool. */
    @Override
    public PoolFit ofPool() {
        int[] ends = IntStream.rangeClosed(1, BINS)
                .map(bin -> place(bin / (double) BINS))
                .distinct()
                .toArray();
        double[] shares = new double[ends.length];
        Arrays.setAll(shares, bin -> cumulative[ends[bin]] - (bin == 0 ? 0 : cumulative[ends[bin - 1]]));
        return new PoolFit(value(), List.of(), new double[][] {Column.gather(levels, ends), shares}, null);
    }

    @Override
    public @Nullable Auxiliary auxiliary(Units predicted, PoolFit pool) {
        Outcomes predictions = predicted.labels();
        double[] byBin = Arrays.stream(pool.constants()[0])
                .map(value -> below(value, predictions.deviation()))
                .toArray();
        double[] own = ofSample(predictions, pool, byBin);
        double mean = Column.dot(byBin, pool.constants()[1]);
        double variance = Column.dot(
                Arrays.stream(byBin)
                        .map(share -> (share - mean) * (share - mean))
                        .toArray(),
                pool.constants()[1]);
        return variance > ROUNDING
                ? new Auxiliary(
                        influence(predicted, own),
                        sparsity * (predicted.weights().mean(own) - mean),
                        sparsity * sparsity * variance,
                        0)
                : null;
    }

    /** F is estimated at the labels' own quantile, and the difference moves that. */
    @Override
    public Correction aipw(Outcomes predictions, PoolFit pool, boolean normalized) {
        double[] byBin = Arrays.stream(pool.constants()[0])
                .map(value -> value <= cut ? 1 : 0)
                .toArray();
        double[] observed = Arrays.stream(units.labels().values())
                .map(value -> below(value, 0))
                .toArray();
        double[] misses = Column.plus(observed, -1, ofSample(predictions, pool, byBin));
        double factor = normalized ? 1 : units.weights().total() / units.poolSize();
        double share = Column.dot(byBin, pool.constants()[1])
                + factor * units.weights().mean(misses);
        return new Correction(
                sparsity * (units.weights().mean(observed) - share),
                normalized ? influence(units, misses) : Column.times(-sparsity, misses),
                0);
    }

    private static double[] ofSample(Outcomes predictions, PoolFit pool, double[] byBin) {
        double[] ends = pool.constants()[0];
        return Arrays.stream(predictions.values())
                .map(value -> byBin[Bisection.least(0, ends.length - 1, bin -> ends[bin] >= value)])
                .toArray();
    }

    /** The probability that a label lies on the lower side, given a value that it strays from. */
    private double below(double value, double deviation) {
        return deviation > 0 ? 1 / (1 + Math.exp((value - cut) / (LOGISTIC_SCALE * deviation))) : value <= last ? 1 : 0;
    }

    private double[] influence(Units of, double[] below) {
        return below.length == 0 ? below : Column.times(-sparsity, of.weights().centred(below));
    }
}
