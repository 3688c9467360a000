package dev.querent.runtime;

import java.sql.SQLException;
import java.sql.SQLTransientException;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.CannotCreateTransactionException;
import org.springframework.transaction.TransactionSystemException;

/** Reads what the database said out of an exception's causes. */
public final class Failures {
    /** SQL states of a lost connection, a rolled-back transaction, a full disk, too many sessions and a shutdown. */
    private static final Pattern PASSING = Pattern.compile("(08|40)...|57P..|53100|53300|25006|25P03");

    /** SQL states of a statement that met one of the database's limits, and may well meet it again. */
    private static final Pattern AT_A_LIMIT = Pattern.compile("(53|57|58)...|55P03");

    private Failures() {}

    /** Whether trying again later can succeed with nothing changed. */
    public static boolean isDatabaseAway(Throwable failure) {
        return causes(failure).stream()
                .anyMatch(cause -> cause instanceof SQLTransientException
                        || cause instanceof CannotCreateTransactionException
                        || cause instanceof TransactionSystemException
                        || (cause instanceof SQLException sql && isPassing(sql)));
    }

    public static boolean isAtALimit(Throwable failure) {
        SQLException sql = sqlFailure(failure);
        return sql != null
                && AT_A_LIMIT.matcher(String.valueOf(sql.getSQLState())).matches();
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

    /** The deepest cause that has an SQL state. */
    public static @Nullable SQLException sqlFailure(Throwable failure) {
        SQLException deepest = null;
        for (Throwable cause : causes(failure)) {
            if (cause instanceof SQLException sql && sql.getSQLState() != null) {
                deepest = sql;
            }
        }
        return deepest;
    }

    public static List<Throwable> causes(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(20)
                .toList();
    }
}
