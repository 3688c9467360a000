package dev.querent.integration;

import dev.querent.table.ColumnNames;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One project or dataset on a platform. Every method makes calls, and throws {@link CallFailure} if they fail. */
public interface RemoteProject {
    /**
     * What annotators are shown and asked.
     *
     * @param requiredFields the data without which the platform refuses a task
     * @param answersPerTask how many annotators the platform asks; 0 if it does not say
     */
    record Form(Set<String> requiredFields, Set<String> questions, int answersPerTask) {}

    /** A page of tasks, with the total on all pages. */
    record Listing(int total, List<RemoteTask> tasks) {}

    /** An item, with the text of each display column. */
    record NewTask(String itemId, Map<String, String> data) {
        /** The text for a platform's field, whose name may differ from the column's in case, spaces or underscores. */
        public Optional<String> text(String field) {
            List<String> columns = List.copyOf(data.keySet());
            int index = ColumnNames.indexOf(columns, field);
            return index >= 0
                    ? Optional.ofNullable(data.get(columns.get(index)))
                    : Optional.of(itemId).filter(id -> field.equals(RemoteAnswer.ITEM_ID));
        }
    }

    record Import(boolean ended, @Nullable String error) {}

    Form form();

    /** A page of the tasks, counted from 0; empty past the end. */
    Listing list(int page);

    /** Whether pushing a task again does no harm. */
    boolean ignoresRepeats();

    /** Adds tasks in this order. Returns a receipt if the platform will only add them later. */
    Optional<String> push(List<NewTask> tasks);

    default Import progress(String receipt) {
        return new Import(true, null);
    }

    /** Sees to it that one working webhook calls this URL, and returns its secret, which may not be the one offered. */
    String ensureWebhook(String callbackUrl, String offeredSecret);

    void removeWebhook(String callbackUrl);
}
