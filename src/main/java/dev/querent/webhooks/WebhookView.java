package dev.querent.webhooks;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A subscription, as the API shows it. */
@Schema(name = "Webhook")
@JsonInclude(JsonInclude.Include.NON_NULL)
record WebhookView(
        String id,

        @Schema(example = "https://hooks.example.com/querent")
        String url,

        @Nullable String study,
        @Nullable String monitor,
        List<WebhookEvent> events,

        @Schema(description = "False once the receiver has answered 410.")
        boolean active,

        @Schema(description = "The key of the signatures; shown once, at creation.") @Nullable
        String secret) {}
