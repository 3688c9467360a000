package dev.querent.stats.design;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.Column;
import dev.querent.stats.data.SortOrder;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * One stage of a design: the units that it left to chance, and what each does to a value.
 *
 * @param units their numbers, in ascending order; two values move together through the units that they share
 * @param effects each unit's standard deviation, with its sign
 * @param shares each unit's share of what the value is an average over, on the scale of the effects
 * @param carried the share of the value that rests on these units at all
 * @param correction what the sum of squares is multiplied by, for the mean that the units were centred on
 * @param counted the part of that sum that another stage has counted already
 */
public record UnitEffects(
        Unit unit,
        int[] units,
        double[] effects,
        double[] shares,
        double carried,
        double correction,
        @Nullable ErrorTerms counted,
        double variance) {
    /** The variance is kept, as each of a curve's many covariances needs it. */
    UnitEffects(
            Unit unit,
            int[] units,
            double[] effects,
            double[] shares,
            double carried,
            double correction,
            @Nullable ErrorTerms counted) {
        this(
                unit,
                units,
                effects,
                shares,
                carried,
                correction,
                counted,
                Math.max(
                        0,
                        correction
                                * (Column.dot(effects, effects)
                                        - (counted == null ? 0 : counted.covariance(counted)))));
    }

    public enum Unit {
        ITEM,
        CLUSTER
    }

    static UnitEffects ofItems(Selection items, SampleDesign.ItemEffects all, IntToDoubleFunction loading) {
        double[] effects = new double[items.size()];
        double[] shares = new double[items.size()];
        double carried = 0;
        for (int i = 0; i < effects.length; i++) {
            double factor = loading.applyAsDouble(i);
            effects[i] = factor * all.deletions()[i];
            shares[i] = factor * all.shares()[i];
            carried += factor > 0 ? all.shares()[i] : 0;
        }
        return new UnitEffects(Unit.ITEM, items.entries(), effects, shares, carried, 1, null);
    }

    /** These items' totals in each cluster, where {@code count} clusters were drawn in all. */
    UnitEffects byCluster(Selection items, int count, @Nullable ErrorTerms alreadyCounted) {
        SortOrder order = items.population().clusters().sortOrder();
        int[] clusters = Arrays.stream(order.levels()).mapToInt(k -> (int) k).toArray();
        double[] totals = new double[clusters.length];
        double[] totalShares = new double[clusters.length];
        for (int i = 0; i < effects.length; i++) {
            totals[order.ranks()[i]] += effects[i];
            totalShares[order.ranks()[i]] += shares[i];
        }
        return new UnitEffects(
                Unit.CLUSTER, clusters, totals, totalShares, carried, count / Math.max(1, count - 1.0), alreadyCounted);
    }

    double covariance(UnitEffects other) {
        return Bounds.around(0, Math.sqrt(variance()) * Math.sqrt(other.variance()))
                .clip(product(other));
    }

    /** The effects of deleting each unit. An item's are that already; a cluster pulls the value toward itself by its share. */
    public double[] deletions() {
        double total = Arrays.stream(shares).sum();
        double[] deletions = effects.clone();
        for (int k = 0; unit == Unit.CLUSTER && total > 0 && k < deletions.length; k++) {
            deletions[k] /= 1 - carried * shares[k] / total;
        }
        return deletions;
    }

    /** The number of equal units that would carry the value as these do: Kish's (Σh)²/Σh². Infinite if none does. */
    public double effectiveCount() {
        double squares = Column.dot(shares, shares);
        return squares > 0 ? Math.pow(Arrays.stream(shares).sum(), 2) / squares : Double.POSITIVE_INFINITY;
    }

    private double product(UnitEffects other) {
        return correction
                * (overSharedUnits(other)
                        - (counted == null || other.counted == null ? 0 : counted.covariance(other.counted)));
    }

    private double overSharedUnits(UnitEffects other) {
        if (Arrays.equals(units, other.units)) {
            return Column.dot(effects, other.effects);
        }
        double sum = 0;
        for (int i = 0, j = 0; i < units.length && j < other.units.length; ) {
            int order = Integer.compare(units[i], other.units[j]);
            sum += order == 0 ? effects[i] * other.effects[j] : 0;
            i += order <= 0 ? 1 : 0;
            j += order >= 0 ? 1 : 0;
        }
        return sum;
    }
}
