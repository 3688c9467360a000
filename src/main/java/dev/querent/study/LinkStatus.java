package dev.querent.study;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * How a study's link to an annotation platform is doing.
 *
 * @param pushed items sent to the platform
 * @param received answers taken from it
 */
public record LinkStatus(
        String platform,
        String state,
        int pushed,
        int received,
        @Nullable Instant lastSyncAt,
        @Nullable String lastError) {
    public LinkStatus withoutError() {
        return new LinkStatus(
                platform,
                state,
                pushed,
                received,
                lastSyncAt,
                lastError == null ? null : "The study's owner can see what is wrong.");
    }
}
