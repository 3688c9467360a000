package dev.querent.web;

import static java.util.Objects.requireNonNullElse;

import dev.querent.problem.JsonFaults;
import dev.querent.problem.Problem;
import dev.querent.problem.ProblemType;
import dev.querent.runtime.Failures;
import java.sql.SQLException;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.validation.BindException;
import org.springframework.validation.FieldError;
import org.springframework.web.ErrorResponse;
import org.springframework.web.method.annotation.MethodArgumentTypeMismatchException;
import tools.jackson.core.JacksonException;

/** Says what an exception means for the caller. */
public final class RequestFailures {
    private RequestFailures() {}

    public static Problem explain(Throwable failure) {
        for (Throwable cause : Failures.causes(failure)) {
            if (cause instanceof Problem problem) {
                return problem;
            }
        }
        SQLException sql = Failures.sqlFailure(failure);
        String state = sql == null ? "" : String.valueOf(sql.getSQLState());
        if (state.equals("53100")) {
            return new Problem(
                    ProblemType.NO_SPACE,
                    "The database's disk is full, and nothing was stored. Send the same request again once there is room.");
        }
        if (Failures.causes(failure).stream().anyMatch(TemporaryFolder::isAtFault)) {
            return TemporaryFolder.problem();
        }
        if (Failures.isDatabaseAway(failure) || Failures.isAtALimit(failure)) {
            return new Problem(
                    ProblemType.UNAVAILABLE,
                    "The database is away or busy. Send the same request again; a repeated answer is never counted twice.");
        }
        for (Throwable cause : Failures.causes(failure)) {
            Problem problem = explainOne(cause);
            if (problem != null) {
                return problem;
            }
        }
        return new Problem(ProblemType.INTERNAL, "The service failed. Its log has the cause, under this request id.");
    }

    private static @Nullable Problem explainOne(Throwable cause) {
        if (cause instanceof HttpMessageNotReadableException) {
            return cause.getCause() instanceof JacksonException unreadable
                    ? JsonFaults.explain(unreadable)
                    : new Problem(ProblemType.UNREADABLE, "The body is missing or cut short. Send a JSON object.");
        }
        if (cause instanceof MethodArgumentTypeMismatchException mismatch) {
            return Problem.invalid(mismatch.getName(), "must be " + JsonFaults.expected(mismatch.getRequiredType()));
        }
        if (cause instanceof BindException violations) {
            return violations(violations.getFieldErrors());
        }
        if (cause instanceof ErrorResponse standard) {
            ProblemType type = ProblemType.of(standard.getStatusCode().value());
            return type == ProblemType.NOT_FOUND
                    ? new Problem(type, "There is no such route. /v3/api-docs lists them all.")
                    : new Problem(type, requireNonNullElse(standard.getBody().getDetail(), type.title()));
        }
        if (cause instanceof org.apache.tomcat.util.http.InvalidParameterException) {
            return new Problem(ProblemType.UNREADABLE, "The query string is not valid percent-encoded UTF-8.");
        }
        if (cause instanceof SQLException sql && Set.of("22021", "22P05").contains(String.valueOf(sql.getSQLState()))) {
            return new Problem(ProblemType.INVALID, "Text may not hold the character U+0000. Remove it.");
        }
        return null;
    }

    private static Problem violations(List<FieldError> errors) {
        return Problem.invalid(errors.stream()
                .map(error -> Problem.Fault.ofField(
                        error.getField(),
                        error.contains(org.springframework.beans.TypeMismatchException.class)
                                ? "must be "
                                        + JsonFaults.expected(
                                                error.unwrap(org.springframework.beans.TypeMismatchException.class)
                                                        .getRequiredType())
                                : String.valueOf(error.getDefaultMessage())))
                .toList());
    }
}
