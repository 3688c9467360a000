package dev.querent.definition;

import dev.querent.problem.Problem;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.spec.Cost;
import dev.querent.stats.spec.PriorSample;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.text.Names;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The body that creates a study. */
public record StudyRequest(
        @Schema(example = "inequality") @NotNull @Pattern(regexp = Names.ID, message = Names.ID_RULE)
        String id,

        @Schema(description = "Needed, unless it is a review.", example = "wages") @OnceRequired @Nullable
        String pool,

        @Schema(
                description =
                        "How many items will be asked; with a `priorSample`, how many more. Needed, unless it has a `maxCost`.",
                example = "800")
        @Min(0)
        @OnceRequired
        @Nullable
        Integer budget,

        @Schema(description = "Drawn if it is left out.", example = "7") @Min(0) @Max(StudyRequest.MAX_SEED) @Nullable
        Long seed,

        @Nullable LabelScale label,
        @Schema(example = "prediction") @Nullable String predictionColumn,

        @Schema(description = "For category labels: a column of probabilities for each of `label.values`.") @Nullable
        List<String> classProbabilityColumns,

        @Schema(description = "Labels that some items have already. They count in full and cost no budget.") @Nullable
        String knownLabelColumn,

        @Schema(description = "The first steers the sampling, unless they have weights. Needed, unless it is a review.")
        @OnceRequired
        @Nullable
        List<StatisticSpec> statistics,

        @Nullable PolicyRequest policy,
        @Nullable History history,
        @Nullable StopRequest stop,

        @Schema(description = "What annotators see. By default, all but the model's and the statistics' columns.")
        @Nullable
        List<String> displayColumns,

        @Size(max = MAX_INSTRUCTIONS) @Nullable String instructions,

        @Schema(description = "How many annotators answer each item; 1 by default.") @Min(1) @Max(99) @Nullable
        Integer labelsPerItem,

        @Nullable Aggregation aggregation,

        @Schema(description = "Items that were drawn at random and labelled before.") @Nullable
        PriorSample priorSample,

        @Schema(description = "How many of the population each item stands for.") @Nullable
        String weightColumn,

        @Schema(description = "The clusters, such as documents, by which the pool was collected.") @Nullable
        String clusterColumn,

        @Schema(description = "Several labels for each item, in place of `label` and the prediction.") @Nullable
        List<QuestionDefinition> questions,

        @Schema(
                description = "Whether the labelling page loads items' pictures and sound from other sites."
                        + " By default it does so for a cell that is an address, and not within Markdown.")
        @Nullable
        Boolean remoteMedia,

        @Schema(description = "The columns that change places at random on the labelling page. Without it, none do.")
        @Valid
        @Nullable
        Sides sides,

        @Schema(description = "Earlier studies with the same label, whose labels train the models.")
        @Size(max = StudyRequest.MOST_HISTORY_STUDIES)
        @Nullable
        List<@NotNull String> historyStudies,

        @Size(max = StudyRequest.MAX_DESCRIPTION) @Nullable String description,
        @Nullable Cost cost,

        @Schema(description = "In place of `budget`: the most that it may spend.") @Nullable
        Double maxCost,

        @Schema(description = "In place of `pool`: a study whose labelled items this one checks.") @Nullable
        String reviews) {

    public static final int MAX_INSTRUCTIONS = 100_000;

    public static final int MAX_DESCRIPTION = 5000;
    public static final int MOST_HISTORY_STUDIES = 50;

    /** The largest whole number that JavaScript holds exactly. */
    public static final long MAX_SEED = (1L << 53) - 1;

    public String requiredPool() {
        if (pool == null) {
            throw Problem.invalid("pool", "is needed, or else reviews");
        }
        return pool;
    }

    public StudyTemplate template() {
        if (statistics == null || statistics.isEmpty()) {
            throw Problem.invalid("statistics", "must not be empty");
        }
        return new StudyTemplate(
                seed,
                label,
                predictionColumn,
                classProbabilityColumns,
                knownLabelColumn,
                statistics,
                policy,
                history,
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
}
