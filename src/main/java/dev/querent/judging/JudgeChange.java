package dev.querent.judging;

import dev.querent.judge.JudgeRequest;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Size;
import org.jspecify.annotations.Nullable;

/** What may change in a judge until its column is stored. Any change but a pause sets it going again. */
record JudgeChange(
        @Nullable Boolean paused,

        @Schema(description = "Another cap; 0 removes it.", example = "2000000") @Min(0) @Nullable
        Long tokenCap,

        @Min(1) @Max(JudgeRequest.MOST_AT_ONCE) @Nullable Integer concurrency,
        @Nullable String key,

        @Schema(description = "Another name for the column, if its own has been taken.")
        @Size(min = 1, max = 200)
        @Nullable
        String column,

        @Schema(description = "Asks again about the items that have failed.") @Nullable
        Boolean retryFailed,

        @Schema(description = "Asks no more, and stores the column with blanks for the rest.") @Nullable
        Boolean finish) {

    @Override
    public String toString() {
        return "JudgeChange";
    }
}
