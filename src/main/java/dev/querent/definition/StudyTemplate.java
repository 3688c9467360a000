package dev.querent.definition;

import dev.querent.stats.data.LabelScale;
import dev.querent.stats.spec.PriorSample;
import dev.querent.stats.spec.StatisticSpec;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotEmpty;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A study's body without its id, pool and budget. */
public record StudyTemplate(
        @Nullable Long seed,
        @Nullable LabelScale label,
        @Nullable String predictionColumn,
        @Nullable List<String> classProbabilityColumns,
        @Nullable String knownLabelColumn,
        @NotEmpty List<StatisticSpec> statistics,
        @Nullable PolicyRequest policy,
        @Nullable History history,
        @Nullable StopRequest stop,
        @Nullable List<String> displayColumns,
        @Nullable String instructions,
        @Nullable Integer labelsPerItem,
        @Nullable Aggregation aggregation,
        @Nullable PriorSample priorSample,
        @Nullable String weightColumn,
        @Nullable String clusterColumn,
        @Nullable List<QuestionDefinition> questions,
        @Nullable Boolean remoteMedia,
        @Valid @Nullable Sides sides) {

    public StudyTemplate withPolicy(@Nullable PolicyRequest otherPolicy, @Nullable History otherHistory) {
        return new StudyTemplate(
                seed,
                label,
                predictionColumn,
                classProbabilityColumns,
                knownLabelColumn,
                statistics,
                otherPolicy,
                otherHistory,
                stop,
                displayColumns,
                instructions,
                labelsPerItem,
                aggregation,
                priorSample,
                weightColumn,
                clusterColumn,
                questions,
                remoteMedia,
                sides);
    }
}
