package dev.querent.study.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.querent.study.Progress;
import dev.querent.study.Study;
import dev.querent.study.StudyState;
import dev.querent.study.StudyTexts;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** How far a study has come. Counts are of items. */
record Status(
        StudyState state,
        int budget,
        int poolSize,
        int round,
        int drawn,
        int issued,
        int labelled,
        int skipped,

        @Schema(description = "Issued items with no answer yet, leased or not.")
        int pending,

        @Schema(description = "Since when the next round is being planned.") @Nullable
        Instant preparingSince,

        @Nullable String stopReason,

        @Schema(description = "Whether an admin has switched the stop rule off.")
        boolean ignoreStop,

        @Nullable String error,

        @Schema(description = "Items that the pool has gained and the study does not cover; absent if there are none.")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable
        Integer newItems,

        @Schema(description = "Present while its texts are being embedded.") @JsonInclude(JsonInclude.Include.NON_NULL)
        StudyTexts.@Nullable Embedding embedding,

        @Schema(description = "In a study with costs: that of the issued items.")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable
        Double spent,

        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double maxCost) {
    /** An error can quote a cell, so only the owner gets it. */
    static Status of(
            Study study,
            Progress progress,
            int newItems,
            StudyTexts.@Nullable Embedding embedding,
            @Nullable Double spent,
            boolean forOwner) {
        return new Status(
                progress.state(),
                progress.budget(),
                study.pool().size(),
                progress.rounds(),
                progress.drawn(),
                progress.issued(),
                progress.labelled(),
                progress.skipped(),
                progress.pending(),
                progress.finishing() && progress.state() != StudyState.PREPARING ? null : progress.planningSince(),
                progress.state() == StudyState.PREPARING ? null : progress.stopReason(),
                progress.stopIgnored(),
                forOwner || progress.error() == null
                        ? progress.error()
                        : "The next round could not be planned. The study's owner can see why.",
                newItems == 0 ? null : newItems,
                embedding,
                spent,
                study.design().maxCost());
    }
}
