package dev.querent.access;

import static java.util.Objects.requireNonNull;

import dev.querent.database.SharedLookups;
import dev.querent.problem.Problem;
import dev.querent.runtime.Failures;
import dev.querent.runtime.Secrets;
import dev.querent.text.EnumWords;
import dev.querent.text.Names;
import dev.querent.web.Page;
import dev.querent.web.Paging;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Issues, checks and revokes tokens. */
@Service
public class Tokens {
    private static final String PREFIX = "qt_";
    static final Caller OPERATOR = new Caller("operator", Role.ADMIN, null, null);

    private final TokenRepository repository;
    private final AdminToken adminToken;
    private final JdbcClient sql;
    private final Clock clock;
    private final ApplicationEventPublisher events;
    private final SharedLookups<String, Caller> callers = new SharedLookups<>(this::callersWith);

    Tokens(
            TokenRepository repository,
            AdminToken adminToken,
            JdbcClient sql,
            Clock clock,
            ApplicationEventPublisher events) {
        this.events = events;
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
        return callers.find("tokens", HexFormat.of().formatHex(digest));
    }

    /** By the digests of their tokens, in hexadecimal. */
    private Map<String, Caller> callersWith(Set<String> digests) {
        var found = new HashMap<String, Caller>();
        sql.sql("""
                        select wanted, id, role, study_id, name from unnest(?::text[]) as wanted,
                            lateral (select * from token where digest = decode(wanted, 'hex') limit 1) token
                        where expires_at is null or expires_at > now()""").param(digests.toArray(String[]::new)).query(row -> {
            found.put(
                    row.getString(1),
                    new Caller(
                            row.getString(2),
                            EnumWords.parse(Role.class, row.getString(3)),
                            row.getString(4),
                            row.getString(5)));
        });
        return found;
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
        boolean nameInUse = trimmed.role() == Role.ANNOTATOR
                && repository.hasAnnotator(requireNonNull(trimmed.study()), requireNonNull(trimmed.name()));
        try {
            TokenView token = repository
                    .save(new Token(secret, trimmed, now, lifetime == null ? null : now.plus(lifetime)))
                    .view(secret);
            AuditLog.record("created " + token.inWords());
            return nameInUse ? token.withNameInUse() : token;
        } catch (DataIntegrityViolationException refused) {
            if (request.study() != null && Failures.isForeignKeyViolation(refused)) {
                throw Problem.invalid("study", "there is no study " + Problem.quote(request.study()));
            }
            throw refused;
        }
    }

    Page<TokenView> list(Paging paging) {
        List<Token> tokens = repository.after(paging.after(), paging.fetchSize());
        return paging.page(tokens, Token::key, token -> token.view(null));
    }

    /** The token is gone before anything that follows from that has to wait for its study. */
    void revoke(String id) {
        TokenView token = Optional.of(id)
                .filter(given -> given.matches(Names.UUID))
                .flatMap(given -> repository.named(UUID.fromString(given)))
                .filter(found -> repository.revoke(found.key()) > 0)
                .orElseThrow(() -> Problem.notFound("token", id))
                .view(null);
        AuditLog.record("revoked " + token.inWords());
        if (token.role() == Role.ANNOTATOR) {
            var revoked = new TokenRevoked(requireNonNull(token.study()), requireNonNull(token.name()));
            if (!repository.hasAnnotator(revoked.study(), revoked.annotator())) {
                events.publishEvent(revoked);
            }
        }
    }

    /** Joins the transaction that deletes the study. */
    public void revokeAllOf(String study) {
        sql.sql("delete from token where study_id = ?").param(study).update();
    }
}
