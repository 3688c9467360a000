package dev.querent.access;

import static java.util.Objects.requireNonNullElse;

import dev.querent.database.AfterCommit;
import dev.querent.database.StoredJson;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;

/** Logs who did what cannot be undone, or overrides others' work. */
public final class AuditLog {
    private static final Logger log = LoggerFactory.getLogger("dev.querent.audit");

    private AuditLog() {}

    /**
     * Logs the deed as the caller's, once its transaction has committed.
     *
     * @param deed such as {@code deleted study s}, with no item, label or secret; users' text goes through {@link #quote}
     */
    public static void record(String deed) {
        String who = who();
        AfterCommit.run(() -> log.info("{} {}", who, deed));
    }

    /** As a JSON string, so that a name cannot pass for a line of the log. */
    public static String quote(String name) {
        return StoredJson.write(name);
    }

    /** The caller of this request, in words. */
    public static String who() {
        Authentication known = SecurityContextHolder.getContext().getAuthentication();
        if (!(known instanceof CallerAuthentication authentication)) {
            return known == null ? "The service" : "A visitor";
        }
        Caller caller = authentication.getPrincipal();
        return caller.equals(Tokens.OPERATOR)
                ? "The operator"
                : "Token " + caller.tokenId() + (caller.name() == null ? "" : " " + quote(caller.name()));
    }

    /** The same for people to read: a token goes by its name, if it has one. */
    public static String name() {
        return SecurityContextHolder.getContext().getAuthentication() instanceof CallerAuthentication known
                ? requireNonNullElse(
                        known.getPrincipal().name(),
                        known.getPrincipal().equals(Tokens.OPERATOR) ? "the operator" : "token " + known.getName())
                : "the service";
    }
}
