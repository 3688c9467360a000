package dev.querent.access;

import dev.querent.platform.EnumWords;
import dev.querent.platform.Failures;
import dev.querent.platform.Page;
import dev.querent.platform.Paging;
import dev.querent.platform.Problem;
import dev.querent.platform.Secrets;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.data.domain.Limit;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Issues, checks and revokes tokens. */
@Service
public class Tokens {
    private static final String PREFIX = "qt_";
    private static final Caller OPERATOR = new Caller("operator", Role.ADMIN, null, null);

    private final TokenRepository repository;
    private final AdminToken adminToken;
    private final JdbcClient sql;
    private final Clock clock;

    Tokens(TokenRepository repository, AdminToken adminToken, JdbcClient sql, Clock clock) {
        this.repository = repository;
        this.adminToken = adminToken;
        this.sql = sql;
        this.clock = clock;
    }

    /** Never cached, so that a revoked token fails at once on every replica. */
    public Optional<Caller> authenticate(String secret) {
        byte[] digest = Secrets.digest(secret);
        if (adminToken.matches(digest)) {
            return Optional.of(OPERATOR);
        }
        if (!secret.startsWith(PREFIX)) {
            return Optional.empty();
        }
        return sql.sql("""
                        select id, role, study_id, name from token
                        where digest = ? and (expires_at is null or expires_at > now())""")
                .param(digest)
                .query((row, n) -> new Caller(
                        row.getString(1),
                        EnumWords.parse(Role.class, row.getString(2)),
                        row.getString(3),
                        row.getString(4)))
                .optional();
    }

    @Transactional
    TokenView issue(TokenRequest request, @Nullable Duration lifetime) {
        if ((request.role() == Role.ADMIN) != (request.study() == null)) {
            throw Problem.invalid(
                    "study",
                    request.study() == null
                            ? "is needed for this role"
                            : "an admin token cannot be held to one study; leave it out");
        }
        if (request.role() == Role.ANNOTATOR
                && (request.name() == null || request.name().isBlank())) {
            throw Problem.invalid("name", "is needed for an annotator, whose answers will carry it");
        }
        var trimmed = new TokenRequest(
                request.role(),
                request.study(),
                request.name() == null ? null : request.name().strip());
        String secret = PREFIX + Secrets.generate();
        Instant now = clock.instant().truncatedTo(ChronoUnit.MILLIS);
        try {
            return repository
                    .save(new Token(secret, trimmed, now, lifetime == null ? null : now.plus(lifetime)))
                    .view(secret);
        } catch (DataIntegrityViolationException refused) {
            if (request.study() != null && Failures.isForeignKeyViolation(refused)) {
                throw Problem.invalid("study", "there is no study " + Problem.quote(request.study()));
            }
            throw refused;
        }
    }

    Page<TokenView> list(Paging paging) {
        List<Token> tokens =
                repository.findByTokenKeyGreaterThanOrderByTokenKey(paging.after(), Limit.of(paging.fetchSize()));
        return paging.page(tokens, Token::key, token -> token.view(null));
    }

    @Transactional
    void revoke(String id) {
        if (!id.matches("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}")
                || repository.revoke(UUID.fromString(id)) == 0) {
            throw Problem.notFound("token", id);
        }
    }
}
