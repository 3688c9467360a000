package dev.querent.labelling;

import dev.querent.platform.Limits;
import dev.querent.platform.Problem;
import dev.querent.platform.ProblemType;
import dev.querent.study.Progress;
import dev.querent.study.Study;
import dev.querent.study.StudyLock;
import dev.querent.study.StudyProgress;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** Takes answers. A batch is stored whole or not at all. */
@Service
public class Labels {
    private final StudyProgress progress;
    private final AnswerStore store;
    private final StudyLock lock;
    private final Limits limits;
    private final MeterRegistry meters;

    /** What happens when an annotator answers an item differently a second time. */
    public enum Mode {
        /** It is a conflict, unless the first answer was a skip. */
        ADD,
        /** It replaces the first. An answer that would correct nothing, and not count, is refused. */
        CORRECT,
        /** It replaces the first, if there is one. */
        REPLACE
    }

    Labels(StudyProgress progress, AnswerStore store, StudyLock lock, Limits limits, MeterRegistry meters) {
        this.progress = progress;
        this.store = store;
        this.lock = lock;
        this.limits = limits;
        this.meters = meters;
    }

    /**
     * Joins the caller's transaction, if there is one.
     *
     * @throws Problem before anything is written, so that the caller's transaction can go on
     */
    public Receipt record(Study study, List<Submission> submissions, Mode mode) {
        requireWithinLimit(submissions.size());
        return settle(lock.holding(study, before -> store(study, before, submissions, mode)));
    }

    /** What {@link #record} would answer. */
    public Receipt preview(Study study, List<Submission> submissions, Mode mode) {
        requireWithinLimit(submissions.size());
        return settle(check(study, submissions, mode));
    }

    /** For those of these items that have been issued, how many more answers each needs. */
    public Map<String, Integer> answersNeeded(Study study, Collection<String> itemIds) {
        return store.issued(study, storable(itemIds.stream())).values().stream()
                .collect(Collectors.toMap(
                        AskedItem::itemId, item -> item.answers().needed()));
    }

    /** Withdraws all of an annotator's answers. Items that then lack an answer go back in the queue. */
    Receipt voidAnswers(Study study, String annotator, @Nullable String reason) {
        return settle(lock.holding(study, before -> {
            List<Submission> withdrawals = store.itemsAnsweredBy(study, annotator).stream()
                    .map(item -> Submission.withdrawal(item, annotator, reason, Submission.Place.field("")))
                    .toList();
            return store(study, before, withdrawals, Mode.REPLACE);
        }));
    }

    void requireWithinLimit(int count) {
        if (count > limits.labelsPerRequest()) {
            throw new Problem(
                    ProblemType.TOO_LARGE,
                    "A request takes at most " + limits.labelsPerRequest() + " answers. Send them in parts.");
        }
    }

    private Batch store(Study study, Progress before, List<Submission> submissions, Mode mode) {
        Batch batch = check(study, submissions, mode);
        if (batch.refusal().isEmpty() && !batch.entries().isEmpty()) {
            store.append(study, batch.entries());
            store.summarize(study, batch.changedItems(), before.version());
            progress.countAnswers(study, before, batch.change(before.rounds()));
            meters.counter("querent.answers").increment(batch.entries().size());
        }
        return batch;
    }

    private Batch check(Study study, List<Submission> submissions, Mode mode) {
        Set<String> itemIds = storable(submissions.stream().map(Submission::itemId));
        var batch = new Batch(study, mode, store.issued(study, itemIds));
        submissions.forEach(batch::add);
        return batch;
    }

    private static Set<String> storable(Stream<String> itemIds) {
        return itemIds.filter(id -> id.indexOf(0) < 0).collect(Collectors.toSet());
    }

    private static Receipt settle(Batch batch) {
        Optional<Problem> refusal = batch.refusal();
        if (refusal.isPresent()) {
            throw refusal.get();
        }
        return batch.receipt();
    }
}
