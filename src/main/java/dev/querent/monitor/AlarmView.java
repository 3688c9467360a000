package dev.querent.monitor;

import dev.querent.stats.data.Warning;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An alarm as it stands. */
@Schema(name = "Alarm")
record AlarmView(
        String name,
        @Nullable Double above,
        @Nullable Double below,
        @Nullable String statistic,
        int falseAlarmEvery,
        State state,

        @Schema(description = "The batch that raised it.") @Nullable
        String batch,

        @Schema(description = "It is raised when this reaches `falseAlarmEvery`.")
        double evidence,

        @Schema(description = "How many complete batches it has followed since it began, or was acknowledged.")
        int batches,

        List<Warning> warnings) {

    @Schema(name = "AlarmState")
    enum State {
        QUIET,
        RAISED
    }
}
