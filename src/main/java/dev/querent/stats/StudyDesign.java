package dev.querent.stats;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that decides a study's draws, apart from its pool, its answers and its current budget.
 *
 * @param classProbabilityColumns for category labels, one column for each of the scale's values, or empty
 * @param statistics those given at creation, which alone can steer
 */
public record StudyDesign(
        LabelScale label,
        @Nullable String predictionColumn,
        List<String> classProbabilityColumns,
        @Nullable String knownLabelColumn,
        @Nullable String historyLabelColumn,
        List<StatisticSpec> statistics,
        Policy policy,
        @Nullable StopRule stop,
        long seed,
        int firstBudget) {}
