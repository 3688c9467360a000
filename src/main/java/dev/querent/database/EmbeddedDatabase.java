package dev.querent.database;

import dev.querent.runtime.DataFolder;
import dev.querent.runtime.StartupRefusal;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.jdbc.autoconfigure.JdbcConnectionDetails;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.util.FileSystemUtils;

/** A PostgreSQL of our own, in the data folder: durable, with a password, and on loopback only. */
public final class EmbeddedDatabase implements JdbcConnectionDetails, AutoCloseable {
    static final String PASSWORD_FILE = "database-password";

    private static final Logger log = LoggerFactory.getLogger(EmbeddedDatabase.class);
    private static final String USER = "postgres";
    private static final List<String> SETTINGS = List.of(
            "fsync=on",
            "synchronous_commit=on",
            "listen_addresses=127.0.0.1",
            "unix_socket_directories=",
            "timezone=UTC",
            "max_connections=300",
            "max_wal_size=4GB",
            // The detail of an error can quote a row.
            "log_error_verbosity=terse",
            "log_min_messages=fatal");

    private final Path cluster;
    private final FileChannel lock;
    private final String password;
    private final PostgresPrograms programs;
    private final int port;
    private @Nullable String lastRefusal;

    public EmbeddedDatabase(DataFolder folder) throws IOException {
        this.cluster = folder.resolve("postgres");
        this.lock = lock(folder);
        try {
            this.password = folder.secret(PASSWORD_FILE);
            this.programs = new PostgresPrograms(folder.resolve("postgres-binaries"));
            if (Files.notExists(cluster)) {
                createCluster(folder);
            }
            this.port = freePort();
            start();
        } catch (IOException | RuntimeException failure) {
            lock.close();
            throw failure instanceof RuntimeException unchecked ? unchecked : refusal(failure);
        }
    }

    private static FileChannel lock(DataFolder folder) {
        Path file = folder.resolve("lock");
        try {
            FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (channel.tryLock() != null) {
                return channel;
            }
            channel.close();
        } catch (IOException failure) {
            throw folder.unusable(failure);
        }
        throw new StartupRefusal(
                "Another Querent is using " + file.getParent() + ".",
                "Stop it, or set QUERENT_DATA_DIR to another folder. Replicas need an outside PostgreSQL.");
    }

    private StartupRefusal refusal(Exception failure) {
        String reason =
                failure instanceof PostgresPrograms.Refused ? String.valueOf(failure.getMessage()) : failure.toString();
        return new StartupRefusal("The embedded PostgreSQL does not start: " + reason, cure(reason));
    }

    private String cure(String reason) {
        if (reason.contains("invalid permissions")) {
            return "Keep others from writing to it: chmod -R go-rwx " + cluster;
        } else if (reason.contains("No space left") || reason.contains("quota")) {
            return "Free some space on the disk of " + cluster.getParent() + ".";
        } else if (reason.contains("as root")) {
            return "Run Querent as another user, or allow user namespaces.";
        } else if (reason.contains("incompatible with server")) {
            return "Take a backup with the release that wrote this folder, and restore it into a new one.";
        }
        return "Check that " + cluster.getParent()
                + " and all in it belong to the user that runs Querent, and can be written to. If its files are damaged, restore a backup.";
    }

    /** Built aside and then renamed, so that a crash during the first start leaves no half-made cluster. */
    private void createCluster(DataFolder folder) throws IOException {
        Path draft = folder.resolve("postgres-new");
        new Postmaster(draft).stopOrphan();
        FileSystemUtils.deleteRecursively(draft);
        programs.run(
                "initdb",
                "--pgdata=" + draft,
                "--username=" + USER,
                "--pwfile=" + folder.resolve(PASSWORD_FILE),
                "--auth=scram-sha-256",
                "--encoding=UTF-8",
                "--locale=C");
        Files.move(draft, cluster, StandardCopyOption.ATOMIC_MOVE);
    }

    private static int freePort() throws IOException {
        try (var socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    /** Waits for as long as a recovery takes, but no longer than the server lives. */
    private void start() throws IOException {
        new Postmaster(cluster).stopOrphan();
        String options = "-p " + port + " -c " + String.join(" -c ", SETTINGS);
        programs.run("pg_ctl", "start", "-D", cluster.toString(), "-w", "-t", "3600", "-o", options);
    }

    /** Nobody else looks after this server, so a crash of it alone must not leave the service without one. */
    @Scheduled(fixedDelay = 2, timeUnit = TimeUnit.SECONDS)
    public synchronized void restartIfDead() throws IOException {
        if (!lock.isOpen() || new Postmaster(cluster).isRunning()) {
            return;
        }
        if (lastRefusal == null) {
            log.warn(
                    "The embedded PostgreSQL has stopped, with {} MB free on its disk; starting it again",
                    cluster.toFile().getUsableSpace() >> 20);
        }
        try {
            start();
            lastRefusal = null;
            log.info("The embedded PostgreSQL is back");
        } catch (IOException failure) {
            StartupRefusal refusal = refusal(failure);
            if (!refusal.cure().equals(lastRefusal)) {
                log.error("{}. {} It is tried again every 2 seconds.", refusal.getMessage(), refusal.cure());
            }
            lastRefusal = refusal.cure();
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
        try (lock) {
            if (lock.isOpen() && new Postmaster(cluster).isRunning()) {
                programs.run("pg_ctl", "stop", "-D", cluster.toString(), "-m", "fast", "-w");
            }
        }
    }
}
