package dev.querent.jobs;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import javax.sql.DataSource;
import org.springframework.context.SmartLifecycle;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.util.ClassUtils;

/** Starts the workers of every kind of job with the service, and stops them before the database closes. */
@Component
class JobRunner implements SmartLifecycle {
    private static final Duration STOP_WAIT = Duration.ofSeconds(5);

    private final List<JobHandler> handlers;
    private final Jobs jobs;
    private final DataSource database;
    private final MeterRegistry meters;
    private final List<Thread> threads = new ArrayList<>();
    private final List<JobWorker> workers = new ArrayList<>();
    private volatile boolean running;

    JobRunner(List<JobHandler> handlers, Jobs jobs, DataSource database, JdbcClient sql, MeterRegistry meters) {
        this.handlers = handlers;
        this.jobs = jobs;
        this.database = database;
        this.meters = meters;
        for (JobHandler handler : handlers) {
            Gauge.builder(
                            "querent.jobs.due",
                            () -> sql.sql("select count(*) from job where kind = ? and run_at <= now()")
                                    .param(handler.kind())
                                    .query(Long.class)
                                    .single())
                    .description("Jobs that are waiting or running, on all replicas")
                    .tag("kind", handler.kind())
                    .register(meters);
        }
    }

    @Override
    public void start() {
        running = true;
        for (JobHandler handler : handlers) {
            for (int i = 1; i <= handler.threads(); i++) {
                startWorker(handler, Integer.toString(i), subject -> true);
            }
            if (tellsSmallJobs(handler)) {
                startWorker(handler, "small", handler::isSmall);
            }
        }
    }

    private static boolean tellsSmallJobs(JobHandler handler) {
        return !ClassUtils.getMethod(handler.getClass(), "isSmall", String.class)
                .isDefault();
    }

    private void startWorker(JobHandler handler, String name, Predicate<String> takes) {
        var worker = new JobWorker(handler, takes, database, jobs.bell(handler.kind()), meters, this::isRunning);
        var thread = new Thread(worker, handler.kind() + "-" + name);
        thread.setDaemon(true);
        thread.start();
        threads.add(thread);
        workers.add(worker);
    }

    /** A job that does not end in time is left behind; it starts again on the next replica that is up. */
    @Override
    public void stop() {
        running = false;
        threads.forEach(Thread::interrupt);
        workers.forEach(JobWorker::excuseCurrentAttempt);
        long deadline = System.nanoTime() + STOP_WAIT.toNanos();
        try {
            for (Thread thread : threads) {
                TimeUnit.NANOSECONDS.timedJoin(thread, deadline - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        threads.clear();
        workers.clear();
    }

    @Override
    public boolean isRunning() {
        return running;
    }

    /** Below the web server's, so that requests in flight can still wait for a job. */
    @Override
    public int getPhase() {
        return 0;
    }
}
