package dev.querent.monitor;

import dev.querent.definition.StudyRequest;
import dev.querent.definition.StudyTemplate;
import dev.querent.judge.JudgeRequest;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What may change in a monitor. Each field replaces the old one whole, from the next batch on. */
record MonitorChange(
        @Schema(example = "150") @Min(0) @Nullable Integer budget,
        @Valid @Nullable StudyTemplate study,

        @Schema(description = "With no `key`, the old key stays if the address does.") @Valid @Nullable
        JudgeRequest judge,

        @Nullable Boolean removeJudge,

        @Schema(description = "One that stays as it was keeps its state.") @Size(max = AlarmRule.MOST) @Nullable
        List<@NotNull @Valid AlarmRule> alarms,

        @Schema(description = "An empty text removes it.") @Size(max = StudyRequest.MAX_DESCRIPTION) @Nullable
        String description) {}
