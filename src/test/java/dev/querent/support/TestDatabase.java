package dev.querent.support;

import dev.querent.database.EmbeddedDatabase;
import dev.querent.runtime.DataFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import javax.sql.DataSource;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.util.FileSystemUtils;
import org.testcontainers.postgresql.PostgreSQLContainer;

/** One real PostgreSQL for the whole test run, embedded or in a container, with a new database for whoever asks. */
public record TestDatabase(String url, String username, String password) {
    private static final AtomicInteger COUNT = new AtomicInteger();
    private static final TestDatabase SERVER = start();

    public static TestDatabase create() {
        String name = "test_" + COUNT.incrementAndGet();
        SERVER.sql().sql("create database " + name).update();
        return new TestDatabase(
                SERVER.url.replaceFirst("/\\w+(\\?.*)?$", "/" + name), SERVER.username, SERVER.password);
    }

    public JdbcClient sql() {
        return JdbcClient.create(dataSource());
    }

    public DataSource dataSource() {
        return new org.springframework.jdbc.datasource.DriverManagerDataSource(url, username, password);
    }

    public List<String> arguments() {
        return List.of(
                "--spring.datasource.url=" + url,
                "--spring.datasource.username=" + username,
                "--spring.datasource.password=" + password);
    }

    private static TestDatabase start() {
        if ("containers".equals(System.getProperty("querent.test.database"))) {
            var container = new PostgreSQLContainer("postgres:17").withCommand("postgres", "-c", "max_connections=300");
            container.start();
            return new TestDatabase(container.getJdbcUrl(), container.getUsername(), container.getPassword());
        }
        try {
            Path folder = Files.createTempDirectory("querent-test-");
            var server = new EmbeddedDatabase(new DataFolder(folder.toString()));
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                TestService.closeAll();
                stop(server, folder);
            }));
            return new TestDatabase(server.getJdbcUrl(), server.getUsername(), server.getPassword());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void stop(EmbeddedDatabase server, Path folder) {
        try {
            server.close();
            FileSystemUtils.deleteRecursively(folder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
