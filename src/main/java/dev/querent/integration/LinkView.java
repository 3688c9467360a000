package dev.querent.integration;

import dev.querent.integration.tool.ToolName;
import dev.querent.problem.Problem;
import dev.querent.study.LinkStatus;
import dev.querent.text.EnumWords;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A link, as the API shows it: never with its secrets. */
@Schema(name = "Link")
record LinkView(
        ToolName platform,
        @Schema(example = "https://labels.example.com") String url,
        @Schema(example = "12") String project,
        @Nullable String field,

        @Schema(description = "What the registered webhook calls; null if none is registered.") @Nullable
        String callbackUrl,

        int pollSeconds,
        State state,

        @Schema(description = "Tasks that have reached the platform.")
        int pushed,

        @Schema(description = "Tasks that are still to be sent, or whose fate is not yet known.")
        int waiting,

        @Schema(description = "Answers that count, skips included.")
        int received,

        @Schema(description = "Answers that cannot be used until someone mends them on the platform.")
        int refused,

        @Schema(description = "The first of those.") List<Refusal> refusals,

        @Schema(
                description =
                        "The first of the waiting items whose tasks the platform refuses. Each poll tries them again.")
        List<RefusedItem> refusedItems,

        @Schema(description = "When the platform was last read to its end.") @Nullable
        Instant lastSyncAt,

        @Schema(description = "Null once a later attempt has gone well.") @Nullable
        String lastError) {

    enum State {
        STARTING,
        ACTIVE,
        FAILING
    }

    LinkStatus status() {
        return new LinkStatus(EnumWords.of(platform), EnumWords.of(state), pushed, received, lastSyncAt, trouble());
    }

    private @Nullable String trouble() {
        if (lastError == null && !refusals.isEmpty()) {
            return refused + " of the answers cannot be used. Item "
                    + Problem.quote(refusals.get(0).itemId()) + ": "
                    + refusals.get(0).message();
        } else if (lastError == null && !refusedItems.isEmpty()) {
            return "The platform refuses item "
                    + Problem.quote(refusedItems.get(0).itemId())
                    + "; mend the project, or answer or skip the item in Querent. "
                    + refusedItems.get(0).message();
        }
        return lastError;
    }
}
