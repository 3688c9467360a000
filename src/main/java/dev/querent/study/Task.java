package dev.querent.study;

import static java.util.Objects.requireNonNullElse;

import dev.querent.definition.Aggregation;
import dev.querent.definition.Prompt;
import dev.querent.definition.Sides;
import dev.querent.definition.items.Item;
import dev.querent.stats.data.Warning;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What annotators are asked to do.
 *
 * @param aggregation that of the first question
 * @param prompts null in a study that was defined without questions
 * @param warnings about the columns on show
 */
public record Task(
        @Nullable String instructions,
        List<String> displayColumns,
        int labelsPerItem,
        Aggregation aggregation,
        @Nullable List<Prompt> prompts,
        @Nullable Boolean remoteMedia,
        @Nullable Sides sides,
        List<Warning> warnings) {
    public Task {
        // Stored by 0.2.0, a task has none.
        warnings = requireNonNullElse(warnings, List.of());
    }

    /** An item's display columns, in their order. */
    public Map<String, @Nullable Object> shownOf(Item item) {
        var data = new LinkedHashMap<String, @Nullable Object>();
        displayColumns.forEach(column -> data.put(column, item.data().get(column)));
        return data;
    }
}
