package dev.querent.problem;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.querent.text.Remedy;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A problem on the wire. */
@Schema(name = "Problem")
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record ProblemBody(
        String type,
        String title,
        int status,
        String detail,

        @Schema(description = "A stable name for what is wrong.", example = "ids_repeat") @Nullable
        String code,

        @Schema(description = "With a `remedy`: the detail without its advice.") @Nullable
        String cause,

        @Nullable Remedy remedy,
        @Nullable String requestId,
        List<Problem.Fault> errors) {
    public static ProblemBody of(Problem problem, @Nullable String requestId) {
        ProblemType type = problem.type();
        return new ProblemBody(
                type.uri(),
                type.title(),
                type.status(),
                problem.detail(),
                problem.code(),
                problem.remedy() == null ? null : problem.everydayCause(),
                problem.remedy(),
                requestId,
                problem.errors());
    }
}
