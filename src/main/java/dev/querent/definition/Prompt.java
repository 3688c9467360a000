package dev.querent.definition;

import dev.querent.stats.data.LabelScale;
import org.jspecify.annotations.Nullable;

/**
 * A question as annotators get it.
 *
 * @param name empty in a study that was defined without questions
 */
public record Prompt(
        String name,
        LabelScale label,
        Aggregation aggregation,
        @Nullable String instructions) {}
