package dev.querent.definition;

import static java.util.Objects.requireNonNullElse;

import dev.querent.definition.items.PoolView;
import dev.querent.problem.Problem;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.spec.Cost;
import dev.querent.stats.spec.PriorSample;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.statistic.ColumnChecks;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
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
        @Valid @Nullable Sides sides,

        @Schema(description = "Earlier studies with the same label, whose labels train the models.")
        @Size(max = StudyRequest.MOST_HISTORY_STUDIES)
        @Nullable
        List<@NotNull String> historyStudies,

        @Size(max = StudyRequest.MAX_DESCRIPTION) @Nullable String description,
        @Nullable Cost cost) {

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
                sides,
                historyStudies,
                description,
                cost);
    }

    /** For a backtest or a command, which has no stored studies to learn from. */
    public void refuseHistoryStudies(String path) {
        if (historyStudies != null && !historyStudies.isEmpty()) {
            throw Problem.invalid(
                    path + "historyStudies",
                    "are only for a study in the service; give labelled items as a history instead");
        }
    }

    /** The most items of this pool that can be asked. */
    public long unlabelledIn(PoolView pool) {
        QuestionDefinition first = questions == null || questions.isEmpty() ? null : questions.get(0);
        return Stream.of(
                        knownLabelColumn,
                        priorSample == null ? null : priorSample.labelColumn(),
                        first == null ? null : first.knownLabelColumn(),
                        first == null ? null : first.priorLabelColumn())
                .filter(Objects::nonNull)
                .flatMap(name -> pool.column(name).stream())
                .findFirst()
                .map(labels -> ColumnChecks.mostUnlabelled(
                        labels,
                        requireNonNullElse(first == null ? label : first.label(), LabelScale.NUMBER),
                        pool.size()))
                .orElse((long) pool.size());
    }
}
