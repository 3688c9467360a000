package dev.querent.database;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import javax.sql.DataSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.boot.health.contributor.Status;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/**
 * Notices a pooler that lends a server's session for one transaction at a time, as PgBouncer can. Jobs are held by
 * session locks and statements are prepared once, so behind one, requests fail at random.
 */
@Component("sessionsHealthIndicator")
class SessionCheck implements HealthIndicator {
    private static final Logger log = LoggerFactory.getLogger(SessionCheck.class);
    private static final int TURNS = 4;
    private static final String SHARED =
            "The database's sessions are shared between connections, as by PgBouncer in transaction mode. Connect directly, or set pool_mode = session.";

    private final DataSource database;
    /** Once sessions have been seen to be our own, probes cost nothing. */
    private volatile boolean passed;

    SessionCheck(DataSource database) {
        this.database = database;
    }

    @EventListener(ApplicationReadyEvent.class)
    void tell() {
        if (areShared()) {
            log.error(SHARED);
        }
    }

    @Override
    public Health health() {
        return areShared()
                ? Health.status(new Status(Status.DOWN.getCode(), SHARED)).build()
                : Health.up().build();
    }

    /** Two connections of our own have two server processes, and keep them. */
    private boolean areShared() {
        if (passed) {
            return false;
        }
        try (Connection one = database.getConnection();
                Connection other = database.getConnection()) {
            int first = process(one);
            int second = process(other);
            boolean steady = first != second;
            for (int turn = 0; steady && turn < TURNS; turn++) {
                steady = process(other) == second && process(one) == first;
            }
            passed = steady;
            return !steady;
        } catch (SQLException away) {
            return false; // The database's own check tells of that.
        }
    }

    private static int process(Connection connection) throws SQLException {
        try (Statement query = connection.createStatement();
                ResultSet row = query.executeQuery("select pg_backend_pid()")) {
            row.next();
            return row.getInt(1);
        }
    }
}
