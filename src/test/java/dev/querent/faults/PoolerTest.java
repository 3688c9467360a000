package dev.querent.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.support.Api;
import dev.querent.support.RemoteStudy;
import dev.querent.support.TestDatabase;
import dev.querent.support.TestService;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PoolerTest {
    private static final Path PGBOUNCER = Path.of("/usr/sbin/pgbouncer");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"session, true", "transaction, false"})
    void pgBouncerMustKeepSessions(String mode, boolean ready) throws Exception {
        Assumptions.assumeTrue(Files.isExecutable(PGBOUNCER), "needs PgBouncer");
        TestDatabase database = TestDatabase.create();
        URI server = URI.create(database.url().substring("jdbc:".length()));
        int port;
        try (var free = new ServerSocket(0)) {
            port = free.getLocalPort();
        }
        Path settings = Files.writeString(folder.resolve("pgbouncer.ini"), """
                [databases]
                pooled = host=127.0.0.1 port=%d dbname=%s user=%s password='%s'
                [pgbouncer]
                listen_addr = 127.0.0.1
                listen_port = %d
                unix_socket_dir =
                auth_type = any
                pool_mode = %s
                ignore_startup_parameters = extra_float_digits
                %s
                """.formatted(
                        server.getPort(),
                        server.getPath().substring(1),
                        database.username(),
                        database.password(),
                        port,
                        mode,
                        System.getProperty("user.name").equals("root") ? "user = nobody" : ""));
        Path log = folder.resolve("pgbouncer.log");
        Process pooler = new ProcessBuilder(PGBOUNCER.toString(), settings.toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            RemoteStudy.until(() -> !pooler.isAlive() || Files.readString(log).contains("process up"), up -> up);
            var pooled = new TestDatabase(
                    "jdbc:postgresql://127.0.0.1:%d/pooled?prepareThreshold=0".formatted(port),
                    database.username(),
                    database.password());
            try (var service = new TestService(pooled)) {
                Api.Reply readiness = service.admin().get("//actuator/health/readiness");

                assertThat(readiness.status()).isEqualTo(ready ? 200 : 503);
                assertThat(readiness.text().contains("PgBouncer in transaction mode"))
                        .isEqualTo(!ready);
            }
        } finally {
            pooler.destroyForcibly().waitFor();
        }
    }
}
