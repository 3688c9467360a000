package dev.querent.faults;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import dev.querent.runtime.Limits;
import dev.querent.support.Api;
import dev.querent.support.Logs;
import dev.querent.support.Obstacle;
import dev.querent.support.RemoteStudy;
import dev.querent.support.SimulatedPool;
import dev.querent.support.TestDatabase;
import dev.querent.support.TestService;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A service under a context path, on a database with unfriendly defaults and a table of the operator's own. */
class UnusualSetupTest {
    private static final String ORIGIN = "https://app.example.com";
    private static final ExecutorService THREADS = Executors.newCachedThreadPool();

    private static TestDatabase database;
    private static TestService service;
    private static Api admin;
    private static SimulatedPool pool;

    @BeforeAll
    static void start() {
        database = TestDatabase.create();
        database.sql().sql("create table notes as select 'mine' as note").update();
        setDefault("default_transaction_isolation = 'repeatable read'");
        service = new TestService(
                database,
                "--server.servlet.context-path=/q",
                "--querent.cors-origins=http://localhost:5173, " + ORIGIN + "/",
                "--querent.public-url=https://labels.example.com/tools/q");
        admin = new Api(service.url() + "/q", TestService.ADMIN_TOKEN);
        pool = SimulatedPool.upload(admin, 3000, 21);
    }

    @AfterAll
    static void stop() {
        THREADS.shutdownNow();
        service.close();
    }

    private static void setDefault(String setting) {
        database.sql()
                .sql("alter database " + database.url().replaceFirst(".*/(\\w+).*", "$1") + " set " + setting)
                .update();
    }

    private static <T> List<CompletableFuture<T>> atOnce(int count, IntFunction<T> request) {
        return IntStream.range(0, count)
                .mapToObj(i -> CompletableFuture.supplyAsync(() -> request.apply(i), THREADS))
                .toList();
    }

    @Test
    void noItemIsLeasedTwice() {
        RemoteStudy study = pool.study(admin, 240, "'policy': {'type': 'uniform'}");
        study.claim(240);
        study.post("/leases/release", "{}").ok();

        // Claims this large each take a transaction of their own.
        assertThat(atOnce(20, i -> study.claim("a" + i, 12)).stream().flatMap(claim -> claim.join().stream()))
                .hasSize(240)
                .doesNotHaveDuplicates();
    }

    @Test
    void aLockedStudyLeavesConnectionsForTheOthers() throws Exception {
        RemoteStudy locked = pool.study(admin, 500, "'policy': {'type': 'uniform'}");
        RemoteStudy other = pool.study(admin, 5, "");
        locked.claim(1);
        List<CompletableFuture<Api.Reply>> waiting;
        try (var obstacle = Obstacle.toWritesOf(locked, database)) {
            waiting = atOnce(60, i -> switch (i % 3) {
                case 0 -> locked.post("/queries?bom=true", "{}", "Idempotency-Key", "k" + i);
                case 1 -> locked.post("/leases/release", "{}", "Idempotency-Key", "k" + i);
                default -> admin.patch(locked.path(), "{}");
            });
            obstacle.awaitVictim();
            RemoteStudy.until(
                    () -> Thread.getAllStackTraces().values().stream()
                            .filter(stack ->
                                    Arrays.toString(stack).matches(".*(ConnectionShares.await|SharedLookups.find).*"))
                            .count(),
                    inLine -> inLine == 52);

            assertThat(other.claim(5)).hasSize(5);
            assertThat(admin.get("//actuator/health/readiness").status()).isEqualTo(200);
        }
        assertThat(waiting).extracting(reply -> reply.join().status()).containsOnly(200);
    }

    @Test
    void aJobThatTheDatabaseTimesOutFailsItsStudyWithTheReason() throws Exception {
        HikariDataSource connections = service.bean(DataSource.class).unwrap(HikariDataSource.class);
        setDefault("statement_timeout = 500");
        connections.getHikariPoolMXBean().softEvictConnections();
        RemoteStudy study;
        try (var logs = new Logs();
                var slow = new Obstacle(database, "lock table round in share mode")) {
            study = pool.study(admin, 5, "");
            slow.awaitVictim();

            assertThat(RemoteStudy.until(
                                    study::status,
                                    status -> status.get("state").asString().equals("failed"))
                            .get("error")
                            .asString())
                    .contains("statement timeout");
            assertThat(logs.await("plan job for study " + study.id() + " is given up"))
                    .contains("57014");
        } finally {
            setDefault("statement_timeout = 0");
            connections.getHikariPoolMXBean().softEvictConnections();
        }
        admin.patch(study.path(), "{}").ok();
        assertThat(study.claim(5)).hasSize(5);
    }

    @Test
    void aBackupThatIsCutDoesNotLookWhole() throws Exception {
        try (var logs = new Logs()) {
            assertThatThrownBy(() -> cutShort(() -> admin.get("/backup")))
                    .hasCauseInstanceOf(UncheckedIOException.class);
            assertThat(logs.await("/api/v1/backup was cut short")).contains("SQL state");
        }
        assertThat(cutShort(() -> getOverHttp10("/backup"))).startsWith("HTTP/1.1 503");

        String[] whole = getOverHttp10("/backup").split("\r\n\r\n", 2);
        assertThat(whole[0]).startsWith("HTTP/1.1 200").contains("Content-Length: " + whole[1].length());
    }

    /** Ends the request's database session once it has written the items, which are more than a response buffers. */
    private static <T> T cutShort(Callable<T> download) throws Exception {
        try (var obstacle = new Obstacle(database, "lock table webhook_delivery")) {
            Future<T> reply = THREADS.submit(download);
            database.sql()
                    .sql("select pg_terminate_backend(?)")
                    .param(obstacle.awaitVictim())
                    .query()
                    .listOfRows();
            return reply.get();
        }
    }

    private static String getOverHttp10(String path) throws IOException {
        try (var socket = new Socket(
                InetAddress.getLoopbackAddress(), URI.create(service.url()).getPort())) {
            socket.getOutputStream()
                    .write("GET /q/api/v1%s HTTP/1.0\r\nAuthorization: Bearer %s\r\n\r\n"
                            .formatted(path, admin.token())
                            .getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), ISO_8859_1);
        }
    }

    @Test
    void onlyListedOriginsMayCallTheApi() {
        Function<String, Api.Reply> preflight = origin -> admin.as(null)
                .send(
                        "OPTIONS",
                        "/pools",
                        null,
                        "Origin",
                        origin,
                        "Access-Control-Request-Method",
                        "POST",
                        "Access-Control-Request-Headers",
                        "authorization, idempotency-key");
        Api.Reply leave = preflight.apply(ORIGIN);
        Api.Reply refusal = admin.as("wrong").get("/pools", "Origin", ORIGIN);
        Api.Reply stranger = admin.get("/pools", "Origin", "https://other.example.com");

        assertThat(leave.status()).isEqualTo(200);
        assertThat(leave.header("Access-Control-Allow-Headers")).contains("authorization", "idempotency-key");
        assertThat(List.of(leave, refusal))
                .extracting(reply -> reply.header("Access-Control-Allow-Origin"))
                .containsOnly(ORIGIN);
        assertThat(refusal.header("Access-Control-Expose-Headers")).contains("ETag", "Retry-After");
        assertThat(preflight.apply("https://other.example.com").problem(403)).contains("QUERENT_CORS_ORIGINS");
        assertThat(stranger.status()).isEqualTo(200);
        assertThat(stranger.header("Access-Control-Allow-Origin")).isNull();
    }

    @ParameterizedTest
    @CsvSource({"Accept, */*, /q", "X-Forwarded-Prefix, /team/, /team/q", "X-Forwarded-For, 192.0.2.1, /tools/q"})
    void addressesKeepThePathThatTheClientUsed(String header, String value, String prefix) {
        String id = Api.freshId();
        for (int i = 0; i < 2; i++) {
            assertThat(admin.post("/pools", Map.of("id", id), header, value, "Idempotency-Key", id)
                            .header("Location"))
                    .isEqualTo(prefix + "/api/v1/pools/" + id);
        }
        assertThat(admin.get("//v3/api-docs", header, value)
                        .ok()
                        .at("/servers/0/url")
                        .asString())
                .isEqualTo(prefix);
        assertThat(admin.get("//swagger-ui.html", header, value).header("Location"))
                .isEqualTo(prefix + "/swagger-ui/index.html");
        assertThat(admin.get("//swagger-ui/swagger-initializer.js", header, value)
                        .text())
                .contains('"' + prefix + "/v3/api-docs/swagger-config");
        assertThat(admin.get("//v3/api-docs/swagger-config", header, value)
                        .ok()
                        .get("url")
                        .asString())
                .isEqualTo(prefix + "/v3/api-docs");
    }

    @Test
    void composePassesOnEveryLimitAndEveryDocumentedSetting() throws IOException {
        Stream<String> limits = Stream.of(Limits.class.getRecordComponents())
                .map(limit -> "QUERENT_LIMITS_"
                        + limit.getName().replaceAll("[A-Z]", "_$0").toUpperCase(Locale.ROOT));
        Stream<String> documented = Pattern.compile("\\bQUERENT_[A-Z_]*[A-Z]\\b")
                .matcher(Files.readString(Path.of("docs/reference/operations.md")))
                .results()
                .map(MatchResult::group)
                .filter(name -> !name.equals("QUERENT_DATA_DIR"));

        assertThat(Files.readString(Path.of("docker-compose.yml")))
                .contains(Stream.concat(limits, documented)
                        .map(name -> name + ":")
                        .toList());
    }
}
