package dev.querent.web;

import dev.querent.problem.Problem;
import dev.querent.problem.ProblemType;
import dev.querent.runtime.Secrets;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.security.MessageDigest;
import org.jspecify.annotations.Nullable;

/** A request's body, received whole: in memory if it is small, else in a file that lasts as long as the request. */
public final class Body {
    private final @Nullable String contentType;
    private final Spool bytes = new Spool();

    private Body(@Nullable String contentType) {
        this.contentType = contentType;
    }

    /** @throws IOException only if the source fails */
    static Body receive(InputStream source, @Nullable String contentType, long limit) throws IOException {
        var body = new Body(contentType);
        try {
            byte[] buffer = new byte[4096];
            for (int read; (read = source.read(buffer)) >= 0; ) {
                if (body.bytes.size() + read > limit) {
                    throw tooLarge(limit);
                }
                body.bytes.write(buffer, 0, read);
            }
            return body;
        } catch (IOException | RuntimeException cut) {
            body.discard();
            throw cut;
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
        return bytes.open();
    }

    public Path file() throws IOException {
        return bytes.file();
    }

    byte[] digest() throws IOException {
        MessageDigest digest = Secrets.sha256();
        try (InputStream in = open()) {
            byte[] buffer = new byte[(int) Math.min(1 << 16, bytes.size() + 1)];
            for (int read; (read = in.read(buffer)) >= 0; ) {
                digest.update(buffer, 0, read);
            }
        }
        return digest.digest();
    }

    void discard() throws IOException {
        bytes.discard();
    }
}
