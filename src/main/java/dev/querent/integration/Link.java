package dev.querent.integration;

import dev.querent.integration.tool.ToolName;
import dev.querent.text.EnumWords;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A study's link to a project on a platform.
 *
 * @param field the question that holds the label
 * @param sealedApiKey encrypted, as is the webhook's secret
 * @param receipt the platform's name for an import that it is still working on
 */
record Link(
        long key,
        long studyKey,
        ToolName platform,
        String url,
        String project,
        @Nullable String field,
        @Nullable String callbackUrl,
        @Nullable String webhookId,
        int pollSeconds,
        String sealedApiKey,
        String sealedWebhookSecret,
        @Nullable String receipt,
        @Nullable Instant lastSyncAt,
        @Nullable String lastError) {

    /** Within which the platform's ids of answers are unique. */
    String source() {
        return url + " " + project;
    }

    /** The name under which the link holds its items. */
    String holder() {
        return "link:" + EnumWords.of(platform);
    }
}
