package dev.querent.stats.policy;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.Column;
import dev.querent.stats.data.IdHash;
import dev.querent.stats.data.Outcomes;
import dev.querent.stats.data.Units;
import dev.querent.stats.estimand.Linearisation;
import dev.querent.stats.learner.Signal;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * How far a change in each row's label moves a model's values, each over its own spread: the A-optimal rule. All labels
 * are moved at once, each in a random direction, so that what an item's partners do to its influence cancels.
 */
final class Leverage {
    /** No row counts for more than this many times the mean, as a pilot can know next to nothing of a rare value. */
    private static final double MOST = 20;

    private Leverage() {}

    /** {@code values} are those of the {@code standIn}, and {@code rows} gives the units of the pool or of the history. */
    static Signal of(
            List<Linearisation> values,
            Units standIn,
            Function<Function<Signal, double[]>, Units> rows,
            Bounds labels) {
        Signal lengths = new Signal(
                lengths(values, standIn, rows.apply(Signal::pool), labels),
                lengths(values, standIn, rows.apply(Signal::history), labels));
        return capped(lengths);
    }

    /** Scaled to a mean of about 1. */
    static Signal capped(Signal factors) {
        double mean = Arrays.stream(factors.pool()).average().orElse(0);
        return factors.update(factor -> mean > 0 ? Math.min(MOST, factor / mean) : 1);
    }

    private static double[] lengths(List<Linearisation> values, Units standIn, Units units, Bounds labels) {
        double[] squares = new double[units.size()];
        if (units.size() < 2) {
            return squares;
        }
        Units one = moved(units, labels, 1);
        Units other = moved(units, labels, -1);
        for (Linearisation value : values) {
            double variance = standIn.weights().meanSquare(value.influence());
            double[] moves = Column.plus(value.influenceOf(one), -1, value.influenceOf(other));
            Arrays.setAll(squares, i -> squares[i] + (variance > 0 ? moves[i] * moves[i] / variance : 0));
        }
        double[] steps = Column.plus(one.labels().values(), -1, other.labels().values());
        Arrays.setAll(squares, i -> steps[i] == 0 ? 0 : Math.sqrt(squares[i]) / Math.abs(steps[i]));
        return squares;
    }

    /** Each label one deviation up or down, at random; the other {@code sign} gives the other way. */
    static Units moved(Units units, Bounds labels, int sign) {
        double deviation = units.labels().deviation();
        double[] values = units.labels().values().clone();
        Arrays.setAll(
                values,
                i -> labels.clip(labels.clip(values[i]) + ((IdHash.mix(i + 1L) & 1) == 0 ? sign : -sign) * deviation));
        return units.with(Outcomes.of(values).withDeviation(deviation));
    }
}
