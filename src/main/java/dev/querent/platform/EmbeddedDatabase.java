package dev.querent.platform;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.jdbc.autoconfigure.JdbcConnectionDetails;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.util.FileSystemUtils;

/**
 * A PostgreSQL of our own, in the data folder. The library is made for tests, so its defaults (no fsync, no password,
 * a socket for anyone) are all overridden here.
 */
public final class EmbeddedDatabase implements JdbcConnectionDetails, AutoCloseable {
    private static final Logger log = LoggerFactory.getLogger(EmbeddedDatabase.class);
    private static final String USER = "postgres";
    private static final String PASSWORD_FILE = "database-password";

    private final DataFolder folder;
    private final Path cluster;
    private final FileChannel lock;
    private final String password;
    private final int port;
    private @Nullable EmbeddedPostgres server;

    public EmbeddedDatabase(DataFolder folder) throws IOException {
        this.folder = folder;
        this.cluster = folder.resolve("postgres");
        this.lock = lock(folder.resolve("lock"));
        this.password = folder.secret(PASSWORD_FILE);
        if (Files.notExists(cluster)) {
            createCluster();
        }
        new Postmaster(cluster).stopOrphan();
        this.server = start(cluster, 0);
        this.port = server.getPort();
    }

    private static FileChannel lock(Path file) throws IOException {
        FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (channel.tryLock() == null) {
            channel.close();
            throw new StartupRefusal(
                    "Another Querent is using " + file.getParent() + ".",
                    "Stop it, or set QUERENT_DATA_DIR to another folder. Replicas need an outside PostgreSQL.");
        }
        return channel;
    }

    /** Built aside and then renamed, so that a crash during the first start leaves no half-made cluster. */
    private void createCluster() throws IOException {
        Path draft = folder.resolve("postgres-new");
        new Postmaster(draft).stopOrphan();
        FileSystemUtils.deleteRecursively(draft);
        start(draft, 0).close();
        Files.move(draft, cluster, StandardCopyOption.ATOMIC_MOVE);
    }

    private EmbeddedPostgres start(Path directory, int onPort) throws IOException {
        return EmbeddedPostgres.builder()
                .setDataDirectory(directory)
                .setOverrideWorkingDirectory(folder.resolve("postgres-binaries").toFile())
                .setCleanDataDirectory(false)
                .setRegisterShutdownHook(false)
                .setPGStartupWait(Duration.ofMinutes(5))
                .setPort(onPort)
                .setLocaleConfig("auth", "scram-sha-256")
                .setLocaleConfig("pwfile", folder.resolve(PASSWORD_FILE).toString())
                .setLocaleConfig("locale", "C")
                .setConnectConfig("password", password)
                .setServerConfig("fsync", "on")
                .setServerConfig("synchronous_commit", "on")
                .setServerConfig("listen_addresses", "127.0.0.1")
                .setServerConfig("unix_socket_directories", "")
                .setServerConfig("max_wal_size", "4GB")
                // The detail of an error can quote a row.
                .setServerConfig("log_error_verbosity", "terse")
                .setServerConfig("log_min_messages", "fatal")
                .start();
    }

    /** Nobody else looks after this server, so a crash of it alone must not leave the service without one. */
    @Scheduled(fixedDelay = 2, timeUnit = TimeUnit.SECONDS)
    public synchronized void restartIfDead() throws IOException {
        var postmaster = new Postmaster(cluster);
        if (server != null && !postmaster.isRunning()) {
            log.warn("The embedded PostgreSQL has stopped; starting it again");
            server.close();
            postmaster.stopOrphan();
            server = start(cluster, port);
        }
    }

    @Override
    public String getJdbcUrl() {
        return "jdbc:postgresql://127.0.0.1:" + port + "/postgres";
    }

    @Override
    public String getUsername() {
        return USER;
    }

    @Override
    public String getPassword() {
        return password;
    }

    @Override
    public synchronized void close() throws IOException {
        if (server != null) {
            server.close();
            server = null;
        }
        lock.close();
    }
}
