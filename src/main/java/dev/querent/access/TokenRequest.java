package dev.querent.access;

import dev.querent.problem.Problem;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The body that creates a token.
 *
 * @param study needed for an annotator and a viewer, unless it is for a monitor
 * @param name needed for an annotator, whose answers carry it
 */
record TokenRequest(
        @NotNull Role role,
        @Nullable String study,
        @Size(min = 1, max = 200) @Nullable String name,

        @Schema(description = "In place of `study`: it is good for all of this monitor's batches. An editor needs it.")
        @Nullable
        String monitor,

        @Schema(description = "When it ends; never by default.") @Nullable
        Instant expiresAt) {

    /** Refuses what contradicts itself. */
    void check(Instant now) {
        if (study != null && monitor != null) {
            throw Problem.invalid("monitor", "takes the place of study; leave one of the two out");
        }
        if (role == Role.EDITOR && monitor == null) {
            throw Problem.invalid("monitor", "is needed for an editor");
        }
        if ((role == Role.ADMIN) != (study == null && monitor == null)) {
            throw Problem.invalid(
                    monitor == null ? "study" : "monitor",
                    role != Role.ADMIN
                            ? "is needed for this role"
                            : "an admin token cannot be held to one " + (monitor == null ? "study" : "monitor")
                                    + "; leave it out");
        }
        if (role == Role.ANNOTATOR && (name == null || name.isBlank())) {
            throw Problem.invalid("name", "is needed for an annotator, whose answers will carry it");
        }
        if (expiresAt != null
                && !(expiresAt.isAfter(now) && expiresAt.isBefore(Instant.parse("9999-01-01T00:00:00Z")))) {
            throw Problem.invalid("expiresAt", "must be a time to come, such as 2030-01-31T00:00:00Z");
        }
    }

    /** With its name trimmed, and ending no later than the editor's token that makes it. */
    TokenRequest by(Caller maker) {
        Instant limit = maker.role() == Role.EDITOR ? maker.expiresAt() : null;
        return new TokenRequest(
                role,
                study,
                name == null ? null : name.strip(),
                monitor,
                Stream.of(expiresAt, limit)
                        .filter(Objects::nonNull)
                        .min(Comparator.naturalOrder())
                        .map(end -> end.truncatedTo(ChronoUnit.MILLIS))
                        .orElse(null));
    }
}
