package dev.querent.labelling;

import dev.querent.access.AuditLog;
import dev.querent.problem.Problem;
import dev.querent.problem.ProblemType;
import dev.querent.runtime.Limits;
import dev.querent.study.Study;
import dev.querent.study.StudyLock;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** Takes answers. A batch is stored whole or not at all. */
@Service
public class Labels {
    private final AnswerWrites writes;
    private final AnswerStore store;
    private final StudyLock lock;
    private final Limits limits;

    /** What happens when an annotator answers an item differently a second time. */
    public enum Mode {
        /** It is a conflict, unless the first answer was a skip. */
        ADD,
        /** It replaces the first. An answer that would correct nothing, and not count, is refused. */
        CORRECT,
        /** It replaces the first, if there is one. */
        REPLACE
    }

    Labels(AnswerWrites writes, AnswerStore store, StudyLock lock, Limits limits) {
        this.writes = writes;
        this.store = store;
        this.lock = lock;
        this.limits = limits;
    }

    /**
     * Joins the caller's transaction, if there is one.
     *
     * @throws Problem before anything is written, so that the caller's transaction can go on
     */
    public Receipt record(Study study, List<Submission> submissions, Mode mode) {
        return record(study, new AnswerWrites.Request(submissions, mode, false));
    }

    Receipt record(Study study, AnswerWrites.Request request) {
        List<Submission> submissions = request.submissions();
        requireWithinLimit(submissions.size());
        Receipt receipt = lock.write(study, writes, request);
        AnswerKind kind = receipt.accepted() == 0 ? null : submissions.get(0).kind();
        if (kind == AnswerKind.OVERRULE) {
            AuditLog.record("overruled " + receipt.accepted() + " of the labels of study " + study.id());
        } else if (kind == AnswerKind.LIFT) {
            AuditLog.record("ended an overrule in study " + study.id());
        }
        return receipt;
    }

    /** What {@link #record} would answer. */
    public Receipt preview(Study study, List<Submission> submissions, Mode mode) {
        requireWithinLimit(submissions.size());
        return writes.preview(study, new AnswerWrites.Request(submissions, mode, false))
                .orThrow();
    }

    /** For those of these items that have been issued, how many more answers each needs. */
    public Map<String, Integer> answersNeeded(Study study, Collection<String> itemIds) {
        return store.issued(study, itemIds).values().stream()
                .collect(Collectors.toMap(
                        AskedItem::itemId, item -> item.answers().needed()));
    }

    /** Takes back all of an annotator's answers. Items that then have none go back in the queue; with {@code askAgain}, all do. */
    public int voidAnswers(Study study, String annotator, @Nullable String reason, boolean askAgain) {
        AnswerKind kind = askAgain || study.task().labelsPerItem() == 1 ? AnswerKind.WITHDRAW : AnswerKind.DISCARD;
        return toEach(study, () -> store.itemsAnsweredBy(study, annotator), kind, annotator, reason);
    }

    /** Undoes the annotator's last void. */
    public int restoreAnswers(Study study, String annotator) {
        return toEach(study, () -> store.itemsLastVoided(study, annotator), AnswerKind.RESTORE, annotator, null);
    }

    private int toEach(
            Study study, Supplier<List<String>> items, AnswerKind kind, String annotator, @Nullable String reason) {
        return lock.holding(study, before -> {
            List<Submission> entries = items.get().stream()
                    .map(item -> Submission.withoutLabel(kind, item, annotator, reason, Submission.Place.field("")))
                    .toList();
            int count = lock.write(study, writes, new AnswerWrites.Request(entries, Mode.REPLACE, false))
                    .accepted();
            AuditLog.record((kind == AnswerKind.RESTORE ? "restored " : "voided ") + count + " of the answers of study "
                    + study.id() + ", those by " + AuditLog.quote(annotator));
            return count;
        });
    }

    void requireWithinLimit(int count) {
        if (count > limits.labelsPerRequest()) {
            throw new Problem(
                    ProblemType.TOO_LARGE,
                    "A request takes at most " + limits.labelsPerRequest() + " answers. Send them in parts.");
        }
    }
}
