package dev.querent.problem;

import java.util.Arrays;
import java.util.Locale;

/** The kinds of problem. Clients switch on their URIs, so a name never changes. */
public enum ProblemType {
    UNREADABLE(400, "The request cannot be read"),
    UNAUTHENTICATED(401, "A valid token is needed"),
    FORBIDDEN(403, "This token may not do that"),
    NOT_FOUND(404, "Not found"),
    METHOD_NOT_ALLOWED(405, "Method not allowed"),
    NOT_ACCEPTABLE(406, "No acceptable format"),
    CONFLICT(409, "The request conflicts with what is stored"),
    REQUEST_IN_PROGRESS(409, "The same request is still running"),
    TOO_LARGE(413, "Past a limit"),
    UNSUPPORTED_MEDIA_TYPE(415, "Unsupported media type"),
    INVALID(422, "The request is readable but wrong"),
    IDEMPOTENCY_KEY_REUSED(422, "The idempotency key belongs to another request"),
    TOO_MANY_REQUESTS(429, "Too many requests"),
    INTERNAL(500, "The service failed"),
    UNAVAILABLE(503, "The database is unavailable"),
    NO_SPACE(503, "The service has no room on disk");

    private final int status;
    private final String title;

    ProblemType(int status, String title) {
        this.status = status;
        this.title = title;
    }

    public int status() {
        return status;
    }

    public String title() {
        return title;
    }

    public String uri() {
        return "/problems/" + name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public boolean passesWithTime() {
        return status == 503 || this == TOO_MANY_REQUESTS || this == REQUEST_IN_PROGRESS;
    }

    public static ProblemType of(int status) {
        return Arrays.stream(values())
                .filter(type -> type.status == status)
                .findFirst()
                .orElse(status < 500 ? UNREADABLE : INTERNAL);
    }
}
