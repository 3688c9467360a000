package dev.querent.jobs;

import static java.util.Objects.requireNonNullElse;

import dev.querent.runtime.FailureLog;
import dev.querent.runtime.Failures;
import dev.querent.text.Names;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/**
 * Takes jobs of one kind and runs them. A job is held by a session lock, not by a lease or an open transaction: a
 * killed replica frees it at once, and a long job does not hold back vacuuming. An attempt is counted as failed when it
 * starts, so that a job which kills its process is not tried for ever.
 */
final class JobWorker implements Runnable {
    /** Operators' settings name this logger, so it does not follow the class. */
    private static final Logger log = LoggerFactory.getLogger("dev.querent.platform.JobWorker");

    private static final int MAX_FAILURES = 3;
    private static final Duration POLL = Duration.ofMillis(500);

    private final JobHandler handler;
    private final Predicate<String> takes;
    private final DataSource database;
    private final Jobs.Bell bell;
    private final MeterRegistry meters;
    private final BooleanSupplier running;

    /** The job whose attempt has been counted and has no verdict yet. It outlives a lost connection. */
    private final AtomicReference<@Nullable Job> counted = new AtomicReference<>();

    private String lastComplaint = "";

    /** @param attempt counts from 1 */
    private record Job(String subject, long generation, int attempt) {}

    /** Stands in for the failure of attempts that left no word. */
    static final class NeverEnded extends RuntimeException {
        NeverEnded() {
            super("The service died during each attempt");
        }
    }

    JobWorker(
            JobHandler handler,
            Predicate<String> takes,
            DataSource database,
            Jobs.Bell bell,
            MeterRegistry meters,
            BooleanSupplier running) {
        this.handler = handler;
        this.takes = takes;
        this.database = database;
        this.bell = bell;
        this.meters = meters;
        this.running = running;
    }

    @Override
    public void run() {
        while (running.getAsBoolean()) {
            try {
                long heard = bell.rings();
                if (!runNext()) {
                    bell.await(heard, POLL);
                }
            } catch (InterruptedException stopping) {
                log.debug("A {} worker was interrupted", handler.kind());
            }
        }
    }

    /** For a shutdown, which is not the job's fault. */
    void excuseCurrentAttempt() {
        try {
            excuse(JdbcClient.create(database), Duration.ZERO);
        } catch (RuntimeException unreachable) {
            log.debug("The attempt at a {} job stays counted", handler.kind());
        }
    }

    private boolean runNext() {
        try (Connection connection = database.getConnection()) {
            var session = JdbcClient.create(new SingleConnectionDataSource(connection, true));
            excuse(session, Duration.ZERO);
            List<String> due = session.sql(
                            "select subject from job where kind = ? and run_at <= now() order by run_at limit 64")
                    .param(handler.kind())
                    .query((row, n) -> row.getString(1))
                    .list();
            for (String subject : due) {
                if (takes.test(subject) && lock(session, "pg_try_advisory_lock", subject)) {
                    try {
                        start(session, subject).ifPresent(job -> attempt(session, job));
                    } finally {
                        MDC.remove(Jobs.ABOUT);
                        lock(session, "pg_advisory_unlock", subject);
                    }
                    return true;
                }
            }
        } catch (SQLException | RuntimeException | OutOfMemoryError failure) {
            if (running.getAsBoolean() && !Failures.isDatabaseAway(failure)) {
                complainOnce("Cannot take a " + handler.kind() + " job: " + FailureLog.withTrace(failure));
            }
        }
        return false;
    }

    private boolean lock(JdbcClient session, String function, String subject) {
        return session.sql("select " + function + "(hashtext(?), hashtext(?))")
                .params(handler.kind(), subject)
                .query(Boolean.class)
                .single();
    }

    private Optional<Job> start(JdbcClient session, String subject) {
        return session.sql("""
                update job set started = true, failures = failures + 1 where kind = ? and subject = ? and run_at <= now()
                returning generation, failures""")
                .params(handler.kind(), subject)
                .query((row, n) -> new Job(subject, row.getLong(1), row.getInt(2)))
                .optional();
    }

    private void attempt(JdbcClient session, Job job) {
        counted.set(job);
        if (job.attempt() > MAX_FAILURES) {
            giveUp(session, job, new NeverEnded());
            return;
        }
        Timer.Sample timing = Timer.start(meters);
        String outcome = "done";
        try {
            handler.run(job.subject());
            finish(session, job);
            lastComplaint = "";
        } catch (JobPostponed again) {
            excuse(session, again.pause());
        } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError failure) {
            outcome = "failed";
            if (running.getAsBoolean()) {
                retryOrGiveUp(session, job, failure);
            }
        } finally {
            timing.stop(meters.timer("querent.jobs", "kind", handler.kind(), "outcome", outcome));
        }
    }

    private void finish(JdbcClient session, Job job) {
        // One that was asked for again stays, with a clean record.
        session.sql("""
                with done as (delete from job where kind = :kind and subject = :subject and generation = :generation)
                update job set failures = 0 where kind = :kind and subject = :subject and generation <> :generation""")
                .params(Map.of("kind", handler.kind(), "subject", job.subject(), "generation", job.generation()))
                .update();
        counted.set(null);
    }

    private void retryOrGiveUp(JdbcClient session, Job job, Throwable failure) {
        if (Failures.isDatabaseAway(failure)) {
            complainOnce(name(job) + " waits for the database: " + FailureLog.brief(failure));
            excuse(session, Duration.ofSeconds(1));
        } else if (job.attempt() >= MAX_FAILURES) {
            giveUp(session, job, failure);
        } else {
            if (job.attempt() == 1) {
                log.warn("{} failed, and will be tried again: {}", name(job), FailureLog.brief(failure));
            }
            counted.set(null);
            putOff(session, job, Duration.ofSeconds(1), 0);
        }
    }

    private void giveUp(JdbcClient session, Job job, Throwable failure) {
        try {
            handler.giveUp(job.subject(), failure);
        } catch (RuntimeException second) {
            if (Failures.isDatabaseAway(second)) {
                throw second;
            }
            log.error("{} could not report its failure: {}", name(job), FailureLog.withTrace(second));
        }
        log.error("{} is given up after {} attempts: {}", name(job), MAX_FAILURES, FailureLog.withTrace(failure));
        finish(session, job);
    }

    /** Takes back the count of an attempt that failed through no fault of its own. */
    private void excuse(JdbcClient session, Duration pause) {
        Job job = counted.get();
        if (job != null) {
            putOff(session, job, pause, 1);
            counted.set(null);
        }
    }

    private void putOff(JdbcClient session, Job job, Duration pause, int excused) {
        session.sql("""
                update job set failures = greatest(0, failures - ?), run_at = greatest(run_at, now() + make_interval(secs => ?))
                where kind = ? and subject = ?""")
                .params(excused, pause.toMillis() / 1000.0, handler.kind(), job.subject())
                .update();
    }

    /** A subject that is not a plain key or id may hold users' text. */
    private String name(Job job) {
        String about = requireNonNullElse(
                MDC.get(Jobs.ABOUT), job.subject().matches(Names.ID) ? job.subject() : "its subject");
        return "The " + handler.kind() + " job for " + about;
    }

    private void complainOnce(String complaint) {
        if (!complaint.equals(lastComplaint)) {
            log.warn("{}", complaint);
        }
        lastComplaint = complaint;
    }
}
