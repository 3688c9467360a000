package dev.querent.platform;

import static java.util.Objects.requireNonNullElse;

import java.sql.SQLException;
import java.sql.SQLTransientException;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.transaction.CannotCreateTransactionException;
import org.springframework.transaction.TransactionSystemException;
import org.springframework.validation.BindException;
import org.springframework.validation.FieldError;
import org.springframework.web.ErrorResponse;
import org.springframework.web.method.annotation.MethodArgumentTypeMismatchException;
import tools.jackson.core.JacksonException;

/** Says what an exception means for the caller. */
public final class Failures {
    /** SQL states of a lost connection, a rolled-back transaction, a full disk, too many sessions and a shutdown. */
    private static final Pattern PASSING = Pattern.compile("(08|40)...|57P..|53100|53300|25006|25P03");

    /** SQL states of a statement that met one of the database's limits, and may well meet it again. */
    private static final Pattern AT_A_LIMIT = Pattern.compile("(53|57|58)...|55P03");

    private Failures() {}

    static Problem explain(Throwable failure) {
        for (Throwable cause : causes(failure)) {
            if (cause instanceof Problem problem) {
                return problem;
            }
        }
        SQLException sql = sqlFailure(failure);
        String state = sql == null ? "" : String.valueOf(sql.getSQLState());
        if (state.equals("53100")) {
            return new Problem(
                    ProblemType.NO_SPACE,
                    "The database's disk is full, and nothing was stored. Send the same request again once there is room.");
        }
        if (causes(failure).stream().anyMatch(TemporaryFolder::isAtFault)) {
            return TemporaryFolder.problem();
        }
        if (isDatabaseAway(failure) || AT_A_LIMIT.matcher(state).matches()) {
            return new Problem(
                    ProblemType.UNAVAILABLE,
                    "The database is away or busy. Send the same request again; a repeated answer is never counted twice.");
        }
        for (Throwable cause : causes(failure)) {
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
        List<Problem.Fault> faults = errors.stream()
                .sorted(Comparator.comparing(FieldError::getField))
                .map(error -> Problem.Fault.ofField(
                        error.getField(),
                        error.contains(org.springframework.beans.TypeMismatchException.class)
                                ? "must be "
                                        + JsonFaults.expected(
                                                error.unwrap(org.springframework.beans.TypeMismatchException.class)
                                                        .getRequiredType())
                                : String.valueOf(error.getDefaultMessage())))
                .toList();
        String detail = faults.stream()
                .limit(5)
                .map(fault -> fault.field() + ": " + fault.message())
                .collect(Collectors.joining("; "));
        return new Problem(ProblemType.INVALID, detail, faults);
    }

    /** Whether trying again later can succeed with nothing changed. */
    public static boolean isDatabaseAway(Throwable failure) {
        return causes(failure).stream()
                .anyMatch(cause -> cause instanceof SQLTransientException
                        || cause instanceof CannotCreateTransactionException
                        || cause instanceof TransactionSystemException
                        || (cause instanceof SQLException sql && isPassing(sql)));
    }

    public static boolean isForeignKeyViolation(Throwable failure) {
        return causes(failure).stream()
                .anyMatch(cause -> cause instanceof SQLException sql && "23503".equals(sql.getSQLState()));
    }

    private static boolean isPassing(SQLException failure) {
        // The pool marks a connection that it found broken with a message and no state.
        return failure.getSQLState() == null
                ? "Connection is closed".equals(failure.getMessage())
                : PASSING.matcher(failure.getSQLState()).matches();
    }

    /** What to tell a user about a job that failed. */
    public static String hint(Throwable failure) {
        if (causes(failure).stream().anyMatch(OutOfMemoryError.class::isInstance)) {
            return "The service ran out of memory; give it more with -Xmx.";
        }
        if (failure instanceof JobWorker.NeverEnded) {
            return "The service died each time that it tried, perhaps for want of memory.";
        }
        SQLException sql = sqlFailure(failure);
        if (sql != null && AT_A_LIMIT.matcher(String.valueOf(sql.getSQLState())).matches()) {
            return "The database ended the work: " + FailureLog.brief(sql)
                    + ". Raise that limit of the database's, such as its statement_timeout.";
        }
        return "The service's log has the cause.";
    }

    /** The deepest cause that has an SQL state. */
    static @Nullable SQLException sqlFailure(Throwable failure) {
        SQLException deepest = null;
        for (Throwable cause : causes(failure)) {
            if (cause instanceof SQLException sql && sql.getSQLState() != null) {
                deepest = sql;
            }
        }
        return deepest;
    }

    static List<Throwable> causes(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(20)
                .toList();
    }
}
