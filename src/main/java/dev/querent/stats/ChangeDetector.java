package dev.querent.stats;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.report.Estimate;
import java.util.Arrays;
import java.util.Set;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * Tells when a run of independent estimates has passed a limit: a mixture of Shiryaev-Roberts statistics (Shin, Ramdas and
 * Rinaldo 2023). With z the normal score of a one-sided p-value at the limit, each keeps R ← (1 + R)·exp(λz − λ²/2), and the
 * evidence is their mean. While no truth is past the limit, it takes at least A estimates, on average, to reach A.
 */
public final class ChangeDetector {
    /** The shifts that it looks for, in standard errors. */
    private static final double[] SHIFTS = {0.5, 1, 2, 3};

    /** No p-value is trusted further out. */
    private static final double MOST_Z = 5;

    private static final Set<String> ROUGH = Set.of(
            Estimate.LONG_TAIL,
            "dominant_items",
            "heavy_items",
            "few_labels",
            "few_clusters",
            "dominant_cluster",
            "many_skips",
            "budget_lowered",
            "not_a_random_sample",
            "bunched_labels");

    private final double[] statistics = new double[SHIFTS.length];

    /** Takes the next p-value, and gives the evidence so far. */
    public double add(double pValue) {
        double z = Bounds.around(0, MOST_Z).clip(NormalDistribution.of(0, 1).inverseSurvivalProbability(pValue));
        Arrays.setAll(statistics, k -> (1 + statistics[k]) * Math.exp(SHIFTS[k] * z - SHIFTS[k] * SHIFTS[k] / 2));
        return Arrays.stream(statistics).average().orElseThrow();
    }

    /** Whether an estimate warns that its p-values may be too small. */
    public static boolean mayMislead(Estimate estimate) {
        return estimate.warnings().stream().anyMatch(warning -> ROUGH.contains(warning.code()));
    }
}
