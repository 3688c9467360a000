package dev.querent.judging;

import dev.querent.definition.items.Item;
import dev.querent.definition.items.PoolSource;
import dev.querent.definition.items.PoolView;
import dev.querent.judge.Ledger;
import dev.querent.judge.Verdict;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;

/** One run's way to a judge's table of answers. A run that has been superseded still stores what it has paid for. */
final class StoredLedger implements Ledger {
    private static final int ROWS_AT_ONCE = 200;

    /** A longer wait gives the worker back to other judges. */
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(65);

    private final JdbcClient sql;
    private final PoolSource pools;
    private final PoolView pool;
    private final Judge judge;
    private int nextRow;

    StoredLedger(JdbcClient sql, PoolSource pools, PoolView pool, Judge judge) {
        this.sql = sql;
        this.pools = pools;
        this.pool = pool;
        this.judge = judge;
    }

    @Override
    public List<Item> unasked() {
        while (nextRow < pool.size()) {
            int end = Math.min(pool.size(), nextRow + ROWS_AT_ONCE);
            Set<Integer> answered = sql.sql("select row from judge_answer where judge_key = ? and row >= ? and row < ?")
                    .params(judge.key(), nextRow, end)
                    .query((row, n) -> row.getInt(1))
                    .set();
            int[] rows = IntStream.range(nextRow, end)
                    .filter(row -> !answered.contains(row))
                    .toArray();
            if (rows.length > 0) {
                List<Item> items = pools.items(pool, rows);
                nextRow = items.isEmpty() ? end : items.get(items.size() - 1).row() + 1;
                return items;
            }
            nextRow = end;
        }
        return List.of();
    }

    @Override
    public boolean store(List<Verdict> verdicts, @Nullable Wait wait) {
        boolean current = sql.sql("""
                        with own as (select judge_key from judge where judge_key = :key and state <> 'complete' for no key update),
                        added as (
                            insert into judge_answer select judge_key, given.* from own, unnest(:rows::integer[], :cells::text[], :failures::text[]) given
                            on conflict do nothing returning failure)
                        update judge
                        set done = done + (select count(*) from added), failed = failed + (select count(failure) from added), tokens = tokens + :tokens,
                            waiting_until = :until::timestamptz, reason = case when run = :run then :reason::text else reason end
                        where judge_key in (select judge_key from own)
                        returning run = :run and exists (select from pool where pool_key = judge.pool_key and id is not null)""")
                .param("key", judge.key())
                .param("run", judge.run())
                .param(
                        "rows",
                        verdicts.stream()
                                .mapToInt(verdict -> verdict.item().row())
                                .toArray())
                .param("cells", verdicts.stream().map(Verdict::cell).toArray(String[]::new))
                .param("failures", verdicts.stream().map(Verdict::failure).toArray(String[]::new))
                .param("tokens", new Tally(0, 0, 0).plus(verdicts).tokens())
                .param("until", wait == null ? null : wait.until().toString())
                .param("reason", wait == null ? null : wait.reason())
                .query(Boolean.class)
                .optional()
                .orElse(false);
        return current && (wait == null || wait.until().isBefore(Instant.now().plus(LONGEST_WAIT)));
    }
}
