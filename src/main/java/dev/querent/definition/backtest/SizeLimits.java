package dev.querent.definition.backtest;

import dev.querent.definition.items.PoolView;
import dev.querent.problem.Problem;
import dev.querent.problem.ProblemType;
import java.util.List;

/** A backtest holds its pool in memory and passes over it in every trial, so both have a limit. */
final class SizeLimits {
    private static final int MAX_ITEMS = 1_000_000;
    private static final long MAX_CELLS = 20_000_000;
    private static final long MAX_STUDIES = 1_000_000;
    private static final long MAX_ITEMS_OVER_ALL_STUDIES = 10_000_000_000L;

    private SizeLimits() {}

    static void check(BacktestDefinition definition) {
        checkPool("pool", definition.pool(), definition.poolColumns());
        PoolView history = definition.history();
        if (history != null) {
            checkPool("study.history.pool", history, definition.historyColumns());
        }
        long studies = (long) definition.trials()
                * definition.budgets().size()
                * definition.methods().size();
        long most = Math.min(
                MAX_STUDIES, MAX_ITEMS_OVER_ALL_STUDIES / definition.pool().size());
        if (studies > most) {
            throw refusal(
                    "trials",
                    "trials × budgets × methods is %d, and on a pool of this size may be at most %d; ask for fewer"
                            .formatted(studies, most));
        }
    }

    private static void checkPool(String field, PoolView pool, List<String> columns) {
        if (pool.size() > MAX_ITEMS || (long) pool.size() * columns.size() > MAX_CELLS) {
            throw refusal(
                    field,
                    "has %d items in %d used columns, and a backtest takes at most %d items and %d cells; upload a uniform sample of it"
                            .formatted(pool.size(), columns.size(), MAX_ITEMS, MAX_CELLS));
        }
    }

    private static Problem refusal(String field, String message) {
        return new Problem(
                ProblemType.TOO_LARGE, field + ": " + message, List.of(Problem.Fault.ofField(field, message)));
    }
}
