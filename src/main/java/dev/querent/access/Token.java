package dev.querent.access;

import dev.querent.runtime.Secrets;
import dev.querent.text.EnumWords;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A token as it is stored: by the digest of its secret. */
@Entity
class Token {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private long tokenKey;

    private UUID id;

    @SuppressWarnings("UnusedVariable") // Read by SQL, on every request.
    private byte[] digest;

    private String role;
    private @Nullable String studyId;
    private @Nullable String monitorId;
    private @Nullable String name;

    @Column(updatable = false)
    private Instant createdAt;

    private @Nullable Instant expiresAt;

    protected Token() {}

    Token(String secret, TokenRequest request, Instant createdAt) {
        this.id = UUID.randomUUID();
        this.digest = Secrets.digest(secret);
        this.role = EnumWords.of(request.role());
        this.studyId = request.study();
        this.name = request.name();
        this.createdAt = createdAt;
        this.monitorId = request.monitor();
        this.expiresAt = request.expiresAt();
    }

    long key() {
        return tokenKey;
    }

    TokenView view(@Nullable String secret) {
        return new TokenView(
                id, secret, EnumWords.parse(Role.class, role), studyId, monitorId, name, createdAt, expiresAt, null);
    }
}
