package dev.querent.stats.design;

import dev.querent.stats.data.Column;
import dev.querent.stats.data.Warning;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/**
 * Every item's trimmed score for one round, and how it came about.
 *
 * @param learner what made the scores
 * @param tau the weight that the raw scores had against uniform sampling
 */
public record Scores(double[] values, String learner, double tau, List<Warning> warnings) {
    public static final String UNIFORM = "uniform";

    public static final Warning SIMPLER_MODEL = new Warning(
            "simpler_model",
            "A model could not be fitted to these labels, so a simpler one stands in. Intervals stay valid, but may be wider.");

    /** Even at τ = 1, no item is left without a chance. */
    private static final double LEAST = 1e-12;

    public static Scores uniform(int size) {
        double[] ones = new double[size];
        Arrays.fill(ones, 1);
        return new Scores(ones, UNIFORM, 0, List.of());
    }

    /**
     * Replaces each raw score V by τ·V/mean(V) + 1 − τ, with the mean taken within the item's group. Negative values count
     * as 0, and a group of zeros is sampled uniformly.
     */
    public static void trim(double[] raw, double tau, byte[] groups) {
        double[] means = new double[Byte.MAX_VALUE + 1];
        int[] counts = new int[means.length];
        for (byte group : groups) {
            counts[group]++;
        }
        for (int row = 0; row < raw.length; row++) {
            raw[row] = raw[row] > 0 ? raw[row] : 0;
            means[groups[row]] += raw[row] / counts[groups[row]];
        }
        for (int row = 0; row < raw.length; row++) {
            double mean = means[groups[row]];
            raw[row] = mean > 0 ? Math.max(LEAST, tau * (raw[row] / mean) + (1 - tau)) : 1;
        }
    }

    public Scores with(Warning warning) {
        return new Scores(
                values,
                learner,
                tau,
                Stream.concat(warnings.stream(), Stream.of(warning)).toList());
    }

    /** Each times a factor, and then with a mean of 1 again. */
    Scores times(IntToDoubleFunction factor) {
        double[] scaled = new double[values.length];
        Arrays.setAll(scaled, row -> values[row] * factor.applyAsDouble(row));
        return new Scores(Column.times(1 / Arrays.stream(scaled).average().orElse(1), scaled), learner, tau, warnings);
    }
}
