package dev.querent.monitor;

import dev.querent.definition.StudyRequest;
import dev.querent.definition.StudyTemplate;
import dev.querent.judge.JudgeRequest;
import dev.querent.text.Names;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The body that creates a monitor. */
record MonitorRequest(
        @Schema(example = "support")
        @NotNull
        @jakarta.validation.constraints.Pattern(regexp = Names.ID, message = Names.ID_RULE)
        String id,

        @Schema(description = "Each batch's.", example = "100") @NotNull @Min(0)
        Integer budget,

        @NotNull @Valid StudyTemplate study,

        @Schema(description = "Run on each batch. Its column is the study's prediction, unless that names another.")
        @Valid
        @Nullable
        JudgeRequest judge,

        @Size(max = AlarmRule.MOST) @Nullable List<@NotNull @Valid AlarmRule> alarms,
        @Size(max = StudyRequest.MAX_DESCRIPTION) @Nullable String description) {

    MonitorRequest withoutKey() {
        return new MonitorRequest(id, budget, study, judge == null ? null : judge.withKey(null), alarms, description);
    }
}
