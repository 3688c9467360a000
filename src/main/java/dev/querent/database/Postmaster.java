package dev.querent.database;

import dev.querent.runtime.StartupRefusal;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;

/** The server process of a cluster, as its {@code postmaster.pid} names it. */
public final class Postmaster {
    private static final Duration STOP_WAIT = Duration.ofMinutes(2);

    private final Path cluster;
    private final Path pidFile;

    public Postmaster(Path cluster) {
        this.cluster = cluster;
        this.pidFile = cluster.resolve("postmaster.pid");
    }

    boolean isRunning() throws IOException {
        return namedProcess().filter(this::servesThisCluster).isPresent();
    }

    /** Stops a server that outlived a killed service. The caller holds the data folder's lock. */
    public void stopOrphan() throws IOException {
        ProcessHandle process = namedProcess().orElse(null);
        if (process == null) {
            return;
        }
        if (!servesThisCluster(process)) {
            // The id now belongs to a stranger, as often happens in containers; PostgreSQL would refuse to start.
            Files.deleteIfExists(pidFile);
            return;
        }
        process.destroy();
        // It waits for its sessions, and one may be in the middle of a long statement.
        process.children().filter(Postmaster::isSession).forEach(ProcessHandle::destroy);
        long deadline = System.nanoTime() + STOP_WAIT.toNanos();
        while (isRunning()) {
            if (System.nanoTime() > deadline) {
                throw new StartupRefusal(
                        "A PostgreSQL from an earlier run (process " + process.pid() + ") does not stop.",
                        "End that process and start again.");
            }
            LockSupport.parkNanos(Duration.ofMillis(50).toNanos());
        }
    }

    private static boolean isSession(ProcessHandle child) {
        return child.info().commandLine().orElse("").contains("127.0.0.1(");
    }

    private boolean servesThisCluster(ProcessHandle process) {
        ProcessHandle.Info info = process.info();
        String name = String.valueOf(cluster.getFileName());
        return info.command()
                        .filter(command -> command.contains("postgres-binaries"))
                        .isPresent()
                && info.arguments()
                        .map(arguments -> Arrays.stream(arguments)
                                .anyMatch(argument -> argument.endsWith(name) && isCluster(argument)))
                        .orElse(true);
    }

    private boolean isCluster(String path) {
        try {
            return Files.isSameFile(Path.of(path), cluster);
        } catch (IOException moved) {
            return false;
        }
    }

    private Optional<ProcessHandle> namedProcess() throws IOException {
        try {
            return Files.readString(pidFile, StandardCharsets.ISO_8859_1)
                    .lines()
                    .findFirst()
                    .filter(line -> line.matches("\\d{1,18}"))
                    .flatMap(line -> ProcessHandle.of(Long.parseLong(line)));
        } catch (NoSuchFileException stopped) {
            return Optional.empty();
        }
    }
}
