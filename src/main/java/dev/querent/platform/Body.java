package dev.querent.platform;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.DigestInputStream;
import org.jspecify.annotations.Nullable;

/** A request's body, received whole: in memory if it is small, else in a file that lasts as long as the request. */
public final class Body {
    private static final int IN_MEMORY = 64 * 1024;

    private final @Nullable String contentType;
    private final byte[] head;
    private @Nullable Path file;

    private Body(@Nullable String contentType, byte[] head) {
        this.contentType = contentType;
        this.head = head;
    }

    static Body receive(InputStream source, @Nullable String contentType, long limit) throws IOException {
        var body = new Body(contentType, source.readNBytes(IN_MEMORY));
        if (body.head.length > limit) {
            throw tooLarge(limit);
        }
        if (body.head.length == IN_MEMORY) {
            try {
                body.appendRest(source, limit);
            } catch (IOException | RuntimeException cut) {
                body.discard();
                throw cut;
            }
        }
        return body;
    }

    private void appendRest(InputStream source, long limit) throws IOException {
        try (OutputStream out = Files.newOutputStream(file(), StandardOpenOption.APPEND)) {
            byte[] buffer = new byte[IN_MEMORY];
            long size = head.length;
            for (int read; (read = source.readNBytes(buffer, 0, buffer.length)) > 0; ) {
                size += read;
                if (size > limit) {
                    throw tooLarge(limit);
                }
                out.write(buffer, 0, read);
            }
        }
    }

    static Problem tooLarge(long limit) {
        return new Problem(
                ProblemType.TOO_LARGE, "The body is over the limit of " + limit + " bytes. Send it in parts.");
    }

    /** As the client declared it; null if it declared none. */
    public @Nullable String contentType() {
        return contentType;
    }

    public InputStream open() throws IOException {
        return file == null ? new ByteArrayInputStream(head) : Files.newInputStream(file);
    }

    public Path file() throws IOException {
        if (file == null) {
            file = Files.write(Files.createTempFile("querent-body-", ".tmp"), head);
        }
        return file;
    }

    byte[] digest() throws IOException {
        try (var in = new DigestInputStream(open(), Secrets.sha256())) {
            in.transferTo(OutputStream.nullOutputStream());
            return in.getMessageDigest().digest();
        }
    }

    void discard() throws IOException {
        if (file != null) {
            Files.deleteIfExists(file);
        }
    }
}
