package dev.querent.webhooks;

import dev.querent.text.Names;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.constraints.NotNull;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A new subscription. */
record WebhookRequest(
        @Schema(example = "https://hooks.example.com/querent") @NotNull
        String url,

        @Schema(
                description = "One study's id, which need not exist yet; all studies by default.",
                example = "inequality")
        @jakarta.validation.constraints.Pattern(regexp = Names.ID, message = Names.ID_RULE)
        @Nullable
        String study,

        @Schema(description = "All by default.") @Nullable List<WebhookEvent> events,

        @Schema(description = "In place of `study`: one monitor's alarms, and the events of its batches.")
        @jakarta.validation.constraints.Pattern(regexp = Names.ID, message = Names.ID_RULE)
        @Nullable
        String monitor) {}
