package dev.querent.web;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** Bytes that are kept to be read again: in memory while they are few, and then in a temporary file. */
public final class Spool extends OutputStream {
    private static final int IN_MEMORY = 64 * 1024;

    private final ByteArrayOutputStream pending = new ByteArrayOutputStream();
    private @Nullable Path file;
    private long size;

    @Override
    public void write(int single) {
        write(new byte[] {(byte) single}, 0, 1);
    }

    /** A fault of the file is unchecked, which keeps it apart from those of a source or of the client. */
    @Override
    public void write(byte[] bytes, int offset, int length) {
        pending.write(bytes, offset, length);
        size += length;
        if (pending.size() >= IN_MEMORY) {
            file();
        }
    }

    long size() {
        return size;
    }

    public InputStream open() throws IOException {
        return file == null ? new ByteArrayInputStream(pending.toByteArray()) : Files.newInputStream(file());
    }

    /** A file with all that has been written. */
    Path file() {
        try {
            if (file == null) {
                file = Files.createTempFile("querent-body-", ".tmp");
            }
            Files.write(file, pending.toByteArray(), StandardOpenOption.APPEND);
            pending.reset();
            return file;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Leaves it empty. */
    public void discard() throws IOException {
        pending.reset();
        size = 0;
        if (file != null) {
            Files.deleteIfExists(file);
            file = null;
        }
    }
}
