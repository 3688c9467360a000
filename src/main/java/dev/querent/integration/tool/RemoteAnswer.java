package dev.querent.integration.tool;

import java.util.List;
import java.util.Map;

/**
 * One annotator's answer, as a platform has it.
 *
 * @param itemId empty if the task is not one of ours
 * @param version grows with each change of the answer
 * @param values what was chosen or typed, by question
 */
public record RemoteAnswer(
        String id,
        String taskId,
        String itemId,
        String annotator,
        long version,
        Kind kind,
        Map<String, List<String>> values) {

    /** Where a task carries our item's id, in Label Studio and Prodigy. */
    public static final String ITEM_ID = "querent_item_id";

    public enum Kind {
        SUBMITTED,
        SKIPPED,
        DRAFT,
        /** By a reviewer. */
        REJECTED,
        /** Copied by the platform, from a model's prediction or from another task. */
        MACHINE,
        /** With a status that Querent does not know. */
        UNKNOWN
    }
}
