package dev.querent.definition;

import dev.querent.stats.data.LabelScale;
import dev.querent.stats.spec.Question;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.constraints.NotNull;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One of several labels that each item gets, as a user gives it and is shown it. */
public record QuestionDefinition(
        @Schema(example = "fluency") @NotNull String name,
        @Nullable LabelScale label,
        @Nullable String predictionColumn,
        @Nullable List<String> classProbabilityColumns,
        @Nullable String knownLabelColumn,

        @Schema(description = "Its labels in the study's `priorSample`.") @Nullable
        String priorLabelColumn,

        @Schema(description = "Its labels in the study's `history`.") @Nullable
        String historyLabelColumn,

        @Nullable Aggregation aggregation,

        @Schema(description = "Shown beside this question.") @Nullable
        String instructions) {

    public static QuestionDefinition of(Question question, Prompt prompt) {
        return new QuestionDefinition(
                question.name(),
                question.label(),
                question.predictionColumn(),
                question.classProbabilityColumns(),
                question.knownLabelColumn(),
                question.priorLabelColumn(),
                question.historyLabelColumn(),
                prompt.aggregation(),
                prompt.instructions());
    }
}
