package dev.querent.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.querent.database.EmbeddedDatabase;
import dev.querent.database.Postmaster;
import dev.querent.support.Logs;
import dev.querent.support.ServiceProcess;
import dev.querent.support.TestDatabase;
import dev.querent.support.TestService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RefusedStartTest {
    @Test
    void theEmbeddedDatabaseSaysWhyItDoesNotStartAndComesBackOnceThatIsMended(@TempDir Path folder) throws Exception {
        var data = new DataFolder(folder.toString());
        Path cluster = folder.resolve("postgres");
        try (var server = new EmbeddedDatabase(data);
                var logs = new Logs()) {
            Files.setPosixFilePermissions(cluster, PosixFilePermissions.fromString("rwxrwx---"));
            new Postmaster(cluster).stopOrphan();
            server.restartIfDead();
            server.restartIfDead();
            assertThat(logs.with("invalid permissions")).hasSize(1);

            Files.setPosixFilePermissions(cluster, PosixFilePermissions.fromString("rwx------"));
            server.restartIfDead();
            var database = new TestDatabase(server.getJdbcUrl(), server.getUsername(), server.getPassword());
            assertThat(database.sql().sql("select 1").query(Integer.class).single())
                    .isEqualTo(1);
        }

        Files.setPosixFilePermissions(cluster, PosixFilePermissions.fromString("rwxrwx---"));
        assertThatThrownBy(() -> new EmbeddedDatabase(data))
                .hasMessageContaining("invalid permissions")
                .isInstanceOfSatisfying(
                        StartupRefusal.class,
                        refusal -> assertThat(refusal.cure()).contains("chmod"));
    }

    @Test
    void aFolderThatCannotBeWrittenToIsNamed(@TempDir Path folder) throws IOException {
        Path belowAFile = Files.createFile(folder.resolve("file")).resolve("data");

        assertThatThrownBy(() -> new EmbeddedDatabase(new DataFolder(belowAFile.toString())))
                .isInstanceOf(StartupRefusal.class)
                .hasMessageContaining(belowAFile.toString());
    }

    @Test
    void aWrongPasswordGetsAFewLinesWithTheCure(@TempDir Path folder) throws Exception {
        TestDatabase right = TestService.shared().database();
        var wrong = new TestDatabase(right.url(), right.username(), "not-the-password");
        try (var service = ServiceProcess.on(wrong, folder, ServiceProcess.QUICK_START)) {
            assertThat(service.awaitExit()).isEqualTo(1);
            assertThat(service.log())
                    .contains("password authentication failed", "SPRING_DATASOURCE_PASSWORD")
                    .doesNotContain("not-the-password", "\tat ");
            assertThat(service.log().lines()).hasSizeLessThan(25);
        }
    }
}
