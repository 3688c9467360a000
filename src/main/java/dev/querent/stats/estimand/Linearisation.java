package dev.querent.stats.estimand;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.Column;
import dev.querent.stats.data.Outcomes;
import dev.querent.stats.data.Units;
import dev.querent.stats.data.Warning;
import dev.querent.stats.spec.EstimateOptions.Scope;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** One value of an {@link Estimand} on some units, with its first-order expansion there. */
public interface Linearisation {
    /** NaN if there is none. */
    double value();

    Warning whyUndefined();

    /** zᵢ: the value moves by about the weighted mean of these. Callers must not change the array. */
    double[] influence();

    /** The influence that other units, such as predictions, have under this expansion's slopes. */
    double[] influenceOf(Units others);

    /** What is left of the influence when that of the same units with other labels is taken away. */
    default double[] influenceBeyond(Units predicted) {
        return Column.plus(influence(), -1, influenceOf(predicted));
    }

    /** r, the number of items in the sets that it averages over. */
    int degree();

    Bounds range();

    /** For units that are a pool's predictions: what an estimate will need of them. */
    PoolFit ofPool();

    /** What a sample's predictions can tell of its error, given the pool's; null if nothing. */
    @Nullable
    Auxiliary auxiliary(Units predicted, PoolFit pool);

    /** The AIPW estimator of Wang, Huo, Peng and Zou (ICML 2026), which takes predictions at face value. */
    Correction aipw(Outcomes predictions, PoolFit pool, boolean normalized);

    default boolean defined() {
        return Double.isFinite(value());
    }

    /** Whether no label would move it, as a root has no slope at 0. It then says nothing of any error. */
    default boolean flat() {
        return false;
    }

    /** The labels' own estimate. */
    default Correction classical() {
        return new Correction(0, influence(), 0);
    }

    /** The value after a first-order shift. It never falls as the shift grows. */
    default double shifted(double shift) {
        return value() + shift;
    }

    /** How far a further step moves the shifted value, for the end of an interval. */
    default double moved(double shift, double step) {
        return step;
    }

    /** A factor of the influence that is itself estimated, and so differs between two linearisations of one value. */
    default double unit() {
        return 1;
    }

    /** How strongly a unit pulls a fitted model toward itself, from 0 to 1. */
    default double leverage(int item) {
        return 0;
    }

    /** Whether no label, however far out, gives a unit an influence without limit. */
    default boolean bounded() {
        UStatistic statistic = kernels();
        return statistic != null && statistic.bounded();
    }

    /** Whether it counts the items of which something holds, so that one item is as large an event as any other. */
    default boolean countsEvents() {
        UStatistic statistic = kernels();
        return statistic != null && statistic.countsEvents();
    }

    /** How much of the value each of some units carries, for each unit of its weight: its part of the divisor. */
    default double[] exposureOf(Units some) {
        return DoubleStream.generate(() -> 1).limit(some.size()).toArray();
    }

    /** What each unit would add to that divisor if it joined the sample, so that no weight takes the value past its own. */
    default double[] pullOf(Units some) {
        return exposureOf(some);
    }

    /** Why these units, which give it a value, say nothing of how far off that is; else null. */
    default @Nullable Warning whyUnbounded() {
        return null;
    }

    /** The paper's own variance for AIPW, or NaN if it gives none. */
    default double paperVariance(Outcomes predictions, PoolFit pool, Scope scope) {
        return Double.NaN;
    }

    /** The value as a function of kernels' means, if it is one. Whatever is proved or bounded stands on this. */
    default @Nullable UStatistic kernels() {
        return null;
    }

    /** The vector whose squared length the value is, if it is one. */
    default @Nullable SquaredNorm squaredNorm() {
        return null;
    }

    /**
     * An estimator's result.
     *
     * @param shift from the labels' own value, for {@link #shifted}; NaN if the estimator has none
     * @param residuals eᵢ, the part of each unit's influence that the estimator leaves to chance
     * @param noise the variance that comes of using random sets in place of all of them
     */
    record Correction(double shift, double[] residuals, double noise) {}

    /**
     * The predictions' own influence in a sample.
     *
     * @param gap their value over the pool, less that over the sample
     */
    record Auxiliary(double[] influence, double gap, double poolVariance, double noise) {}
}
