package dev.querent.backtest;

import dev.querent.database.StoredJson;
import dev.querent.definition.backtest.Backtest;
import dev.querent.definition.backtest.Backtest.BacktestState;
import dev.querent.definition.backtest.BacktestDefinition;
import dev.querent.definition.backtest.Findings;
import dev.querent.definition.items.PoolView;
import dev.querent.jobs.Jobs;
import dev.querent.problem.Problem;
import dev.querent.runtime.Failures;
import dev.querent.text.Names;
import dev.querent.web.Paging;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Stores backtests. Every change by the job holds only while the backtest is still running. */
@Service
class Backtests {
    private final JdbcClient sql;
    private final Jobs jobs;

    Backtests(JdbcClient sql, Jobs jobs) {
        this.sql = sql;
        this.jobs = jobs;
    }

    @Transactional
    Backtest create(BacktestDefinition definition) {
        jobs.requireRoom();
        String id = UUID.randomUUID().toString();
        PoolView history = definition.history();
        try {
            sql.sql(
                            "insert into backtest (id, pool_key, history_key, definition, state) values (?, ?, cast(? as bigint), ?, 'running')")
                    .param(id)
                    .param(definition.pool().key())
                    .param(history == null ? null : Long.valueOf(history.key()))
                    .param(StoredJson.write(definition))
                    .update();
        } catch (DataIntegrityViolationException violation) {
            throw Failures.isForeignKeyViolation(violation)
                    ? Problem.conflict("The pool has just been deleted.")
                    : violation;
        }
        jobs.enqueue(BacktestJob.KIND, id);
        return get(id);
    }

    Optional<Backtest> find(String id) {
        return id.matches(Names.ID)
                ? sql.sql("select * from backtest where id = ?")
                        .param(id)
                        .query(Backtests::read)
                        .optional()
                : Optional.empty();
    }

    Backtest get(String id) {
        return find(id).orElseThrow(() -> Problem.notFound("backtest", id));
    }

    List<Backtest> list(Paging paging) {
        return sql.sql("select * from backtest where backtest_key > ? order by backtest_key limit ?")
                .params(paging.after(), paging.fetchSize())
                .query(Backtests::read)
                .list();
    }

    void delete(Backtest backtest) {
        sql.sql("delete from backtest where backtest_key = ?")
                .param(backtest.key())
                .update();
    }

    /** Whether the backtest is still wanted. */
    boolean advance(String id, double progress) {
        return sql.sql("update backtest set progress = greatest(progress, ?) where id = ? and state = 'running'")
                        .params(progress, id)
                        .update()
                > 0;
    }

    /** Trials are seeded, so a job that runs twice at once writes the same findings. */
    void save(String id, Findings findings) {
        sql.sql("update backtest set findings = ? where id = ? and state = 'running'")
                .params(StoredJson.write(findings), id)
                .update();
    }

    void end(String id, BacktestState state, @Nullable String error) {
        sql.sql("""
                        update backtest set state = :state, error = :error,
                                            progress = case when :state = 'complete' then 1 else progress end
                        where id = :id and state = 'running'""")
                .param("state", state.name().toLowerCase(Locale.ROOT))
                .param("error", error)
                .param("id", id)
                .update();
    }

    private static Backtest read(ResultSet row, int number) throws SQLException {
        String findings = row.getString("findings");
        return new Backtest(
                row.getLong("backtest_key"),
                row.getString("id"),
                StoredJson.read(row.getString("definition"), BacktestDefinition.class),
                BacktestState.valueOf(row.getString("state").toUpperCase(Locale.ROOT)),
                row.getDouble("progress"),
                findings == null ? null : StoredJson.read(findings, Findings.class),
                row.getString("error"),
                row.getObject("created_at", OffsetDateTime.class).toInstant());
    }
}
