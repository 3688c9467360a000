package dev.querent.study.trash;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.querent.text.EnumWords;
import java.time.Instant;
import java.util.UUID;

/**
 * A deleted study, pool or monitor that can still be restored.
 *
 * @param id the id that it had, which is free again
 * @param expiresAt when it will be erased
 */
record TrashEntry(
        @JsonIgnore long position,
        @JsonIgnore long key,
        UUID entry,
        TrashedKind kind,
        String id,
        Instant deletedAt,
        Instant expiresAt) {
    enum TrashedKind {
        STUDY,
        POOL,
        MONITOR
    }

    String inWords() {
        return EnumWords.of(kind) + " " + id;
    }
}
