package dev.querent.access;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.querent.problem.Problem;
import dev.querent.problem.ProblemType;
import org.jspecify.annotations.Nullable;

/**
 * Who sent a request. A controller gets it by declaring a parameter of this type.
 *
 * @param study the one study that an annotator or a viewer may use
 */
public record Caller(
        @JsonIgnore String tokenId,
        Role role,
        @Nullable String study,
        @Nullable String name) {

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
