package dev.querent.stats.estimand;

import dev.querent.stats.data.Column;
import dev.querent.stats.data.Outcomes;
import dev.querent.stats.data.Units;
import dev.querent.stats.data.Warning;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@link Quantile} q on some units. Unit i's influence is s·(F(q) − [yᵢ ≤ q]). */
final class LabelQuantile extends Woodruff {
    /** The logistic curve that is nearest to a normal one has this scale. */
    private static final double LOGISTIC_SCALE = 0.59;

    /** Between the last label on the lower side and the next. */
    private final double cut;

    LabelQuantile(Quantile quantile, Units units) {
        super(quantile.probability(), quantile.range(), units, units.labels().column(), i -> 1);
        int next = Arrays.binarySearch(levels(), last) + 1;
        cut = next > 0 && next < levels().length ? last / 2 + levels()[next] / 2 : last;
    }

    private LabelQuantile(LabelQuantile other, double last) {
        super(other, last);
        cut = last;
    }

    @Override
    public Linearisation at(int place) {
        return new LabelQuantile(this, place < 0 ? Math.nextDown(levels()[0]) : levels()[place]);
    }

    @Override
    public Warning whyUndefined() {
        return new Warning("undefined", "The statistic has no value, because there are no labels.");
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

    /** The constants are each bin's greatest prediction, and its share of the pool. */
    @Override
    public PoolFit ofPool() {
        double[] ends = binEnds();
        double[] shares = new double[ends.length];
        Arrays.setAll(shares, bin -> shareUpTo(ends[bin]) - (bin == 0 ? 0 : shareUpTo(ends[bin - 1])));
        return new PoolFit(value(), List.of(), new double[][] {ends, shares}, null);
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
                        unit() * (predicted.weights().mean(own) - mean),
                        unit() * unit() * variance,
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
                unit() * (units.weights().mean(observed) - share),
                normalized ? influence(units, misses) : Column.times(-unit(), misses),
                0);
    }

    private static double[] ofSample(Outcomes predictions, PoolFit pool, double[] byBin) {
        double[] ends = pool.constants()[0];
        return Arrays.stream(predictions.values())
                .map(value -> byBin[bin(ends, value)])
                .toArray();
    }

    /** The probability that a label lies on the lower side, given a value that it strays from. */
    private double below(double value, double deviation) {
        return deviation > 0 ? 1 / (1 + Math.exp((value - cut) / (LOGISTIC_SCALE * deviation))) : value <= last ? 1 : 0;
    }

    private double[] influence(Units of, double[] below) {
        return below.length == 0 ? below : Column.times(-unit(), of.weights().centred(below));
    }
}
