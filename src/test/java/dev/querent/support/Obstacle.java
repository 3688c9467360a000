package dev.querent.support;

import java.sql.Connection;
import java.sql.SQLException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/** A transaction that holds a lock until it is closed. */
public final class Obstacle implements AutoCloseable {
    private final TestDatabase database;
    private final Connection connection;
    private final JdbcClient session;

    public Obstacle(TestDatabase database, String locking) throws SQLException {
        this.database = database;
        this.connection = database.dataSource().getConnection();
        this.session = JdbcClient.create(new SingleConnectionDataSource(connection, true));
        connection.setAutoCommit(false);
        try (var statement = connection.createStatement()) {
            statement.execute(locking);
        }
    }

    public static Obstacle toWritesOf(RemoteStudy study, TestDatabase database) throws SQLException {
        return new Obstacle(
                database,
                "select from progress join study using (study_key) where id = '%s' for update of progress"
                        .formatted(study.id()));
    }

    /** The process id of a session that it holds up, once there is one. */
    public int awaitVictim() {
        int own = session.sql("select pg_backend_pid()").query(Integer.class).single();
        return RemoteStudy.until(
                        () -> database.sql()
                                .sql("select pid from pg_stat_activity where ? = any (pg_blocking_pids(pid))")
                                .param(own)
                                .query(Integer.class)
                                .list(),
                        held -> !held.isEmpty())
                .get(0);
    }

    @Override
    public void close() throws SQLException {
        connection.close();
    }
}
