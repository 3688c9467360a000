package dev.querent.study;

import static java.util.Objects.requireNonNull;

import dev.querent.database.Combiner;
import dev.querent.runtime.Failures;
import dev.querent.web.IdempotencyKey;
import dev.querent.web.StoredResponses;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

/** Runs work in a transaction that holds a study's lock. Each method joins the caller's transaction, if there is one. */
@Service
public class StudyLock {
    private final StudyProgress progress;
    private final StoredResponses responses;
    private final TransactionTemplate transactions;
    private final Combiner<Long, Write<?, ?>> lines = new Combiner<>(this::storeWaiting);

    private static final class Write<Q, A> {
        final Study study;
        final SharedWrite<Q, A> kind;
        final Q request;
        final @Nullable IdempotencyKey key = IdempotencyKey.handedOver();
        StoredResponses.@Nullable EarlierUse earlier;
        SharedWrite.@Nullable Outcome<A> outcome;

        Write(Study study, SharedWrite<Q, A> kind, Q request) {
            this.study = study;
            this.kind = kind;
            this.request = request;
        }

        void fail(RuntimeException failure) {
            earlier = null;
            outcome = SharedWrite.Outcome.refused(failure);
        }

        A answer() {
            return earlier != null
                    ? earlier.outcome(kind.answerType())
                    : requireNonNull(outcome).orThrow();
        }
    }

    StudyLock(StudyProgress progress, StoredResponses responses, TransactionTemplate transactions) {
        this.progress = progress;
        this.responses = responses;
        this.transactions = transactions;
    }

    public <T> T holding(Study study, Function<Progress, T> work) {
        // A template would doom the caller's transaction on a refusal that wrote nothing.
        return TransactionSynchronizationManager.isActualTransactionActive()
                ? work.apply(progress.lock(study))
                : requireNonNull(transactions.execute(transaction -> work.apply(progress.lock(study))));
    }

    /**
     * Stores a request together with the others that wait for this study, in one transaction and one flush. It returns
     * once that is on disk, and each request is still all or nothing by itself.
     */
    public <Q, A> A write(Study study, SharedWrite<Q, A> kind, Q request) {
        var write = new Write<>(study, kind, request);
        // A caller in a transaction may hold the lock already, and those ahead in the line would be waiting for it.
        if (kind.isSmall(request) && !TransactionSynchronizationManager.isActualTransactionActive()) {
            lines.submit(study.key(), write);
        } else {
            storeAlone(write);
        }
        return write.answer();
    }

    private void storeAlone(Write<?, ?> write) {
        holding(write.study, now -> store(now, List.of(write)));
    }

    private void storeWaiting(Write<?, ?> first, Supplier<List<Write<?, ?>>> gather) {
        var writes = new ArrayList<Write<?, ?>>();
        try {
            holding(first.study, now -> {
                writes.addAll(gather.get());
                return store(now, writes);
            });
        } catch (RuntimeException failure) {
            if (writes.size() < 2 || Failures.isDatabaseAway(failure)) {
                throw failure;
            }
            // All is rolled back, perhaps for one request's fault.
            for (Write<?, ?> write : writes) {
                try {
                    storeAlone(write);
                } catch (RuntimeException own) {
                    write.fail(own);
                }
            }
        }
    }

    private int store(Progress locked, List<Write<?, ?>> writes) {
        Map<IdempotencyKey, StoredResponses.EarlierUse> used = responses.lock(
                writes.stream().map(write -> write.key).filter(Objects::nonNull).toList());
        var byKind = new LinkedHashMap<SharedWrite<?, ?>, List<Write<?, ?>>>();
        for (Write<?, ?> write : writes) {
            write.earlier = used.get(write.key);
            if (write.earlier == null) {
                byKind.computeIfAbsent(write.kind, kind -> new ArrayList<>()).add(write);
            }
        }
        var remembered = new HashMap<IdempotencyKey, Object>();
        Progress now = locked;
        for (List<Write<?, ?>> alike : byKind.values()) {
            Write<?, ?> first = alike.get(0);
            apply(first, alike, now != null ? now : progress.read(first.study), remembered);
            now = null;
        }
        responses.saveOutcomes(remembered);
        return writes.size();
    }

    @SuppressWarnings("unchecked") // They have one kind, and so its types.
    private static <Q, A> void apply(
            Write<Q, A> first, List<Write<?, ?>> alike, Progress now, Map<IdempotencyKey, Object> remembered) {
        List<Write<Q, A>> writes =
                alike.stream().map(write -> (Write<Q, A>) write).toList();
        List<SharedWrite.Outcome<A>> outcomes = first.kind.apply(
                first.study, now, writes.stream().map(write -> write.request).toList());
        for (int i = 0; i < writes.size(); i++) {
            Write<Q, A> write = writes.get(i);
            write.outcome = outcomes.get(i);
            A answer = outcomes.get(i).answer();
            if (write.key != null && answer != null && first.kind.isFinal(answer)) {
                remembered.put(write.key, answer);
            }
        }
    }
}
