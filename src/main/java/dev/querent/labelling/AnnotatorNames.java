package dev.querent.labelling;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.querent.access.Caller;
import dev.querent.text.Spaces;
import org.jspecify.annotations.Nullable;

/** Annotators' names as they are stored. All answers that come with no name count as one annotator's. */
public final class AnnotatorNames {
    public static final String NAMELESS = "";
    public static final int MAX_LENGTH = 200;

    private AnnotatorNames() {}

    /** Through UTF-8 and back, so that half a surrogate pair compares as the database will hold it. */
    public static String stored(@Nullable String name) {
        return name == null ? NAMELESS : new String(Spaces.strip(name).getBytes(UTF_8), UTF_8);
    }

    public static @Nullable String shown(String stored) {
        return stored.equals(NAMELESS) ? null : stored;
    }

    /** The name given, or an annotator token's own. */
    public static String of(Caller caller, @Nullable String given) {
        return stored(caller.actingAs(shown(stored(given))));
    }
}
