package dev.querent.table;

import io.swagger.v3.oas.annotations.media.Schema;

/** Something in a file that was passed over, numbered or rewritten. */
public record UploadWarning(
        @Schema(example = "rows_numbered") String code, String message) {}
