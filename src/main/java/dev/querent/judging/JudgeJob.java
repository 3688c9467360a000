package dev.querent.judging;

import dev.querent.definition.items.PoolSource;
import dev.querent.definition.items.PoolView;
import dev.querent.jobs.JobFailures;
import dev.querent.jobs.JobHandler;
import dev.querent.jobs.JobPostponed;
import dev.querent.judge.ChatEndpoint;
import dev.querent.judge.JudgeRun;
import dev.querent.judge.Ledger;
import dev.querent.judge.PromptTemplate;
import dev.querent.outgoing.CallFailure;
import dev.querent.outgoing.OutgoingCalls;
import dev.querent.outgoing.Vault;
import dev.querent.pool.JudgedColumns;
import dev.querent.pool.Pools;
import dev.querent.problem.Problem;
import dev.querent.text.EnumWords;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/** Asks a judge about the items that have no answer yet, and then stores its column. */
@Component
class JudgeJob implements JobHandler {
    static final String KIND = "judge";

    private final JdbcClient sql;
    private final Judges judges;
    private final Pools pools;
    private final PoolSource source;
    private final JudgedColumns columns;
    private final OutgoingCalls calls;
    private final Vault vault;
    private final TransactionTemplate transactions;
    private final ApplicationEventPublisher events;

    JudgeJob(
            JdbcClient sql,
            Judges judges,
            Pools pools,
            PoolSource source,
            JudgedColumns columns,
            OutgoingCalls calls,
            Vault vault,
            TransactionTemplate transactions,
            ApplicationEventPublisher events) {
        this.sql = sql;
        this.judges = judges;
        this.pools = pools;
        this.source = source;
        this.columns = columns;
        this.calls = calls;
        this.vault = vault;
        this.transactions = transactions;
        this.events = events;
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public int threads() {
        return 4;
    }

    @Override
    public void run(String subject) {
        Judge judge = sql.sql("update judge set run = run + 1 where judge_key = ? and state = 'running' returning *")
                .param(Long.parseLong(subject))
                .query(Judge::read)
                .optional()
                .orElse(null);
        if (judge == null) {
            return;
        }
        Duration wait =
                judge.waitingUntil() == null ? Duration.ZERO : Duration.between(Instant.now(), judge.waitingUntil());
        if (!judge.finishing() && wait.compareTo(Duration.ZERO) > 0) {
            throw new JobPostponed(wait);
        }
        try {
            PoolView pool = pools.get(judge.poolKey());
            JudgeRun.Ending ending =
                    judge.finishing() ? new JudgeRun.Ending(JudgeRun.Cause.ALL_ASKED, null) : ask(judge, pool);
            switch (ending.cause()) {
                case ALL_ASKED -> transactions.executeWithoutResult(transaction -> complete(judge, pool));
                case CAPPED -> stop(judge, Judge.State.PAUSED, ending.reason());
                case FAILED -> stop(judge, Judge.State.FAILED, ending.reason());
                case TOLD_TO_STOP -> throw new JobPostponed(Duration.ZERO);
            }
        } catch (Problem refusal) {
            stop(judge, Judge.State.FAILED, refusal.detail());
        } catch (CallFailure unreadableKey) {
            stop(judge, Judge.State.FAILED, unreadableKey.detail());
        }
    }

    @Override
    public void giveUp(String subject, Throwable failure) {
        sql.sql("update judge set state = 'failed', reason = ? where judge_key = ? and state = 'running'")
                .params(JobFailures.hint(failure) + " Every answer is kept.", Long.parseLong(subject))
                .update();
    }

    private JudgeRun.Ending ask(Judge judge, PoolView pool) {
        var endpoint = new ChatEndpoint(
                judge.definition(), pool, judge.secret() == null ? null : vault.open(judge.secret()), calls);
        return new JudgeRun(
                        endpoint,
                        new StoredLedger(sql, source, pool, judge),
                        judge.tally(),
                        judge.concurrency(),
                        judge.tokenCap())
                .run();
    }

    private void complete(Judge seen, PoolView pool) {
        Judge judge =
                judges.lock(seen.key()).filter(now -> now.run() == seen.run()).orElse(null);
        if (judge == null) {
            return;
        }
        Ledger.Tally tally = judge.tally();
        if (!judge.finishing() && 2 * tally.failed() > tally.done()) {
            stop(
                    judge,
                    Judge.State.FAILED,
                    "%d of %d items have failed, so the column has not been stored. Ask about them again, or finish without them."
                            .formatted(tally.failed(), tally.done()));
            return;
        }
        int size = columns.add(
                pool,
                judge.column(),
                PromptTemplate.of(judge.definition().prompt(), pool).columns(),
                "select row, cell from judge_answer where cell is not null and judge_key = " + judge.key());
        if (!judge.finishing() && size > tally.done()) {
            // The pool has gained items, which are asked about first. This takes the column back.
            throw new JobPostponed(Duration.ZERO);
        }
        sql.sql("delete from judge_answer where judge_key = ? and cell is not null")
                .param(judge.key())
                .update();
        sql.sql(
                        "update judge set state = 'complete', secret = null, reason = null, waiting_until = null where judge_key = ?")
                .param(judge.key())
                .update();
        events.publishEvent(new JudgeEnded(pool.key(), judge.column()));
    }

    private void stop(Judge judge, Judge.State state, @Nullable String reason) {
        sql.sql("update judge set state = ?, reason = ? where judge_key = ? and run = ?")
                .param(EnumWords.of(state))
                .param(reason)
                .params(judge.key(), judge.run())
                .update();
    }
}
