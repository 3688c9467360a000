package dev.querent.faults;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.querent.database.EmbeddedDatabase;
import dev.querent.runtime.DataFolder;
import dev.querent.support.Api;
import dev.querent.support.Archive;
import dev.querent.support.RemoteStudy;
import dev.querent.support.ServiceProcess;
import dev.querent.support.SimulatedPool;
import dev.querent.support.TestDatabase;
import dev.querent.support.TestService;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One study, under annotator load on two real processes, through every fault in turn. */
@Tag("simulation")
class TwoReplicasTest {
    private static final int LABELS_PER_FAULT = 120;

    @TempDir
    Path folder;

    private EmbeddedDatabase server;
    private TestDatabase database;
    private List<ServiceProcess> replicas;
    private RemoteStudy study;
    private Annotators annotators;
    private int budget = LABELS_PER_FAULT;

    @BeforeEach
    void start() throws IOException {
        server = new EmbeddedDatabase(new DataFolder(folder.resolve("database").toString()));
        database = new TestDatabase(server.getJdbcUrl(), server.getUsername(), server.getPassword());
        replicas = List.of(
                ServiceProcess.on(database, folder.resolve("first"), ServiceProcess.QUICK_START),
                ServiceProcess.on(database, folder.resolve("second"), ServiceProcess.QUICK_START));
        replicas.forEach(ServiceProcess::awaitReady);
    }

    @AfterEach
    void stop() throws Exception {
        for (ServiceProcess replica : replicas) {
            replica.kill();
        }
        server.close();
    }

    @Test
    void noLabelIsLostOrDoubled() throws Exception {
        SimulatedPool pool = SimulatedPool.upload(admin(), 5000, 15);
        study = pool.study(admin(), budget, "");
        annotators = new Annotators(
                replicas.stream().map(replica -> study.via(replica.admin())).toList(), pool.truth());
        try (Annotators running = annotators) {
            killDuringAnUpload();
            killDuringPlanning();
            killDuringLabelWrites();
            cutConnections();
            crashTheDatabase();
            awaitLabels(budget);
            running.check();
        }

        Archive archive = Archive.of(study.get("/audit").bytes());
        assertThat(archive.rows("answers.csv").stream()
                        .map(answer -> answer.get("itemId") + " " + answer.get("annotator")))
                .containsExactlyInAnyOrderElementsOf(annotators.acknowledged);
        assertThat(archive.rows("draws.csv").stream().map(draw -> draw.get("itemId")))
                .hasSize(budget)
                .doesNotHaveDuplicates();
        assertThat(archive.json("policy.json").get("rounds").findValuesAsString("target").stream()
                        .map(Integer::valueOf))
                .isSorted()
                .doesNotHaveDuplicates()
                .endsWith(budget);
        assertThat(study.counts()).containsExactly(budget, 0, 0);
        assertNoLeasesOverlap();
        for (ServiceProcess replica : replicas) {
            assertThat(study.via(replica.admin()).estimate("").get("value").asDouble())
                    .isCloseTo(archive.recomputeGini(), within(1e-8));
            assertThat(replica.log()).doesNotContain(TestService.ADMIN_TOKEN, database.password());
        }
        assertAStopLetsARequestEnd(archive.rows("draws.csv").get(0).get("itemId"));
    }

    private void assertAStopLetsARequestEnd(String item) throws Exception {
        ServiceProcess replica = replicas.get(0);
        CompletableFuture<Api.Reply> reply;
        try (Connection obstacle = block("answer")) {
            reply = CompletableFuture.supplyAsync(
                    () -> study.via(replica.admin()).send("/overrules", item, "'value': 1"));
            whoWaitsFor("answer");
            replica.askToStop();
            RemoteStudy.until(replica::isReady, ready -> !ready);
            obstacle.rollback();
        }
        assertThat(reply.get().ok().get("accepted").asInt()).isEqualTo(1);
    }

    private void killDuringAnUpload() throws Exception {
        String csv = IntStream.range(0, 20_000)
                .mapToObj(i -> "u" + i + ",1\n")
                .collect(Collectors.joining("", "id,x\n", ""));
        admin().post("/pools", "{'id': 'cut'}").ok();
        Api victim = replicas.get(1).admin();
        // The pool's row is written last, so the upload stops with all of its items stored and none committed.
        var upload = new java.util.concurrent.FutureTask<>(() -> victim.postCsv("/pools/cut/items", csv));
        ServiceProcess killed = killWhoWaitsFor("pool", new Thread(upload)::start);

        assertThatThrownBy(upload::get).hasCauseInstanceOf(UncheckedIOException.class);

        assertThat(admin().get("/pools/cut").ok().get("size").asInt()).isZero();
        assertThat(admin().postCsv("/pools/cut/items", csv).ok().get("added").asInt())
                .isEqualTo(20_000);
        restart(killed);
    }

    private void killDuringPlanning() throws Exception {
        awaitLabels(budget);
        study.estimate("");
        // The round's own row is written by then, and its scores are next.
        ServiceProcess killed = killWhoWaitsFor("vector", this::raiseBudget);
        study = study.via(replicas.get(1 - replicas.indexOf(killed)).admin());
        awaitLabels(budget);
        restart(killed);
    }

    private void killDuringLabelWrites() throws Exception {
        ServiceProcess victim =
                replicas.get(study.api().url().equals(replicas.get(0).url()) ? 1 : 0);
        startMoreLabelling();
        victim.kill();
        awaitLabels(budget);
        restart(victim);
    }

    private void cutConnections() throws Exception {
        startMoreLabelling();
        for (int i = 0; i < 3; i++) {
            database.sql()
                    .sql(
                            "select pg_terminate_backend(pid) from pg_stat_activity where application_name in ('first', 'second')")
                    .query()
                    .listOfRows();
            Thread.sleep(150);
        }
        awaitLabels(budget);
    }

    private void crashTheDatabase() throws Exception {
        startMoreLabelling();
        ProcessHandle postmaster = ProcessHandle.of(
                        Long.parseLong(Files.readAllLines(folder.resolve("database/postgres/postmaster.pid"))
                                .get(0)))
                .orElseThrow();
        List<ProcessHandle> backends = postmaster.children().toList();
        postmaster.destroyForcibly();
        backends.forEach(ProcessHandle::destroyForcibly);

        Api.Reply refusal = RemoteStudy.until(() -> study.get("/status"), reply -> reply.status() != 200);
        refusal.problem(503);
        assertThat(refusal.header("Retry-After")).isNotNull();
        assertThat(admin().get("//actuator/health/liveness").status()).isEqualTo(200);
        assertThat(replicas.get(0).isReady()).isFalse();
        server.restartIfDead();
        replicas.forEach(ServiceProcess::awaitReady);
    }

    private ServiceProcess killWhoWaitsFor(String table, Runnable cause) throws Exception {
        try (Connection obstacle = block(table)) {
            cause.run();
            ServiceProcess victim = whoWaitsFor(table);
            victim.kill();
            obstacle.rollback();
            return victim;
        }
    }

    /** Holds up every write to a table. */
    private Connection block(String table) throws SQLException {
        Connection obstacle = database.dataSource().getConnection();
        obstacle.setAutoCommit(false);
        try (var statement = obstacle.createStatement()) {
            statement.execute("lock table " + table + " in share mode");
        }
        return obstacle;
    }

    private ServiceProcess whoWaitsFor(String table) {
        String name = RemoteStudy.until(
                        () -> database.sql()
                                .sql("""
                        select application_name from pg_locks join pg_stat_activity using (pid)
                        where not granted and relation = ?::regclass limit 1""")
                                .param(table)
                                .query(String.class)
                                .optional(),
                        Optional::isPresent)
                .orElseThrow();
        return replicas.stream()
                .filter(replica -> replica.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private void restart(ServiceProcess replica) throws IOException {
        replica.start();
        replica.awaitReady();
    }

    private void startMoreLabelling() throws Exception {
        raiseBudget();
        awaitLabels(budget - LABELS_PER_FAULT + 10);
    }

    private void raiseBudget() {
        budget += LABELS_PER_FAULT;
        RemoteStudy.until(
                        () -> study.api().patch(study.path(), Map.of("budget", budget)),
                        answer -> answer.status() != 503)
                .ok();
    }

    private void awaitLabels(int count) {
        RemoteStudy.until(
                () -> {
                    annotators.check();
                    return study.get("/status");
                },
                reply -> reply.status() != 503 && reply.ok().get("labelled").asInt() >= count);
    }

    private void assertNoLeasesOverlap() {
        var lastEnd = new HashMap<String, Instant>();
        annotators.leases.stream()
                .sorted(Comparator.comparing(Annotators.Lease::expiresAt))
                .forEach(lease -> assertThat(lease.expiresAt().minus(Annotators.LEASE))
                        .isAfterOrEqualTo(
                                requireNonNullElse(lastEnd.put(lease.itemId(), lease.expiresAt()), Instant.EPOCH)));
        assertThat(lastEnd).hasSize(budget);
    }

    private Api admin() {
        return replicas.get(0).admin();
    }
}
