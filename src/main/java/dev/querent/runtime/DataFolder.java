package dev.querent.runtime;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.stereotype.Component;

/** The folder for what lives outside the database's tables: the embedded database itself, and generated secrets. */
@Component
public class DataFolder {
    private final Path root;

    public DataFolder(@Value("${querent.data-dir}") String root) {
        this.root = Path.of(root).toAbsolutePath().normalize();
    }

    public Path resolve(String name) {
        try {
            Files.createDirectories(root, ownerOnly("rwx------"));
        } catch (IOException e) {
            throw unusable(e);
        }
        return root.resolve(name);
    }

    /** The secret in a file that only its owner can read, which is made at the first call. */
    public String secret(String name) {
        Path file = resolve(name);
        try {
            if (Files.notExists(file)) {
                create(file);
            }
            return Files.readString(file).strip();
        } catch (IOException e) {
            throw unusable(e);
        }
    }

    public StartupRefusal unusable(IOException failure) {
        return new StartupRefusal(
                "The data folder " + root + " cannot be used: " + failure,
                "Make it writable for the user that runs Querent, with room on its disk, or set QUERENT_DATA_DIR to another folder.");
    }

    private void create(Path file) throws IOException {
        // Written aside first, so that a crash cannot leave an empty secret.
        Path draft = Files.createTempFile(root, "secret", ".tmp", ownerOnly("rw-------"));
        try {
            Files.writeString(draft, Secrets.generate() + "\n", StandardOpenOption.WRITE, StandardOpenOption.SYNC);
            Files.move(draft, file);
        } catch (FileAlreadyExistsException anotherProcessWon) {
            Files.delete(draft);
        }
    }

    private FileAttribute<?>[] ownerOnly(String permissions) {
        return root.getFileSystem().supportedFileAttributeViews().contains("posix")
                ? new FileAttribute<?>[] {
                    PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(permissions))
                }
                : new FileAttribute<?>[0];
    }
}
