package dev.querent.pool;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.querent.table.Detected;
import dev.querent.table.UploadWarning;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an upload did or, in a dry run, would do. */
@JsonInclude(JsonInclude.Include.NON_NULL)
record UploadResult(
        int added,

        @Schema(description = "Items that were already stored with the same content.")
        int unchanged,

        int size,
        boolean dryRun,

        @Schema(description = "The file's column of ids. Absent if it has none, and its rows were numbered from 1.")
        @Nullable
        String idColumn,

        Detected detected,

        @Schema(description = "Whatever was passed over, numbered or rewritten.")
        List<UploadWarning> warnings,

        List<PoolDescription.PoolColumn> columns,

        @Schema(description = "In a dry run, the file's first items as they would be stored.") @Nullable
        List<PoolItem> preview) {}
