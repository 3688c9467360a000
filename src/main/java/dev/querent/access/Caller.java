package dev.querent.access;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import dev.querent.problem.Problem;
import dev.querent.problem.ProblemType;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Who sent a request. A controller gets it by declaring a parameter of this type.
 *
 * @param study the one study that an annotator or a viewer may use
 * @param monitor in its place, the monitor all of whose batches the token may use
 */
public record Caller(
        @JsonIgnore String tokenId,
        Role role,
        @Nullable String study,
        @Nullable String name,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String monitor,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Instant expiresAt) {

    public boolean mayUse(String someStudy, MonitorScopes monitors) {
        return role == Role.ADMIN || (monitor == null ? someStudy.equals(study) : monitors.holds(monitor, someStudy));
    }

    Caller in(@Nullable String openStudy) {
        return new Caller(tokenId, role, openStudy, name, monitor, expiresAt);
    }

    /** The name to work under: an annotator's own, or whichever an admin gives. */
    public @Nullable String actingAs(@Nullable String annotator) {
        if (role != Role.ANNOTATOR) {
            return annotator;
        }
        if (annotator != null && !annotator.equals(name)) {
            throw new Problem(
                    ProblemType.FORBIDDEN,
                    "This token works under the name " + Problem.quote(String.valueOf(name)) + " only.");
        }
        return name;
    }
}
