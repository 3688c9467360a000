package dev.querent.access;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The way from a monitor's token to its batches. */
public interface MonitorScopes {

    boolean isBatch(long studyKey);

    boolean holds(String monitor, String study);

    /** The study that this annotator should work in now, or else the latest; empty if there is none. */
    Optional<String> openStudy(String monitor, @Nullable String annotator);

    /** Those of its batches in which this annotator holds items. */
    List<String> studiesLeasedTo(String monitor, String annotator);
}
