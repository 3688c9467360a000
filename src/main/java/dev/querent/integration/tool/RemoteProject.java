package dev.querent.integration.tool;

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
     * @param questions those whose answer can be a label
     * @param otherQuestions such as rankings and marked spans
     * @param answersPerTask how many annotators the platform asks; 0 if it does not say
     * @param overlapPercentage of the tasks that get so many; the others get one
     */
    record Form(
            Set<String> requiredFields,
            Set<String> questions,
            Set<String> otherQuestions,
            int answersPerTask,
            int overlapPercentage) {}

    /** A platform's webhook to us. Its id is null until it is known, and where the platform keeps the URL as given. */
    record Callback(@Nullable String id, String url, String secret) {}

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

    /** Sees to it that one working webhook calls this URL, and returns it, with a secret that may not be the one offered. */
    Callback ensureWebhook(Callback wanted);

    void removeWebhook(@Nullable String id, String url);
}
