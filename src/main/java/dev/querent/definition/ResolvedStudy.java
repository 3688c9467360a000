package dev.querent.definition;

import dev.querent.definition.items.PoolView;
import dev.querent.stats.spec.StudyDesign;
import org.jspecify.annotations.Nullable;

/** A checked design, with the history pool that it names. */
public record ResolvedStudy(StudyDesign design, @Nullable PoolView history) {}
