package dev.querent.stats.sample;

import dev.querent.stats.data.Band;
import dev.querent.stats.data.Bisection;
import dev.querent.stats.data.Covariate;
import dev.querent.stats.data.Outcomes;
import dev.querent.stats.data.Weights;
import dev.querent.stats.design.EarlierDraw;
import dev.querent.stats.design.PermanentRandomNumbers;
import dev.querent.stats.design.SmallestKeys;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A few items that stand for a whole pool or group, labelled or not, so that an interval can ask what an item that the
 * sample has missed would do. They are a priority sample (Duffield, Lund and Thorup 2007) that favours heavy items and
 * those with an unusual prediction or column.
 *
 * @param counts how many items each stands for
 * @param draw what gives each its probability of having a label
 */
public record StandIns(double[] counts, EarlierDraw draw) implements Serializable {
    private static final int LEAST = 100;
    private static final int FOR_A_VALUE = 10;
    private static final int MOST = 1000;

    /** Some rows of a pool, and how many items each stands for. */
    record Choice(int[] rows, double[] counts) {}

    static Choice choose(PoolColumns pool, @Nullable Outcomes predictions, int values) {
        double[] sizes = new double[pool.size()];
        Arrays.fill(sizes, 1);
        if (predictions != null) {
            addDistance(predictions.values(), sizes);
        }
        for (Covariate covariate : pool.covariates().list()) {
            if (covariate.bands().size() > 1) {
                List<Band> bands = covariate.bands();
                addRarity(
                        Arrays.stream(covariate.values().values())
                                .map(score -> Bisection.least(
                                        0, bands.size(), k -> bands.get(k).from() > score))
                                .toArray(),
                        sizes);
            } else if (covariate.kind() == Covariate.Kind.NUMBER) {
                addDistance(covariate.values().values(), sizes);
            } else {
                addRarity(covariate.values().values(), sizes);
            }
        }
        if (!pool.sampled()) {
            // Known labels cannot be missed, so they serve only where there is little else.
            Arrays.stream(pool.knownRows()).forEach(row -> sizes[row] /= pool.size());
        }
        int count = Math.min(pool.size(), Math.max(LEAST, Math.min(MOST, FOR_A_VALUE * values)));
        var queue = new SmallestKeys(count + 1);
        for (int row = 0; row < sizes.length; row++) {
            sizes[row] *= pool.population().weight(row);
            queue.offer(row, PermanentRandomNumbers.uniform(row + 1L) / sizes[row]);
        }
        SmallestKeys.Sorted first = queue.drain();
        double threshold = count < pool.size() ? first.keys()[count] : Double.POSITIVE_INFINITY;
        int[] rows = Arrays.copyOf(first.rows(), count);
        return new Choice(
                rows,
                Arrays.stream(rows)
                        .mapToDouble(row -> Math.max(1, 1 / (threshold * sizes[row])))
                        .toArray());
    }

    /** Each item's distance from the mean, over the mean of those distances. */
    private static void addDistance(double[] values, double[] sizes) {
        double mean = Weights.unit(values.length).mean(values);
        double usual = 0;
        for (double value : values) {
            usual += Math.abs(value - mean) / values.length;
        }
        for (int row = 0; row < sizes.length && usual > 0 && Double.isFinite(usual); row++) {
            sizes[row] += Math.abs(values[row] - mean) / usual;
        }
    }

    /** As much for each class in all, however few items it has. Codes start at −1. */
    private static void addRarity(double[] codes, double[] sizes) {
        int[] counts = new int[2 + (int) Arrays.stream(codes).max().orElse(0)];
        Arrays.stream(codes).forEach(code -> counts[1 + (int) code]++);
        double each = codes.length
                / (double) Arrays.stream(counts).filter(count -> count > 0).count();
        Arrays.setAll(sizes, row -> sizes[row] + each / counts[1 + (int) codes[row]]);
    }
}
