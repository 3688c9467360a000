package dev.querent.labelling;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** @param reason why there are no queries; null when there are some */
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
