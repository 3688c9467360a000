package dev.querent.platform;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import javax.sql.DataSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/**
 * Takes jobs of one kind and runs them. A job is held by a session lock, not by a lease or an open transaction: a
 * killed replica frees it at once, and a long job does not hold back vacuuming.
 */
final class JobWorker implements Runnable {
    private static final Logger log = LoggerFactory.getLogger(JobWorker.class);
    private static final int MAX_FAILURES = 3;
    private static final long POLL_MILLIS = 500;

    private final JobHandler handler;
    private final DataSource database;
    private final Semaphore bell;
    private final MeterRegistry meters;
    private final BooleanSupplier running;

    private record Job(String subject, long generation, int failures) {}

    JobWorker(JobHandler handler, DataSource database, Semaphore bell, MeterRegistry meters, BooleanSupplier running) {
        this.handler = handler;
        this.database = database;
        this.bell = bell;
        this.meters = meters;
        this.running = running;
    }

    @Override
    public void run() {
        while (running.getAsBoolean()) {
            try {
                if (!runNext() && bell.tryAcquire(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
                    bell.drainPermits();
                }
            } catch (InterruptedException stopping) {
                log.debug("A {} worker was interrupted", handler.kind());
            }
        }
    }

    private boolean runNext() {
        try (Connection connection = database.getConnection()) {
            var session = JdbcClient.create(new SingleConnectionDataSource(connection, true));
            List<String> due = session.sql(
                            "select subject from job where kind = ? and run_at <= now() order by run_at limit 64")
                    .param(handler.kind())
                    .query((row, n) -> row.getString(1))
                    .list();
            for (String subject : due) {
                if (lock(session, "pg_try_advisory_lock", subject)) {
                    try {
                        start(session, subject).ifPresent(job -> attempt(session, job));
                    } finally {
                        lock(session, "pg_advisory_unlock", subject);
                    }
                    return true;
                }
            }
        } catch (SQLException | RuntimeException failure) {
            if (running.getAsBoolean() && !Failures.isDatabaseAway(failure)) {
                log.error("Cannot take a {} job: {}", handler.kind(), Failures.withoutMessages(failure));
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
                        update job set started = true where kind = ? and subject = ? and run_at <= now()
                        returning generation, failures""")
                .params(handler.kind(), subject)
                .query((row, n) -> new Job(subject, row.getLong(1), row.getInt(2)))
                .optional();
    }

    private void attempt(JdbcClient session, Job job) {
        Timer.Sample timing = Timer.start(meters);
        String outcome = "done";
        try {
            handler.run(job.subject());
            finish(session, job);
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
        int deleted = session.sql("delete from job where kind = ? and subject = ? and generation = ?")
                .params(handler.kind(), job.subject(), job.generation())
                .update();
        if (deleted == 0 && job.failures() > 0) {
            session.sql("update job set failures = 0 where kind = ? and subject = ?")
                    .params(handler.kind(), job.subject())
                    .update();
        }
    }

    private void retryOrGiveUp(JdbcClient session, Job job, Throwable failure) {
        boolean passing = Failures.isDatabaseAway(failure);
        if (!passing) {
            log.error("A {} job failed: {}", handler.kind(), Failures.withoutMessages(failure));
        }
        if (!passing && job.failures() + 1 >= MAX_FAILURES) {
            handler.giveUp(job.subject(), failure);
            finish(session, job);
            return;
        }
        session.sql(
                        "update job set failures = failures + ?, run_at = now() + interval '1 second' where kind = ? and subject = ?")
                .params(passing ? 0 : 1, handler.kind(), job.subject())
                .update();
    }
}
