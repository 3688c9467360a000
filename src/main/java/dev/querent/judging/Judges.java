package dev.querent.judging;

import static java.util.Objects.requireNonNullElse;

import dev.querent.access.AuditLog;
import dev.querent.database.StoredJson;
import dev.querent.definition.items.PoolSource;
import dev.querent.definition.items.PoolView;
import dev.querent.jobs.Jobs;
import dev.querent.judge.ChatEndpoint;
import dev.querent.judge.JudgeDefinition;
import dev.querent.judge.JudgeRequest;
import dev.querent.judge.JudgeTrial;
import dev.querent.outgoing.OutgoingCalls;
import dev.querent.outgoing.Vault;
import dev.querent.problem.Problem;
import dev.querent.table.ColumnNames;
import dev.querent.text.Names;
import dev.querent.text.Spaces;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Starts, changes and shows judges. */
@Service
public class Judges {
    private static final int FAILURES_SHOWN = 10;

    private final JdbcClient sql;
    private final PoolSource pools;
    private final OutgoingCalls calls;
    private final Vault vault;
    private final Jobs jobs;

    Judges(JdbcClient sql, PoolSource pools, OutgoingCalls calls, Vault vault, Jobs jobs) {
        this.sql = sql;
        this.pools = pools;
        this.calls = calls;
        this.vault = vault;
        this.jobs = jobs;
    }

    JudgeTrial trial(PoolView pool, String name, JudgeRequest request) {
        JudgeDefinition definition = checked(pool, name, request);
        return JudgeTrial.of(new ChatEndpoint(definition, pool, request.key(), calls), pool, pools);
    }

    /** The same request again buys nothing twice. It sets a failed judge going, with the key that it now gives. */
    @Transactional
    public void start(PoolView pool, String name, JudgeRequest request) {
        JudgeDefinition definition = checked(pool, name, request);
        String column = Spaces.strip(requireNonNullElse(request.column(), name));
        sql.sql("select pg_advisory_xact_lock(hashtext('judges'), ?)")
                .param((int) pool.key())
                .query()
                .listOfRows();
        Judge existing = find(pool, name).orElse(null);
        if (existing != null) {
            if (!existing.definition().equals(definition)) {
                throw Problem.conflict("Judge " + Problem.quote(name)
                        + " exists with another prompt, model or label. Choose another name, or delete it.");
            }
            if (existing.state() == Judge.State.FAILED
                    || (existing.state() == Judge.State.PAUSED
                            && request.tokenCap() != null
                            && !request.tokenCap().equals(existing.tokenCap()))) {
                change(
                        pool,
                        name,
                        new JudgeChange(
                                null, request.tokenCap(), request.concurrency(), request.key(), null, null, null));
            }
            return;
        }
        requireFree(pool, column, name);
        jobs.requireRoom();
        long key = sql.sql("""
                        insert into judge (pool_key, name, column_name, definition, concurrency, token_cap, secret)
                        select pool_key, ?, ?, ?, ?, ?, ? from pool where pool_key = ? for key share returning judge_key""")
                .params(name, column, StoredJson.write(definition), request.atOnce())
                .param(request.tokenCap())
                .param(sealed(request.key()))
                .param(pool.key())
                .query(Long.class)
                .optional()
                .orElseThrow(() -> Problem.notFound("pool", pool.id()));
        jobs.enqueue(JudgeJob.KIND, Long.toString(key));
        AuditLog.record("started judge " + name + " of pool " + pool.id());
    }

    @Transactional
    void change(PoolView pool, String name, JudgeChange change) {
        JudgeRequest.checkKey(change.key());
        Judge judge = lock(get(pool, name).key()).orElseThrow(() -> Problem.notFound("judge", name));
        if (judge.state() == Judge.State.COMPLETE) {
            throw Problem.conflict(
                    "The judge has stored its column, and a stored cell never changes. Start another judge, under a new name.");
        }
        String column = change.column() == null ? judge.column() : Spaces.strip(change.column());
        if (change.column() != null) {
            requireFree(pool, column, name);
        }
        if (Boolean.TRUE.equals(change.retryFailed())) {
            sql.sql("""
                            with gone as (delete from judge_answer where judge_key = :key and failure is not null returning 1)
                            update judge set done = done - (select count(*) from gone), failed = 0 where judge_key = :key""").param("key", judge.key()).update();
        }
        sql.sql("""
                        update judge set state = ?, reason = null, finishing = ?, concurrency = ?, column_name = ?, run = run + 1,
                            token_cap = nullif(coalesce(?, token_cap), 0), secret = ?
                        where judge_key = ?""")
                .params(
                        Boolean.TRUE.equals(change.paused()) ? "paused" : "running",
                        Boolean.TRUE.equals(change.finish()),
                        requireNonNullElse(change.concurrency(), judge.concurrency()),
                        column)
                .param(change.tokenCap())
                .param(change.key() == null ? judge.secret() : sealed(change.key()))
                .param(judge.key())
                .update();
        jobs.enqueue(JudgeJob.KIND, Long.toString(judge.key()));
    }

    /** A column that it has stored stays. */
    void delete(PoolView pool, String name) {
        sql.sql("delete from judge where judge_key = ?")
                .param(get(pool, name).key())
                .update();
        AuditLog.record("deleted judge " + name + " of pool " + pool.id());
    }

    JudgeView view(PoolView pool, String name) {
        return view(pool, get(pool, name));
    }

    public List<JudgeView> list(PoolView pool) {
        return sql
                .sql("select * from judge where pool_key = ? order by judge_key")
                .param(pool.key())
                .query(Judge::read)
                .list()
                .stream()
                .map(judge -> view(pool, judge))
                .toList();
    }

    /** Holds it until the caller's transaction ends. */
    Optional<Judge> lock(long key) {
        return sql.sql("select * from judge where judge_key = ? for no key update")
                .param(key)
                .query(Judge::read)
                .optional();
    }

    private JudgeDefinition checked(PoolView pool, String name, JudgeRequest request) {
        if (!name.matches(Names.ID)) {
            throw Problem.invalid("judge", Names.ID_RULE);
        }
        if (pool.size() == 0) {
            throw Problem.invalid("pool", "is empty; upload its items first");
        }
        JudgeDefinition definition = request.definition(pool);
        calls.permitted("url", definition.url());
        return definition;
    }

    private void requireFree(PoolView pool, String column, String ownName) {
        List<String> taken = Stream.concat(
                        Stream.of(pool.idColumn(), ""),
                        list(pool).stream()
                                .filter(other -> !other.name().equals(ownName))
                                .map(JudgeView::column))
                .toList();
        if (pool.column(column).isPresent() || ColumnNames.indexOf(taken, column) >= 0) {
            throw Problem.conflict("The pool has a column " + Problem.quote(column)
                    + " already, or another judge is filling it. Choose another name.");
        }
    }

    private @Nullable String sealed(@Nullable String key) {
        return key == null || key.isBlank() ? null : vault.seal(key.strip());
    }

    private Judge get(PoolView pool, String name) {
        return find(pool, name).orElseThrow(() -> Problem.notFound("judge", name));
    }

    private Optional<Judge> find(PoolView pool, String name) {
        return !name.matches(Names.ID)
                ? Optional.empty()
                : sql.sql("select * from judge where pool_key = ? and name = ?")
                        .params(pool.key(), name)
                        .query(Judge::read)
                        .optional();
    }

    private JudgeView view(PoolView pool, Judge judge) {
        JudgeDefinition definition = judge.definition();
        List<JudgeView.Failure> failures = sql.sql("""
                        select (select id from item where pool_key = ? and row = a.row), failure from judge_answer a
                        where judge_key = ? and failure is not null order by row limit ?""")
                .params(pool.key(), judge.key(), FAILURES_SHOWN)
                .query((row, n) -> new JudgeView.Failure(row.getString(1), row.getString(2)))
                .list();
        return new JudgeView(
                judge.name(),
                judge.column(),
                definition.url(),
                definition.model(),
                definition.prompt(),
                definition.label(),
                judge.concurrency(),
                judge.tokenCap(),
                judge.state(),
                judge.tally().done(),
                judge.tally().failed(),
                pool.size(),
                judge.tally().tokens(),
                judge.reason(),
                judge.state() == Judge.State.RUNNING ? judge.waitingUntil() : null,
                failures);
    }
}
