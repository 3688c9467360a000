package dev.querent.labelling;

import dev.querent.access.Caller;
import dev.querent.table.Cells;
import org.jspecify.annotations.Nullable;

/** Annotators' names as they are stored. All answers that come with no name count as one annotator's. */
final class AnnotatorNames {
    static final String NAMELESS = "";
    static final int MAX_LENGTH = 200;

    private AnnotatorNames() {}

    static String stored(@Nullable String name) {
        return name == null ? NAMELESS : Cells.strip(name);
    }

    static @Nullable String shown(String stored) {
        return stored.equals(NAMELESS) ? null : stored;
    }

    /** The name given, or an annotator token's own. */
    static String of(Caller caller, @Nullable String given) {
        return stored(caller.actingAs(shown(stored(given))));
    }
}
