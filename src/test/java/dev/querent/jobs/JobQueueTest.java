package dev.querent.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.support.Api;
import dev.querent.support.Logs;
import dev.querent.support.RemoteStudy;
import dev.querent.support.TestService;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.support.TransactionTemplate;

/** The queue by itself, with workers and a kind of job of each test's own. */
class JobQueueTest {
    private static final TestService SERVICE = TestService.shared();
    private static final Jobs JOBS = SERVICE.bean(Jobs.class);
    private static final JdbcClient SQL = SERVICE.bean(JdbcClient.class);

    private final String kind = "test-" + Api.freshId();
    private final List<String> runs = new CopyOnWriteArrayList<>();
    private final List<Throwable> givenUp = new CopyOnWriteArrayList<>();
    private final CountDownLatch gate = new CountDownLatch(1);
    private final Logs logs = new Logs();
    private JobRunner runner;

    @AfterEach
    void stop() {
        runner.stop();
        logs.close();
        SQL.sql("delete from job where kind = ?").param(kind).update();
    }

    private void start(Consumer<String> work) {
        JobHandler handler = new JobHandler() {
            @Override
            public String kind() {
                return kind;
            }

            @Override
            public int threads() {
                return 2;
            }

            @Override
            public boolean isSmall(String subject) {
                return subject.startsWith("small");
            }

            @Override
            public void run(String subject) {
                runs.add(subject);
                work.accept(subject);
            }

            @Override
            public void giveUp(String subject, Throwable failure) {
                givenUp.add(failure);
            }
        };
        runner = new JobRunner(List.of(handler), JOBS, SERVICE.bean(DataSource.class), SQL, new SimpleMeterRegistry());
        runner.start();
    }

    private void awaitGate() {
        try {
            gate.await();
        } catch (InterruptedException stopped) {
            throw new CancellationException();
        }
    }

    private void awaitEnd(String subject) {
        RemoteStudy.until(() -> JOBS.has(kind, subject), waiting -> !waiting);
    }

    private void awaitRuns(int count) {
        RemoteStudy.until(runs::size, size -> size >= count);
    }

    private int failures() {
        return SQL.sql("select failures from job where kind = ?")
                .param(kind)
                .query(Integer.class)
                .single();
    }

    @Test
    void aJobRunsOnceAndOnlyIfItsTransactionCommits() {
        start(subject -> {});
        SERVICE.bean(TransactionTemplate.class).executeWithoutResult(transaction -> {
            JOBS.enqueue(kind, "undone");
            transaction.setRollbackOnly();
        });
        JOBS.enqueueAfter(kind, "later", Duration.ofHours(1));
        List<String> subjects =
                IntStream.range(0, 20).mapToObj(i -> "small" + i).toList();
        subjects.forEach(subject -> JOBS.enqueue(kind, subject));
        subjects.forEach(this::awaitEnd);

        assertThat(runs).containsExactlyInAnyOrderElementsOf(subjects);
    }

    @Test
    void oneThatIsAskedForWhileItRunsRunsOnceMore() {
        start(subject -> awaitGate());
        JOBS.enqueue(kind, "a");
        awaitRuns(1);
        JOBS.enqueue(kind, "a");
        JOBS.enqueue(kind, "a");
        gate.countDown();
        awaitEnd("a");

        assertThat(runs).containsExactly("a", "a");
    }

    @Test
    void aSmallJobPassesLongOnes() {
        start(subject -> {
            if (subject.startsWith("long")) {
                awaitGate();
            }
        });
        Stream.of("long1", "long2", "long3", "small").forEach(subject -> JOBS.enqueue(kind, subject));
        awaitEnd("small");
        awaitRuns(3);

        assertThat(runs).containsExactlyInAnyOrder("long1", "long2", "small");
    }

    @Test
    void anAttemptCountsWhenItStartsAndAShutdownTakesThatBack() {
        start(subject -> awaitGate());
        JOBS.enqueue(kind, "a");
        awaitRuns(1);
        assertThat(failures()).isEqualTo(1);

        runner.stop();
        assertThat(failures()).isZero();
    }

    @Test
    void aJobThatKilledItsProcessThreeTimesIsNotRunAgain() {
        SQL.sql("insert into job (kind, subject, started, failures) values (?, 'a', true, 3)")
                .param(kind)
                .update();
        start(subject -> {});
        awaitEnd("a");

        assertThat(runs).isEmpty();
        assertThat(givenUp)
                .singleElement()
                .extracting(JobFailures::hint)
                .asString()
                .contains("died");
    }

    @Test
    void aStatementThatTimesOutCountsAndIsLogged() {
        start(subject ->
                SERVICE.bean(JdbcTemplate.class).execute("set local statement_timeout = 5; select pg_sleep(5)"));
        JOBS.enqueue(kind, "a");
        awaitEnd("a");

        assertThat(runs).hasSize(3);
        assertThat(givenUp)
                .singleElement()
                .extracting(JobFailures::hint)
                .asString()
                .contains("statement_timeout");
        assertThat(logs.with(kind + " job for a is given up"))
                .singleElement()
                .asString()
                .contains("57014", "statement timeout");
    }

    @Test
    void anAbsentDatabaseAndOutdatedInputsAreNoFailures() {
        SQL.sql("insert into job (kind, subject, failures) values (?, 'a', 2)")
                .param(kind)
                .update();
        start(subject -> {
            if (runs.size() == 1) {
                throw new JobPostponed(Duration.ZERO);
            } else if (runs.size() == 2) {
                SQL.sql("select pg_terminate_backend(pg_backend_pid()), pg_sleep(5)")
                        .query()
                        .listOfRows();
            }
        });
        awaitEnd("a");

        assertThat(runs).hasSize(3);
        assertThat(givenUp).isEmpty();
        assertThat(logs.with(kind + " job for a waits for the database")).hasSize(1);
    }
}
