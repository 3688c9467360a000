package dev.querent.table;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.querent.text.Remedy;
import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * Something in a file that was passed over, numbered or rewritten.
 *
 * @param cause with a remedy: the message without its advice
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record UploadWarning(
        @Schema(example = "rows_numbered") String code,
        String message,
        @Nullable String cause,
        @Nullable Remedy remedy) {
    public UploadWarning(String code, String message) {
        this(code, message, null, null);
    }

    public static UploadWarning of(String code, String cause, Remedy remedy) {
        return new UploadWarning(code, Remedy.after(cause, remedy), cause, remedy);
    }
}
