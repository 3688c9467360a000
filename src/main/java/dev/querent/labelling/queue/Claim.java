package dev.querent.labelling.queue;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Leased queries, or the reason why there are none. */
public record Claim(List<Query> queries, @Nullable Reason reason) {
    public enum Reason {
        PREPARING,
        WAITING_FOR_LABELS,
        PAUSED,
        STOPPED,
        COMPLETE,
        FAILED;

        /** Whether queries can come with no admin's doing. */
        boolean passesWithTime() {
            return this == PREPARING || this == WAITING_FOR_LABELS;
        }
    }
}
