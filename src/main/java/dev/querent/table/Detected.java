package dev.querent.table;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** How a file was read. What does not apply to its format is left out. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Detected(
        @Schema(allowableValues = {"csv", "json", "json_lines", "xlsx", "parquet"})
        String format,

        boolean gzip,
        @Schema(example = "UTF-8") @Nullable String encoding,
        @Schema(example = ",") @Nullable String delimiter,

        @Schema(allowableValues = {"point", "comma", "mixed"}) @Nullable
        String decimal,

        @Nullable String sheet,
        @Nullable Integer headerRow,
        @Schema(description = "The rows that hold data.") int rows) {}
