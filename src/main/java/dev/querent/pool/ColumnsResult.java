package dev.querent.pool;

import dev.querent.table.Detected;
import dev.querent.table.UploadWarning;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;

record ColumnsResult(
        @Schema(description = "The columns that the pool did not have.")
        List<String> added,

        boolean dryRun,
        Detected detected,

        @Schema(description = "Whatever was passed over, rewritten or left blank.")
        List<UploadWarning> warnings,

        @Schema(description = "All of the pool's columns.") List<PoolDescription.PoolColumn> columns) {}
