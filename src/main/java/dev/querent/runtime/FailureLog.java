package dev.querent.runtime;

import dev.querent.problem.Problem;
import java.net.SocketException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.postgresql.util.PSQLException;
import org.postgresql.util.ServerErrorMessage;

/**
 * Words a failure for the log, which holds no item, label or secret. An exception's message can quote any of those, so
 * it is given only where its source is known not to.
 */
public final class FailureLog {
    private static final int MAX_MESSAGE = 300;
    private static final int FRAMES = 8;

    /** The classes of SQL state whose main message names only tables, settings and files. */
    private static final Pattern SAFE_STATES = Pattern.compile("(08|23|25|28|3D|3F|40|42|53|54|55|57|58|XX)...");

    /** Code that sees only numbers, or that puts users' text in quotes. */
    private static final List<String> SAFE_SOURCES = List.of(
            "dev.querent.",
            "ml.dmlc.",
            "org.ejml.",
            "org.apache.commons.statistics.",
            "org.apache.commons.numbers.",
            "org.apache.commons.rng.",
            "com.zaxxer.",
            "java.io.File",
            "sun.nio.");

    private static final List<Class<?>> SAFE_TYPES = List.of(
            VirtualMachineError.class,
            LinkageError.class,
            IndexOutOfBoundsException.class,
            NullPointerException.class,
            ClassCastException.class,
            ArithmeticException.class,
            NegativeArraySizeException.class,
            SocketException.class);

    private FailureLog() {}

    /** One line, with each cause that has something to say, and the deepest. */
    public static String brief(Throwable failure) {
        List<Throwable> causes = Failures.causes(failure);
        var parts = new ArrayList<String>();
        for (Throwable cause : causes) {
            String message = safeMessage(cause);
            if (message != null || cause instanceof SQLException || cause.getCause() == null) {
                parts.add(cause.getClass().getSimpleName()
                        + (cause instanceof SQLException sql && sql.getSQLState() != null
                                ? " (SQL state " + sql.getSQLState() + ")"
                                : "")
                        + (message == null ? "" : ": " + shortened(message)));
            }
        }
        return String.join("; caused by ", parts);
    }

    /** For a fault of ours: that line, and the way from the deepest cause up through our code. */
    public static String withTrace(Throwable failure) {
        List<Throwable> causes = Failures.causes(failure);
        StackTraceElement[] frames = causes.get(causes.size() - 1).getStackTrace();
        return brief(failure)
                + IntStream.range(0, frames.length)
                        .filter(i -> i == 0 || frames[i].getClassName().startsWith("dev.querent."))
                        .limit(FRAMES)
                        .mapToObj(i -> "\n\tat " + frames[i])
                        .collect(Collectors.joining());
    }

    private static @Nullable String safeMessage(Throwable failure) {
        String message = failure.getMessage();
        if (failure instanceof PSQLException sql) {
            ServerErrorMessage server = sql.getServerErrorMessage();
            return !SAFE_STATES.matcher(String.valueOf(sql.getSQLState())).matches()
                    ? null
                    : server == null ? message : server.getMessage();
        }
        String wrapped = failure.getCause() == null ? null : failure.getCause().getMessage();
        if (message == null || (wrapped != null && message.contains(wrapped))) {
            return null;
        }
        StackTraceElement[] frames = failure.getStackTrace();
        boolean safe = failure instanceof Problem problem
                ? problem.type().status() >= 500
                : SAFE_TYPES.stream().anyMatch(type -> type.isInstance(failure))
                        || (frames.length > 0 && SAFE_SOURCES.stream().anyMatch(frames[0].getClassName()::startsWith));
        // The virtual machine quotes only code.
        return !safe
                ? null
                : failure instanceof NullPointerException
                        ? message
                        : message.replaceAll("(?s)(?<!\\w)(['\"]).*\\1", "'…'");
    }

    private static String shortened(String message) {
        String line = message.strip().lines().findFirst().orElse("");
        return line.length() <= MAX_MESSAGE ? line : line.substring(0, MAX_MESSAGE) + "…";
    }
}
