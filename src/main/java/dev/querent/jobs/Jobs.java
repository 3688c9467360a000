package dev.querent.jobs;

import dev.querent.database.AfterCommit;
import dev.querent.problem.Problem;
import dev.querent.problem.ProblemType;
import dev.querent.runtime.Limits;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;

/** The queue of background work. A job is named by its kind and subject, and joins the caller's transaction. */
@Service
public class Jobs {
    /** The key in the logging context under which a running job says what it is about, such as {@code study s}. */
    public static final String ABOUT = "about";

    private final JdbcClient sql;
    private final Limits limits;
    private final Map<String, Bell> bells = new ConcurrentHashMap<>();

    /** Wakes every worker of a kind, as not each of them may take each job. */
    static final class Bell {
        private long rings;

        synchronized void ring() {
            rings++;
            notifyAll();
        }

        synchronized long rings() {
            return rings;
        }

        /** Returns at once if it has rung since that count was taken. */
        @SuppressWarnings("WaitNotInLoop") // To wake early costs only one more look at the queue.
        synchronized void await(long heard, Duration longest) throws InterruptedException {
            if (rings == heard) {
                wait(longest.toMillis());
            }
        }
    }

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

    /** Has a job that was postponed run now. */
    public void wake(String kind, String subject) {
        sql.sql("update job set run_at = now() where kind = ? and subject = ? and run_at > now()")
                .params(kind, subject)
                .update();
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
    Bell bell(String kind) {
        return bells.computeIfAbsent(kind, unused -> new Bell());
    }

    private void ringAfterCommit(String kind) {
        AfterCommit.run(() -> bell(kind).ring());
    }
}
