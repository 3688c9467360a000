package dev.querent.study;

import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.constraints.Min;
import org.jspecify.annotations.Nullable;

/** What may change in a study. Any change also lets a failed study try again. */
record StudyChange(
        @Schema(description = "A higher one adds to the sample and keeps every label.", example = "1200")
        @Min(1)
        @Nullable
        Integer budget,

        @Schema(description = "Stops new queries; answers still count.") @Nullable
        Boolean paused,

        @Schema(description = "Switches the stop rule off, which lifts a stop; or on again.") @Nullable
        Boolean ignoreStop) {}
