package dev.querent.study.amendment;

import static java.util.Objects.requireNonNullElse;

import dev.querent.definition.Sides;
import dev.querent.definition.StudyRequest;
import dev.querent.stats.spec.Policy;
import dev.querent.study.Progress;
import dev.querent.study.Study;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What may change in a study. Any change also lets a failed study try again. */
public record StudyChange(
        @Schema(
                description =
                        "A higher one adds to the sample, and a lower one can go down to what has been issued. Every label is kept.",
                example = "1200")
        @Min(1)
        @Nullable
        Integer budget,

        @Schema(description = "Stops new queries; answers still count.") @Nullable
        Boolean paused,

        @Schema(description = "Switches the stop rule off, which lifts a stop; or on again.") @Nullable
        Boolean ignoreStop,

        @Schema(description = "Another prediction, which must not have learned from this study's labels.") @Nullable
        String predictionColumn,

        @Schema(description = "The same for category labels, as probabilities.") @Nullable
        List<String> classProbabilityColumns,

        @Schema(description = "The question that the new prediction is for, if there are several.") @Nullable
        String question,

        @Schema(description = "Replaces the policy's features.") @Nullable
        List<String> featureColumns,

        @Schema(description = "Replaces the way that free text is read.")
        Policy.@Nullable Text text,

        @Schema(
                description =
                        "Covers the items that the pool has gained. Until a round is drawn, false takes that back.")
        @Nullable
        Boolean includeNewItems,

        @Schema(description = "Replaces the columns that annotators see.") @Nullable
        List<@NotNull String> displayColumns,

        @Schema(description = "An empty text removes them.") @Size(max = StudyRequest.MAX_INSTRUCTIONS) @Nullable
        String instructions,

        @Nullable Boolean remoteMedia,

        @Schema(description = "With no columns on either side, nothing changes places any more.") @Valid @Nullable
        Sides sides,

        @Schema(description = "Only a lower one. Every item's label is then made of its first so many answers.")
        @Min(1)
        @Nullable
        Integer labelsPerItem,

        @Schema(description = "An empty text removes it.") @Size(max = StudyRequest.MAX_DESCRIPTION) @Nullable
        String description,

        @Schema(description = "A higher one, in a study that has one.") @Nullable
        Double maxCost) {
    boolean changesTask() {
        return displayColumns != null
                || instructions != null
                || remoteMedia != null
                || sides != null
                || labelsPerItem != null;
    }

    boolean predicts() {
        return predictionColumn != null || classProbabilityColumns != null;
    }

    boolean amends() {
        return predicts() || question != null || featureColumns != null || text != null || includeNewItems != null;
    }

    /** What it changes beside the study's amendments, which say so themselves. */
    public List<String> inWords(Study old, Progress before) {
        return Stream.of(
                        budget != null && budget > before.budget()
                                ? "The budget was raised from %d to %d.".formatted(before.budget(), budget)
                                : null,
                        paused == null || paused == before.paused()
                                ? null
                                : paused ? "The study was paused." : "The study was resumed.",
                        ignoreStop == null || ignoreStop == before.stopIgnored()
                                ? null
                                : "The stop rule was switched " + (ignoreStop ? "off." : "on."),
                        instructions == null
                                        || instructions.equals(
                                                requireNonNullElse(old.task().instructions(), ""))
                                ? null
                                : "The instructions changed.",
                        displayColumns == null
                                        || displayColumns.equals(old.task().displayColumns())
                                ? null
                                : "The columns on show changed.",
                        sides == null
                                        || Objects.equals(
                                                sides.isNone() ? null : sides,
                                                old.task().sides())
                                ? null
                                : "The sides changed.",
                        remoteMedia == null || remoteMedia.equals(old.task().remoteMedia())
                                ? null
                                : "Media from other sites were " + (remoteMedia ? "allowed." : "barred."),
                        description == null || description.equals(requireNonNullElse(old.description(), ""))
                                ? null
                                : "The description changed.")
                .filter(Objects::nonNull)
                .toList();
    }
}
