package dev.querent.stats.estimand;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.Column;
import dev.querent.stats.data.Outcomes;
import dev.querent.stats.data.Units;
import dev.querent.stats.data.Warning;
import dev.querent.stats.kernel.ShareKernel;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The highest threshold of a score that keeps some share of the positives. It is a quantile of the positives' scores: the least
 * score at which their distribution function passes 1 − recall.
 *
 * @param range that of the pool's scores
 */
public record RecallThreshold(double recall, ShareKernel positive, Bounds range) implements Estimand {
    /** Turns "passes" into "reaches". */
    private static final double JUST_PAST = 1e-10;

    @Override
    public List<String> names() {
        return List.of();
    }

    @Override
    public List<Linearisation> linearise(Units units) {
        return List.of(new Expansion(this, units, positive.project(units)));
    }

    /** Item i's influence is s·yᵢ·(F(c) − [aᵢ ≤ c])/ȳ, where F is the positives' distribution function and c the cut. */
    private static final class Expansion extends Woodruff {
        private final RecallThreshold threshold;
        private final double positives;

        /** F(c). */
        private final double missed;

        Expansion(RecallThreshold threshold, Units units, double[] labels) {
            super(1 - threshold.recall + JUST_PAST, threshold.range, units, units.column(), i -> labels[i]);
            this.threshold = threshold;
            positives = labels.length == 0 ? 0 : units.weights().mean(labels);
            missed = shareUpTo(last);
        }

        private Expansion(Expansion other, double last) {
            super(other, last);
            threshold = other.threshold;
            positives = other.positives;
            missed = shareUpTo(last);
        }

        /** Just below the next positive's score, which is the threshold in question, so that an unseen positive in between counts as missed. */
        @Override
        public Linearisation at(int place) {
            return new Expansion(
                    this, place + 1 < levels().length ? Math.nextDown(levels()[place + 1]) : levels()[place]);
        }

        @Override
        public Warning whyUndefined() {
            return Warning.of(
                    "undefined",
                    "The statistic has no value, because no label is of the positive class.%s",
                    units.size() == units.poolSize() ? "" : " More labels may change that.");
        }

        @Override
        public double[] influenceOf(Units others) {
            return centred(others, terms(others, score -> score));
        }

        @Override
        public double[] exposureOf(Units some) {
            return Column.times(1 / positives, threshold.positive.project(some));
        }

        @Override
        public boolean countsEvents() {
            return true;
        }

        /** The constants are each bin's greatest score, and the pool's means of p and of p² within the bin. */
        @Override
        public PoolFit ofPool() {
            double[] ends = binEnds();
            double[] chances = threshold.positive.project(units);
            double[][] constants = {ends, new double[ends.length], new double[ends.length]};
            for (int i = 0; i < chances.length && ends.length > 0; i++) {
                int bin = bin(ends, units.column().get(i));
                double share = units.weights().share(i, 1);
                constants[1][bin] += share * chances[i];
                constants[2][bin] += share * chances[i] * chances[i];
            }
            return new PoolFit(value(), List.of(), constants, null);
        }

        @Override
        public @Nullable Auxiliary auxiliary(Units predicted, PoolFit pool) {
            double[] ends = pool.constants()[0];
            if (ends.length == 0) {
                return null;
            }
            double[] slopes = Arrays.stream(ends).map(this::slope).toArray();
            double mean = Column.dot(slopes, pool.constants()[1]);
            double variance =
                    Column.dot(Arrays.stream(slopes).map(slope -> slope * slope).toArray(), pool.constants()[2])
                            - mean * mean;
            double[] own = terms(predicted, score -> ends[bin(ends, score)]);
            return variance > 0
                    ? new Auxiliary(
                            centred(predicted, own), mean - predicted.weights().mean(own), variance, 0)
                    : null;
        }

        /** F is estimated at the labels' own threshold, and the difference moves that. */
        @Override
        public Correction aipw(Outcomes predictions, PoolFit pool, boolean normalized) {
            Auxiliary predicted = auxiliary(units.with(predictions), pool);
            if (predicted == null) {
                return classical();
            }
            double[] ends = pool.constants()[0];
            double ofSample = units.weights().mean(terms(units.with(predictions), score -> ends[bin(ends, score)]));
            double excess = normalized ? 0 : units.weights().total() / units.poolSize() - 1;
            return new Correction(
                    predicted.gap() - excess * ofSample, Column.plus(influence(), -1, predicted.influence()), 0);
        }

        private double slope(double score) {
            return unit() * (missed - (score <= last ? 1 : 0)) / positives;
        }

        private double[] terms(Units some, DoubleUnaryOperator rounding) {
            double[] chances = threshold.positive.project(some);
            return IntStream.range(0, chances.length)
                    .mapToDouble(i -> chances[i]
                            * slope(rounding.applyAsDouble(some.column().get(i))))
                    .toArray();
        }

        /** What is 0 on paper stays so, or it would pass for a very small variance. */
        private static double[] centred(Units some, double[] terms) {
            double mean = terms.length == 0 ? 0 : some.weights().mean(terms);
            return Math.abs(mean)
                            > 1e-12 * Arrays.stream(terms).map(Math::abs).max().orElse(0)
                    ? some.weights().centred(terms)
                    : terms;
        }
    }
}
