package dev.querent.access;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.querent.database.SharedLookups;
import dev.querent.problem.Problem;
import dev.querent.problem.ProblemType;
import dev.querent.runtime.Failures;
import dev.querent.runtime.Secrets;
import dev.querent.text.EnumWords;
import dev.querent.text.Names;
import dev.querent.web.Page;
import dev.querent.web.Paging;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Issues, checks and revokes tokens. */
@Service
public class Tokens {
    private static final String PREFIX = "qt_";
    static final Caller OPERATOR = new Caller("operator", Role.ADMIN, null, null, null, null);

    private final TokenRepository repository;
    private final AdminToken adminToken;
    private final JdbcClient sql;
    private final Clock clock;
    private final ObjectProvider<MonitorScopes> monitors;
    private final ApplicationEventPublisher events;
    private final SharedLookups<String, Caller> callers = new SharedLookups<>(this::callersWith);

    Tokens(
            TokenRepository repository,
            AdminToken adminToken,
            JdbcClient sql,
            Clock clock,
            ObjectProvider<MonitorScopes> monitors,
            ApplicationEventPublisher events) {
        this.monitors = monitors;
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
                        select wanted, id, role, study_id, name, monitor_id, expires_at from unnest(?::text[]) as wanted,
                            lateral (select * from token where digest = decode(wanted, 'hex') limit 1) token
                        where expires_at is null or expires_at > now()""").param(digests.toArray(String[]::new)).query(row -> {
            found.put(
                    row.getString(1),
                    new Caller(
                            row.getString(2),
                            EnumWords.parse(Role.class, row.getString(3)),
                            row.getString(4),
                            row.getString(5),
                            row.getString(6),
                            Optional.ofNullable(row.getObject(7, OffsetDateTime.class))
                                    .map(OffsetDateTime::toInstant)
                                    .orElse(null)));
        });
        return found;
    }

    @Transactional
    TokenView issue(TokenRequest asked, Caller maker) {
        Instant now = clock.instant().truncatedTo(ChronoUnit.MILLIS);
        asked.check(now);
        TokenRequest request = asked.by(maker);
        if (maker.role() == Role.EDITOR
                && !(request.role() == Role.ANNOTATOR
                        && (request.study() == null
                                ? Objects.equals(request.monitor(), maker.monitor())
                                : maker.mayUse(request.study(), monitors.getObject())))) {
            throw new Problem(ProblemType.FORBIDDEN, "An editor may only invite annotators to its own monitor.");
        }
        String secret = PREFIX + Secrets.generate();
        boolean nameInUse = request.role() == Role.ANNOTATOR
                && repository.hasAnnotator(request.study(), request.monitor(), requireNonNull(request.name()));
        try {
            TokenView token = repository.save(new Token(secret, request, now)).view(secret);
            AuditLog.record("created " + token.inWords());
            return nameInUse ? token.withNameInUse() : token;
        } catch (DataIntegrityViolationException refused) {
            String kind = request.study() == null ? "monitor" : "study";
            throw Failures.isForeignKeyViolation(refused)
                    ? Problem.invalid(
                            kind,
                            "there is no " + kind + " "
                                    + Problem.quote(
                                            requireNonNullElse(request.study(), String.valueOf(request.monitor()))))
                    : refused;
        }
    }

    /** An admin's, for a browser. */
    @Transactional
    TokenView issueSession(Duration lifetime) {
        return issue(
                new TokenRequest(
                        Role.ADMIN,
                        null,
                        "browser sign-in",
                        null,
                        clock.instant().plus(lifetime)),
                OPERATOR);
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
        if (token.role() == Role.ANNOTATOR
                && !repository.hasAnnotator(token.study(), token.monitor(), requireNonNull(token.name()))) {
            (token.monitor() == null
                            ? List.of(requireNonNull(token.study()))
                            : monitors.getObject().studiesLeasedTo(token.monitor(), token.name()))
                    .forEach(study -> events.publishEvent(new TokenRevoked(study, requireNonNull(token.name()))));
        }
    }

    /** Joins the transaction that deletes the study. */
    public void revokeAllOf(String study) {
        sql.sql("delete from token where study_id = ?").param(study).update();
    }

    /** Joins the transaction that deletes the monitor. */
    public void revokeAllOfMonitor(String monitor) {
        sql.sql("delete from token where monitor_id = ?").param(monitor).update();
    }

    /** A monitor's token is shown with the study to work in now. */
    Caller describe(Caller caller) {
        return caller.monitor() == null
                ? caller
                : caller.in(monitors.getObject()
                        .openStudy(caller.monitor(), caller.role() == Role.ANNOTATOR ? caller.name() : null)
                        .orElse(null));
    }
}
