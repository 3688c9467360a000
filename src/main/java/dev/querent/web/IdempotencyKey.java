package dev.querent.web;

import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;

/**
 * A request's {@code Idempotency-Key}. On most routes {@link IdempotencyFilter} stores the whole answer under it. The two
 * routes whose writes share a transaction are handed the key instead, and store their write's outcome in that transaction;
 * a repeat then runs the route again, and is given that outcome in place of a write.
 */
public final class IdempotencyKey {
    private static final ThreadLocal<@Nullable IdempotencyKey> HANDED_OVER = new ThreadLocal<>();

    final byte[] digest;
    final byte[] fingerprint;
    private final HttpServletResponse response;

    IdempotencyKey(byte[] digest, byte[] fingerprint, HttpServletResponse response) {
        this.digest = digest;
        this.fingerprint = fingerprint;
        this.response = response;
    }

    /** This request's key, if its route is to honour it. */
    public static @Nullable IdempotencyKey handedOver() {
        return HANDED_OVER.get();
    }

    void handOver(Runnable route) {
        HANDED_OVER.set(this);
        try {
            route.run();
        } finally {
            HANDED_OVER.remove();
        }
    }

    void markAsReplay() {
        response.setHeader("Idempotent-Replayed", "true");
    }
}
