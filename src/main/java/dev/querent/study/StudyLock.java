package dev.querent.study;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.querent.platform.Problem;
import dev.querent.platform.ProblemType;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

/** Runs work in a transaction that holds a study's lock. */
@Service
public class StudyLock {
    /** One holds the lock, and one is ready to take it. */
    private static final int AT_THE_DATABASE = 2;

    private static final Duration LONGEST_WAIT = Duration.ofSeconds(30);

    private final StudyProgress progress;
    private final TransactionTemplate transactions;

    /** The rest wait here in turn, so that one busy study does not take all of this replica's connections. */
    private final Cache<Long, Semaphore> lines =
            Caffeine.newBuilder().weakValues().build();

    StudyLock(StudyProgress progress, TransactionTemplate transactions) {
        this.progress = progress;
        this.transactions = transactions;
    }

    /** Joins the caller's transaction, if there is one. */
    public <T> T holding(Study study, Function<Progress, T> work) {
        // Such a caller may hold the lock already, and those ahead in the line would be waiting for it.
        if (TransactionSynchronizationManager.isActualTransactionActive()) {
            return work.apply(progress.lock(study));
        }
        Semaphore line = requireNonNull(lines.get(study.key(), key -> new Semaphore(AT_THE_DATABASE, true)));
        await(line);
        try {
            return requireNonNull(transactions.execute(transaction -> work.apply(progress.lock(study))));
        } finally {
            line.release();
        }
    }

    private static void await(Semaphore line) {
        try {
            if (line.tryAcquire(LONGEST_WAIT.toSeconds(), TimeUnit.SECONDS)) {
                return;
            }
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
        }
        throw new Problem(
                ProblemType.UNAVAILABLE, "The study is busy, and nothing was stored. Send the same request again.");
    }
}
