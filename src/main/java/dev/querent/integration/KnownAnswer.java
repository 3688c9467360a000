package dev.querent.integration;

import dev.querent.labelling.Submission;
import dev.querent.platform.Problem;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The last that was heard of one of a platform's answers.
 *
 * @param value the label as text; empty unless the verdict is {@code LABEL}
 * @param fault why it does not count, although an annotator gave it
 */
record KnownAnswer(
        String id,
        String taskId,
        String itemId,
        String annotator,
        long version,
        Verdict verdict,
        String value,
        @Nullable String fault) {

    private static final int MAX_VALUE_LENGTH = 1000;

    enum Verdict {
        LABEL,
        SKIP,
        /** A draft, rejected work, or an answer that holds no single label. */
        NONE,
        MACHINE,
        DELETED
    }

    static KnownAnswer deleted(String id) {
        return new KnownAnswer(id, "", "", "", 0, Verdict.DELETED, "", null);
    }

    /** @param field the question that holds the label; null for the only one answered */
    static KnownAnswer of(RemoteAnswer answer, @Nullable String field) {
        String fault = switch (answer.kind()) {
            case SUBMITTED -> fault(answer.values(), field);
            case UNKNOWN -> "its status is none that Querent knows; submit or discard it on the platform";
            case SKIPPED, DRAFT, REJECTED, MACHINE -> null;
        };
        Verdict verdict = switch (answer.kind()) {
            case SUBMITTED -> fault == null ? Verdict.LABEL : Verdict.NONE;
            case SKIPPED -> Verdict.SKIP;
            case DRAFT, REJECTED, UNKNOWN -> Verdict.NONE;
            case MACHINE -> Verdict.MACHINE;
        };
        String value = verdict == Verdict.LABEL ? given(answer.values(), field).get(0) : "";
        return new KnownAnswer(
                answer.id(),
                answer.taskId(),
                answer.itemId(),
                answer.annotator(),
                answer.version(),
                verdict,
                value,
                fault);
    }

    private static List<String> given(Map<String, List<String>> values, @Nullable String field) {
        return field != null
                ? values.getOrDefault(field, List.of())
                : values.values().stream().flatMap(List::stream).toList();
    }

    private static @Nullable String fault(Map<String, List<String>> values, @Nullable String field) {
        List<String> given = given(values, field);
        if (field == null && values.size() > 1) {
            return "several questions are answered, " + Problem.quote(String.join(", ", values.keySet()))
                    + "; name one as field";
        } else if (given.isEmpty()) {
            return "it was submitted with no answer" + (field == null ? "" : " to " + Problem.quote(field))
                    + " that is a choice, a rating, a number or a text; answer it or skip it";
        } else if (given.size() > 1) {
            return "it has " + given.size() + " values; choose one";
        }
        return given.get(0).length() > MAX_VALUE_LENGTH ? "it is too long to be a label; shorten it" : null;
    }

    boolean isAnswer() {
        return verdict == Verdict.LABEL || verdict == Verdict.SKIP;
    }

    /** Of one annotator's answers to one item, the latest label counts, or else a skip. */
    static Optional<KnownAnswer> best(Collection<KnownAnswer> answers) {
        return answers.stream()
                .filter(KnownAnswer::isAnswer)
                .max(Comparator.comparing((KnownAnswer answer) -> answer.verdict == Verdict.LABEL)
                        .thenComparingLong(KnownAnswer::version)
                        .thenComparing(KnownAnswer::id));
    }

    Submission submission(Submission.Place place) {
        return verdict == Verdict.LABEL
                ? Submission.label(itemId, annotator, value, place)
                : Submission.skip(itemId, annotator, "Skipped on the platform", place);
    }

    KnownAnswer asDeleted() {
        return new KnownAnswer(id, taskId, itemId, annotator, version, Verdict.DELETED, "", null);
    }

    /** An answer stays with its first annotator, whose name a platform forgets when it deletes the user. */
    KnownAnswer after(KnownAnswer earlier) {
        return earlier.itemId.isEmpty()
                ? this
                : new KnownAnswer(id, taskId, earlier.itemId, earlier.annotator, version, verdict, value, fault);
    }

    KnownAnswer withFault(@Nullable String newFault) {
        return new KnownAnswer(id, taskId, itemId, annotator, version, verdict, value, newFault);
    }
}
