package dev.querent.database;

import dev.querent.runtime.FailureLog;
import dev.querent.runtime.Failures;
import java.sql.SQLException;
import org.flywaydb.core.api.FlywayException;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.boot.diagnostics.FailureAnalyzer;

/** Words a refusal by the database, or by the check of its schema, as two sentences with no stack trace. */
final class DatabaseRefusals implements FailureAnalyzer {
    @Override
    public @Nullable FailureAnalysis analyze(Throwable failure) {
        SQLException sql = Failures.sqlFailure(failure);
        if (sql != null) {
            return new FailureAnalysis(
                    "The database cannot be used: " + FailureLog.brief(sql),
                    cure(String.valueOf(sql.getSQLState())),
                    sql);
        }
        return Failures.causes(failure).stream()
                .filter(FlywayException.class::isInstance)
                .findFirst()
                .map(schema -> new FailureAnalysis(
                        "The database's schema cannot be used: " + schema.getMessage(),
                        "Start the release that last used it, or restore a backup into a new database.",
                        schema))
                .orElse(null);
    }

    private static String cure(String state) {
        if (state.startsWith("28") || state.equals("08004")) {
            return "Check SPRING_DATASOURCE_USERNAME and SPRING_DATASOURCE_PASSWORD. For the embedded database, put back the file "
                    + EmbeddedDatabase.PASSWORD_FILE + " that belongs to its data folder.";
        }
        return switch (state) {
            case "3D000" -> "Create that database, or name another in SPRING_DATASOURCE_URL.";
            case "42501", "3F000" -> "Let this user create tables in the schema, or make it the database's owner.";
            case "42P07" -> "Rename that table of your own, or give Querent a schema to itself.";
            case "25006" -> "Name the primary, and not a read-only standby, in SPRING_DATASOURCE_URL.";
            default -> "Check that PostgreSQL runs at SPRING_DATASOURCE_URL, and has room on its disk.";
        };
    }
}
