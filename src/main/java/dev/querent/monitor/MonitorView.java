package dev.querent.monitor;

import dev.querent.definition.StudyTemplate;
import dev.querent.judge.JudgeRequest;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A monitor, with the definition that its next batch will have. */
@Schema(name = "Monitor")
record MonitorView(
        String id,
        int budget,
        StudyTemplate study,

        @Schema(description = "Without its key, and for an admin only.") @Nullable
        JudgeRequest judge,

        List<AlarmRule> alarms,
        int batches,

        @Schema(description = "The study of the batch that annotators get now, or else of the latest.") @Nullable
        String openStudy,

        @Schema(description = "The names of the alarms that are raised.")
        List<String> raised,

        @Nullable String description,
        String createdBy,
        Instant createdAt) {}
