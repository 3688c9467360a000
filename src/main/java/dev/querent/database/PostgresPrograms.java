package dev.querent.database;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.querent.runtime.StartupRefusal;
import io.zonky.test.db.postgres.embedded.DefaultPostgresBinaryResolver;
import io.zonky.test.db.postgres.util.LinuxUtils;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.lang3.SystemUtils;
import org.springframework.util.DigestUtils;
import org.springframework.util.FileSystemUtils;
import org.tukaani.xz.XZInputStream;

/** PostgreSQL's own programs, unpacked from the jar into a folder. */
final class PostgresPrograms {
    private static final String SYSTEM =
            SystemUtils.IS_OS_WINDOWS ? "Windows" : SystemUtils.IS_OS_MAC ? "Darwin" : "Linux";
    private static final String MACHINE = SystemUtils.OS_ARCH.equals("amd64") ? "x86_64" : SystemUtils.OS_ARCH;

    /** The start of a compressed archive tells one build from another. */
    private static final int TELLING_BYTES = 1 << 18;

    private final Path home;

    /** A program's refusal. The message is what it gave as the reason. */
    static final class Refused extends IOException {
        Refused(String output) {
            super(reason(output));
        }

        private static String reason(String output) {
            List<String> faults = Pattern.compile("(?:FATAL|PANIC|error): +(.*)")
                    .matcher(output)
                    .results()
                    .map(line -> line.group(1).strip())
                    .filter(fault -> !fault.startsWith("the database system is"))
                    .toList();
            return faults.isEmpty() ? output.strip().replaceAll("\\s+", " ") : faults.get(0);
        }
    }

    PostgresPrograms(Path folder) throws IOException {
        try (InputStream archive = archive()) {
            home = folder.resolve("PG-" + DigestUtils.md5DigestAsHex(archive.readNBytes(TELLING_BYTES)));
        }
        Path whole = home.resolve(".exists");
        if (Files.notExists(whole)) {
            FileSystemUtils.deleteRecursively(home);
            unpack();
            Files.createFile(whole);
        }
    }

    private static InputStream archive() throws IOException {
        try {
            return DefaultPostgresBinaryResolver.INSTANCE.getPgBinary(SYSTEM, MACHINE);
        } catch (IllegalStateException absent) {
            throw new StartupRefusal(
                    "This jar holds no PostgreSQL for " + SYSTEM + " on " + MACHINE + ".",
                    "Build it on this machine or with -Dall-systems, or set SPRING_DATASOURCE_URL to an outside PostgreSQL.");
        }
    }

    private void unpack() throws IOException {
        try (var tar = new TarArchiveInputStream(new XZInputStream(new BufferedInputStream(archive())))) {
            for (TarArchiveEntry entry; (entry = tar.getNextEntry()) != null; ) {
                Path file = home.resolve(entry.getName()).normalize();
                if (!file.startsWith(home)) {
                    throw new IOException("The archive of PostgreSQL names a file outside itself");
                }
                Files.createDirectories(entry.isDirectory() ? file : file.getParent());
                if (entry.isSymbolicLink()) {
                    Files.createSymbolicLink(file, Path.of(entry.getLinkName()));
                } else if (!entry.isDirectory()) {
                    Files.copy(tar, file);
                    file.toFile().setExecutable(file.startsWith(home.resolve("bin")));
                }
            }
        }
    }

    /** Runs a program to its end. */
    void run(String program, String... arguments) throws IOException {
        // PostgreSQL refuses to run as root, which in a user namespace it is not.
        var command = new ArrayList<String>(LinuxUtils.isUnshareAvailable() ? List.of("unshare", "-U") : List.of());
        command.add(home.resolve("bin")
                .resolve(SystemUtils.IS_OS_WINDOWS ? program + ".exe" : program)
                .toString());
        command.addAll(List.of(arguments));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        var output = new ByteArrayOutputStream();
        // Never a read that waits: a server that the program starts keeps the pipe open.
        try (InputStream pipe = process.getInputStream()) {
            for (boolean ended = false; !ended; ) {
                ended = process.waitFor(20, TimeUnit.MILLISECONDS);
                output.write(pipe.readNBytes(pipe.available()));
            }
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException(program + " was interrupted");
        }
        if (process.exitValue() != 0) {
            throw new Refused(output.toString(UTF_8));
        }
    }
}
