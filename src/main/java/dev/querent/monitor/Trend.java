package dev.querent.monitor;

import dev.querent.stats.Change;
import dev.querent.stats.data.Warning;
import dev.querent.stats.report.Estimate;
import dev.querent.study.StudyState;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Each batch's estimate, oldest first. Each rests on that batch's own labels alone. */
record Trend(List<Point> batches) {

    /** One batch. Its numbers are null until it has labels enough. */
    @Schema(name = "TrendPoint")
    record Point(
            String name,
            String study,
            StudyState state,
            int size,
            int budget,
            int labels,
            @Nullable Double value,
            @Nullable Double standardError,
            Estimate.@Nullable Interval interval,

            @Schema(description = "What the predictions alone would say, such as a judge's own score.") @Nullable
            Double predictionsOnly,

            @Schema(description = "From the batch before; null where that has no value, or another label or statistic.")
            @Nullable
            Change change,

            @Schema(description = "Whether the monitor's budget or definition changed just before it.")
            boolean redefined,

            Estimate.@Nullable NullTest test,
            @Nullable List<Part> groups,
            @Nullable List<Part> coefficients,
            Estimate.@Nullable Difference difference,
            List<Warning> warnings) {}

    /** One of a batch's groups, or one of its statistic's several values. */
    @Schema(name = "TrendPart")
    record Part(
            String name,
            @Nullable Double value,
            Estimate.@Nullable Interval interval,
            @Nullable Change change) {}
}
