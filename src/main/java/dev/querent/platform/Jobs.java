package dev.querent.platform;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** The queue of background work. A job is named by its kind and subject, and joins the caller's transaction. */
@Service
public class Jobs {
    private final JdbcClient sql;
    private final Limits limits;
    private final Map<String, Semaphore> bells = new ConcurrentHashMap<>();

    Jobs(JdbcClient sql, Limits limits) {
        this.sql = sql;
        this.limits = limits;
    }

    /** Asks for a run that starts after this transaction. If the job is running now, it runs once more. */
    public void enqueue(String kind, String subject) {
        enqueueAfter(kind, subject, Duration.ZERO);
    }

    public void enqueueAfter(String kind, String subject, Duration delay) {
        sql.sql("""
                        insert into job (kind, subject, run_at) values (?, ?, now() + make_interval(secs => ?))
                        on conflict (kind, subject) do update
                        set generation = job.generation + 1,
                            run_at = least(excluded.run_at, case when job.started then null else job.run_at end),
                            started = false""").params(kind, subject, delay.toMillis() / 1000.0).update();
        ringAfterCommit(kind);
    }

    /** Asks for a run unless one is waiting or under way. */
    public void ensure(String kind, String subject) {
        int added = sql.sql("insert into job (kind, subject) values (?, ?) on conflict do nothing")
                .params(kind, subject)
                .update();
        if (added > 0) {
            ringAfterCommit(kind);
        }
    }

    /** Refuses a request for new work while the queue is full. Work that follows from an answer never asks. */
    public void requireRoom() {
        long due = sql.sql("select count(*) from job where run_at <= now()")
                .query(Long.class)
                .single();
        if (due >= limits.queuedJobs()) {
            throw new Problem(
                    ProblemType.TOO_MANY_REQUESTS,
                    due + " background jobs are waiting. Try again when some have ended.");
        }
    }

    /** Whether the job is waiting or under way. */
    public boolean has(String kind, String subject) {
        return sql.sql("select exists (select from job where kind = ? and subject = ?)")
                .params(kind, subject)
                .query(Boolean.class)
                .single();
    }

    /** Wakes this replica's workers at once; other replicas find the job by polling. */
    Semaphore bell(String kind) {
        return bells.computeIfAbsent(kind, unused -> new Semaphore(0));
    }

    private void ringAfterCommit(String kind) {
        if (!TransactionSynchronizationManager.isSynchronizationActive()) {
            bell(kind).release();
            return;
        }
        TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
            @Override
            public void afterCommit() {
                bell(kind).release();
            }
        });
    }
}
