package dev.querent.judging;

import dev.querent.stats.data.LabelScale;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A judge and how far it has come, without its key. */
@Schema(name = "Judge")
public record JudgeView(
        String name,
        String column,
        String url,
        String model,
        String prompt,
        LabelScale label,
        int concurrency,
        @Nullable Long tokenCap,
        Judge.State state,

        @Schema(description = "Items that have been asked about, the failed ones included.")
        int done,

        @Schema(description = "Items that stay unpredicted.")
        int failed,

        int total,
        long tokens,

        @Schema(description = "Why it has paused, has failed or is waiting.") @Nullable
        String reason,

        @Schema(description = "Until when the provider has asked it to wait.") @Nullable
        Instant waitingUntil,

        @Schema(description = "The first few.") List<Failure> failures) {

    @Schema(name = "JudgeFailure")
    record Failure(String itemId, String reason) {}
}
