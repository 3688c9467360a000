package dev.querent.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.querent.support.Api;
import dev.querent.support.Docs;
import dev.querent.support.RemoteStudy;
import dev.querent.support.ServiceProcess;
import dev.querent.support.SimulatedPool;
import dev.querent.support.TestDatabase;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.simple.JdbcClient;
import tools.jackson.databind.JsonNode;

/** The service as a new user starts it, with its own database and token, but in a small heap. */
class StandaloneTest {
    private static final int REQUESTS_PER_MINUTE = 1200;

    @TempDir
    static Path folder;

    private static ServiceProcess service;
    private static Api admin;

    @BeforeAll
    static void start() throws IOException {
        service = new ServiceProcess(
                        folder,
                        Stream.concat(
                                        ServiceProcess.QUICK_START.stream(),
                                        Stream.of(
                                                "-Xmx192m",
                                                "-Djava.io.tmpdir=" + Files.createDirectory(folder.resolve("tmp"))))
                                .toList(),
                        List.of(
                                "--querent.limits.decompressed-size=400MB",
                                "--querent.limits.rows=300000",
                                "--querent.limits.requests-per-minute=" + REQUESTS_PER_MINUTE))
                .awaitReady();
        admin = new Api(
                service.url(),
                Files.readString(folder.resolve("data/admin-token")).strip());
    }

    @AfterAll
    static void stop() {
        service.close();
        assertThat(folder.resolve("data/postgres/postmaster.pid"))
                .as("a stop takes the database with it")
                .doesNotExist();
    }

    private static TestDatabase database(String password) throws IOException {
        String port = Files.readAllLines(folder.resolve("data/postgres/postmaster.pid"))
                .get(3);
        return new TestDatabase("jdbc:postgresql://127.0.0.1:" + port + "/postgres", "postgres", password);
    }

    private static JdbcClient sql() throws IOException {
        return database(Files.readString(folder.resolve("data/database-password"))
                        .strip())
                .sql();
    }

    private static byte[] gzip(String head, String part, int times) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(bytes)) {
            out.write(head.getBytes(UTF_8));
            byte[] repeated = part.getBytes(UTF_8);
            for (int i = 0; i < times; i++) {
                out.write(repeated);
            }
        }
        return bytes.toByteArray();
    }

    @Test
    void theReadmesWalkPrintsWhatTheReadmeSays() throws Exception {
        Assumptions.assumeTrue(
                Docs.canRun("bash", "-c", "curl --help all | grep -q fail-with-body"), "needs bash and curl");
        String walk = Docs.block("README.md", "examples/wages").replace("http://127.0.0.1:8080", service.url());
        String printed = Docs.run(folder, "bash", "-euo", "pipefail", "-c", walk);
        JsonNode estimate = Api.JSON.readTree(
                printed.strip().lines().reduce((earlier, later) -> later).orElseThrow());

        JsonNode shown = Api.JSON.readTree(Docs.block("README.md", "uniformLabels"));
        for (String field : List.of(
                "/value",
                "/interval/lower",
                "/interval/upper",
                "/labels",
                "/effectiveSampleSize",
                "/uniformLabels",
                "/comparison/predictionsOnly/value")) {
            assertThat(shown.at(field).asDouble())
                    .as("%s in %s", field, estimate)
                    .isCloseTo(estimate.at(field).asDouble(), within(0.5));
        }
    }

    @Test
    void theDatabaseIsDurableAndPrivate() throws IOException {
        assertThat(Stream.of("fsync", "synchronous_commit", "listen_addresses", "unix_socket_directories")
                        .toList())
                .map(setting -> sql().sql("show " + setting).query(String.class).single())
                .containsExactly("on", "on", "127.0.0.1", "");
        assertThatThrownBy(() -> database("guess").dataSource().getConnection()).hasMessageContaining("password");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder.resolve("data/admin-token"))))
                .isEqualTo("rw-------");
        assertThat(service.log()).contains(service.url(), "admin-token").doesNotContain(admin.token());
    }

    @Test
    void labelsOutliveAKillOfTheServiceAndOfItsDatabase() throws Exception {
        SimulatedPool pool = SimulatedPool.upload(admin, 500, 16);
        RemoteStudy study = pool.study(admin, 100, "");
        study.answer(study.claim(100), pool.truth());
        service.kill();
        service.start();
        service.awaitReady();
        study.answer(study.claim(3), pool.truth());
        List<Integer> counts = study.counts();
        assertThat(counts.get(0)).isGreaterThanOrEqualTo(33);

        Path pidFile = folder.resolve("data/postgres/postmaster.pid");
        String killed = Files.readAllLines(pidFile).get(0);
        ProcessHandle.of(Long.parseLong(killed)).orElseThrow().destroyForcibly();
        org.awaitility.Awaitility.await()
                .atMost(Duration.ofMinutes(2))
                .ignoreExceptions()
                .until(() -> !Files.readAllLines(pidFile).get(0).equals(killed));
        RemoteStudy.until(() -> study.get("/status"), reply -> reply.status() != 503);
        assertThat(study.counts()).isEqualTo(counts);
    }

    @Test
    void whatIsPastASizeLimitGets413() throws IOException {
        String pool = SimulatedPool.upload(admin, "id,x\na,1\n");
        String items = "/pools/" + pool + "/items";
        RemoteStudy study = RemoteStudy.create(admin, pool, 1, "'statistics': [{'type': 'mean'}]");

        admin.post(items, gzip("id,x\n", ("b," + "y".repeat(99_997) + "\n").repeat(10), 420))
                .problem(413);
        admin.post(items, gzip("id,x\n", "b,1\n".repeat(1000), 301)).problem(413);
        admin.post(items, gzip("id,x\nb,\"", "y".repeat(1_000_000), 300)).problem(413);
        admin.post(items, gzip("id", ",c".repeat(500_000), 100)).problem(413);
        admin.post(items, gzip("[{\"id\": 1, \"x\": ", "[".repeat(1000), 1000)).problem(413);
        study.post("/labels", gzip("{\"labels\": [", "{\"itemId\": \"a\", \"value\": 1},".repeat(1000), 10_000))
                .problem(413);
        study.post("/labels", gzip("itemId,value\n", "a,1\n".repeat(1000), 250)).problem(413);
        admin.post("/studies", ("{\"instructions\": \"" + "y".repeat(1_100_000) + "\"}").getBytes(UTF_8))
                .problem(413);
        study.post("/labels", ("{\"labels\": [{\"value\": " + "[".repeat(100)).getBytes(UTF_8))
                .problem(413);
        assertThat(statusLineFor(items, 9L << 30)).contains(" 413");
        assertThat(admin.get("/pools/" + pool).ok().get("size").asInt()).isEqualTo(1);
    }

    /** Announces a body and sends none of it. */
    private static String statusLineFor(String path, long length) throws IOException {
        try (var socket = new Socket(
                InetAddress.getLoopbackAddress(), URI.create(service.url()).getPort())) {
            String head =
                    "POST /api/v1%s HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer %s\r\nContent-Length: %d\r\n\r\n";
            socket.getOutputStream()
                    .write(head.formatted(path, admin.token(), length).getBytes(UTF_8));
            return new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)).readLine();
        }
    }

    @Test
    void aFullJobQueueRefusesNewStudiesAndStillTakesLabels() throws IOException {
        SimulatedPool pool = SimulatedPool.upload(admin, 200, 17);
        RemoteStudy study = pool.study(admin, 100, "");
        List<String> round = study.claim(100);
        sql().sql("insert into job (kind, subject) select 'waiting', n from generate_series(1, 1000) n")
                .update();
        try {
            Api.Reply refusal = admin.post(
                    "/studies",
                    "{'id': 'more', 'pool': '%s', 'budget': 5, 'statistics': [{'type': 'mean'}]}".formatted(pool.id()));
            refusal.problem(429);
            assertThat(refusal.header("Retry-After")).isNotNull();
            study.answer(round, pool.truth());
            assertThat(study.claim(1)).hasSize(1);
        } finally {
            sql().sql("delete from job where kind = 'waiting'").update();
        }
    }

    @Test
    void oneTokensRateDoesNotHoldUpAnother() {
        Api eager = admin.as(
                admin.post("/tokens", "{'role': 'admin'}").ok().get("token").asString());
        long served = Stream.generate(() -> eager.get("/me").status())
                .limit(20 * REQUESTS_PER_MINUTE)
                .takeWhile(status -> status != 429)
                .count();

        assertThat(served).isBetween((long) REQUESTS_PER_MINUTE, 20L * REQUESTS_PER_MINUTE - 1);
        admin.get("/me").ok();
    }

    @Test
    void metricsCoverQueuesJobsAndLatenciesAndTheLogHoldsNoUsersText() {
        String pool = SimulatedPool.upload(admin, "id,text\nprivate-id,private-text\n");
        RemoteStudy study = RemoteStudy.create(admin, pool, 1, "'statistics': [{'type': 'mean'}]");
        study.claim(1);
        study.post(
                        "/labels",
                        "{'labels': [{'itemId': 'private-id', 'value': 'private-answer'}]}",
                        "X-Request-Id",
                        "trace-17")
                .problem(422);

        assertThat(admin.get("//actuator/prometheus").text())
                .contains(
                        "querent_queue_open",
                        "querent_queue_leased",
                        "querent_jobs_due",
                        "querent_jobs_seconds",
                        "http_server_requests_seconds_bucket");
        assertThat(RemoteStudy.until(service::log, log -> log.contains("[trace-17]")))
                .doesNotContain("private-");
    }

    @Test
    void anUnusableTemporaryFolderIsNamedAndRecoversByItself() throws IOException {
        String items = "/pools/" + SimulatedPool.upload(admin, "id,x\na,1\n") + "/items";
        String csv = IntStream.range(0, 20_000).mapToObj(i -> i + ",1\n").collect(Collectors.joining("", "id,x\n", ""));
        Path away = Files.move(folder.resolve("tmp"), folder.resolve("away"));
        try {
            assertThat(admin.postCsv(items, csv).problem(503))
                    .contains("temporary folder", folder.resolve("tmp").toString());
        } finally {
            Files.move(away, folder.resolve("tmp"));
        }
        admin.postCsv(items, csv).ok();
        assertThat(service.log()).contains("/api/v1/pools/{pool}/items 503, for pool", "NoSuchFileException");
    }

    @Test
    void aStudyThatTheHeapCannotHoldIsRefusedAtCreation() {
        List<String> features = IntStream.range(0, 1000).mapToObj(i -> "f" + i).toList();
        String head = "id," + String.join(",", features) + "\nfull" + ",1".repeat(1000) + "\n";
        String pool = SimulatedPool.upload(
                admin,
                IntStream.range(0, 9000)
                        .mapToObj(i -> i + ",".repeat(1000) + "\n")
                        .collect(Collectors.joining("", head, "")));
        var body = Map.of(
                "id",
                "wide",
                "pool",
                pool,
                "budget",
                9000,
                "statistics",
                List.of(Map.of("type", "mean")),
                "policy",
                Map.of("featureColumns", features));

        assertThat(admin.post("/studies", body).problem(413)).contains("MB", "-Xmx");
        admin.get("/studies/wide").problem(404);
    }

    @Test
    void theMemoryRuleCountsClasses() {
        String pool = SimulatedPool.upload(
                admin,
                IntStream.range(0, 50_000)
                        .mapToObj(i -> i + "," + i % 7 + "\n")
                        .collect(Collectors.joining("", "id,x\n", "")));
        String study = "{'id': '%s', 'pool': '" + pool
                + "', 'budget': 100, 'statistics': [{'type': 'distribution'}], 'label': {'type': 'category', 'values': %s}}";
        IntFunction<List<String>> classes =
                count -> IntStream.range(0, count).mapToObj(k -> "'c" + k + "'").toList();

        assertThat(admin.post("/studies", study.formatted("many-classes", classes.apply(100)))
                        .problem(413))
                .contains("classes");
        admin.post("/studies", study.formatted("few-classes", classes.apply(3))).ok();
    }
}
