package dev.querent.webhooks;

import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** One event on its way to one webhook. */
record Delivery(
        @Schema(description = "The `webhook-id` header, which is the same in every attempt.")
        String id,

        WebhookEvent event,
        State state,
        int attempts,
        Instant createdAt,
        @Nullable Instant nextAttemptAt,
        @Nullable String lastError) {

    enum State {
        PENDING,
        DELIVERED,
        FAILED
    }
}
