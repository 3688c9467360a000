package dev.querent.integration;

import dev.querent.integration.tool.ToolName;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import org.jspecify.annotations.Nullable;

/** A link's settings, all of them each time. */
record LinkRequest(
        @NotNull ToolName platform,

        @Schema(description = "The platform's address, without `/api`.", example = "https://labels.example.com")
        @NotNull
        String url,

        @Schema(description = "Label Studio's project number, or Argilla's dataset UUID.", example = "12") @NotNull
        String project,

        @Schema(description = "Stored encrypted, and never shown again.", format = "password")
        @NotNull
        @jakarta.validation.constraints.Pattern(regexp = KEY, message = KEY_RULE)
        String apiKey,

        @Schema(description = "The question that holds the label, where there are several.", example = "verdict")
        @Size(min = 1, max = 80)
        @Nullable
        String field,

        @Schema(
                description =
                        "Where the platform reaches this service; `QUERENT_PUBLIC_URL` by default. With neither, no webhook is registered.")
        @Nullable
        String publicUrl,

        @Schema(description = "The secret of a webhook that you register yourself.", format = "password")
        @jakarta.validation.constraints.Pattern(regexp = KEY, message = KEY_RULE)
        @Nullable
        String webhookSecret,

        @Schema(description = "60 by default.") @Min(1) @Max(86_400) @Nullable
        Integer pollSeconds,

        @Schema(
                description =
                        "Whether tasks that the project already has for these items, and their answers, belong to this study.")
        @Nullable
        Boolean adoptExisting) {

    private static final String KEY = "[!-~]{8,4000}";
    private static final String KEY_RULE =
            "must be 8 to 4,000 ASCII characters with no space; leave out a word such as 'Token'";

    /** Spring logs a body by this at debug level. */
    @Override
    public String toString() {
        return "LinkRequest[" + platform + "]";
    }
}
