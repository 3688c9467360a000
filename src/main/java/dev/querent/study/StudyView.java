package dev.querent.study;

import dev.querent.stats.data.LabelScale;
import dev.querent.stats.spec.Policy;
import dev.querent.stats.spec.PriorSample;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StopRule;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A study with its defaults filled in.
 *
 * @param poolSize the items that the pool held when the study was created
 */
public record StudyView(
        String id,
        String pool,
        int poolSize,
        int budget,
        int firstBudget,
        long seed,
        StudyState state,
        boolean paused,
        LabelScale label,
        @Nullable String predictionColumn,
        List<String> classProbabilityColumns,
        @Nullable String knownLabelColumn,
        @Nullable PriorSample priorSample,
        @Nullable String weightColumn,
        @Nullable String clusterColumn,
        List<StatisticSpec> statistics,
        Policy policy,
        @Nullable History history,
        @Nullable StopRule stop,
        List<String> displayColumns,
        @Nullable String instructions,
        int labelsPerItem,
        Aggregation aggregation,
        List<LinkStatus> links,
        Instant createdAt) {}
