package dev.querent.integration;

import dev.querent.integration.tool.LabelFields;
import dev.querent.integration.tool.RemoteAnswer;
import dev.querent.labelling.AnswerKind;
import dev.querent.labelling.Submission;
import dev.querent.study.Study;
import java.util.Collection;
import java.util.Comparator;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The last that was heard of one of a platform's answers.
 *
 * @param value see {@link LabelFields#text}; empty unless the verdict is {@code LABEL}
 * @param fault why it does not count, although an annotator gave it
 */
public record KnownAnswer(
        String id,
        String taskId,
        String itemId,
        String annotator,
        long version,
        Verdict verdict,
        String value,
        @Nullable String fault) {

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

    public static KnownAnswer of(RemoteAnswer answer, LabelFields fields) {
        String fault = switch (answer.kind()) {
            case SUBMITTED -> fields.fault(answer.values());
            case UNKNOWN -> "its status is none that Querent knows; submit or discard it on the platform";
            case SKIPPED, DRAFT, REJECTED, MACHINE -> null;
        };
        Verdict verdict = switch (answer.kind()) {
            case SUBMITTED -> fault == null ? Verdict.LABEL : Verdict.NONE;
            case SKIPPED -> Verdict.SKIP;
            case DRAFT, REJECTED, UNKNOWN -> Verdict.NONE;
            case MACHINE -> Verdict.MACHINE;
        };
        String value = verdict == Verdict.LABEL ? fields.text(answer.values()) : "";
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

    public boolean isAnswer() {
        return verdict == Verdict.LABEL || verdict == Verdict.SKIP;
    }

    /** Of one annotator's answers to one item, the latest label counts, or else a skip. */
    public static Optional<KnownAnswer> best(Collection<KnownAnswer> answers) {
        return answers.stream()
                .filter(KnownAnswer::isAnswer)
                .max(Comparator.comparing((KnownAnswer answer) -> answer.verdict == Verdict.LABEL)
                        .thenComparingLong(KnownAnswer::version)
                        .thenComparing(KnownAnswer::id));
    }

    public Submission submission(Study study, Submission.Place place) {
        return verdict == Verdict.LABEL
                ? Submission.label(itemId, annotator, LabelFields.labels(study, value), place)
                : Submission.withoutLabel(AnswerKind.SKIP, itemId, annotator, "Skipped on the platform", place);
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
