package dev.querent.stats.report;

import dev.querent.stats.design.Draws;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The numbers behind an estimate. The probabilities, predictions and columns have an entry for each position of the
 * {@link Draws}, followed by one for each known label.
 *
 * <p>Over the entries with a label, let w = 1/probability, z be the column {@code influence}, and X the columns {@code x0},
 * {@code x1}, …. With D = diag(w/(the mean w of the drawn ones)), the calibrated estimate is {@code classical} +
 * gap·(XᵀDX + I)⁻¹(XᵀDz + prior) (+ {@code secondOrder}, which only the energy distance has), kept within the statistic's range. With no such columns it is {@code classical}. Where a statistic has
 * several values, each has its own columns and constants, with its name in brackets.
 *
 * @param predictions coded; the user's, or else the refitted ones; null if there are neither
 * @param knownRows the pool's rows whose label was known
 * @param columns those of the statistic's "column" and "otherColumn", {@code refittedPrediction}, {@code influence} and {@code x0},
 *     {@code x1}, … that apply; the last kinds are NaN where there is no label
 * @param constants those of {@code poolSize}, {@code predictionsOnly}, {@code classical}, {@code gap0}, {@code gap1}, …
 *     and {@code prior0}, {@code prior1}, … that apply
 */
public record SampleView(
        double[] probabilities,
        double @Nullable [] predictions,
        int[] knownRows,
        double[] knownLabels,
        Map<String, double[]> columns,
        Map<String, Double> constants) {}
