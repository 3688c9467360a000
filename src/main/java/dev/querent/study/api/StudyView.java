package dev.querent.study.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.querent.definition.Aggregation;
import dev.querent.definition.History;
import dev.querent.definition.QuestionDefinition;
import dev.querent.definition.Sides;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.data.Warning;
import dev.querent.stats.spec.Amendment;
import dev.querent.stats.spec.Cost;
import dev.querent.stats.spec.Policy;
import dev.querent.stats.spec.PriorSample;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StopRule;
import dev.querent.study.LinkStatus;
import dev.querent.study.StudyState;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A study with its defaults filled in.
 *
 * @param poolSize the items that it covers: those that the pool held when it was created, or last took in new ones
 * @param warnings about what annotators see; absent if there are none
 * @param questions empty unless it has them; the label and its columns are then the first one's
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
        Instant createdAt,
        List<QuestionDefinition> questions,
        List<Amendment> amendments,
        @Nullable Boolean remoteMedia,
        @Nullable Sides sides,

        @JsonInclude(JsonInclude.Include.NON_EMPTY) @Nullable
        List<Warning> warnings,

        List<String> historyStudies,
        @Nullable String description,

        @Schema(description = "The name of the token that made it; not known of what release 0.2.0 stored.") @Nullable
        String createdBy,

        @Schema(description = "The monitor that it is a batch of.") @Nullable
        String monitor,

        @Nullable Cost cost,

        @Schema(description = "With it, `budget` is the number of items that it is expected to buy.") @Nullable
        Double maxCost,

        @Schema(description = "The study that it checks.") @Nullable
        String reviews) {}
