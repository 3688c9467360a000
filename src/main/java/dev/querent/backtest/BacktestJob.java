package dev.querent.backtest;

import dev.querent.definition.backtest.Backtest;
import dev.querent.definition.backtest.Backtest.BacktestState;
import dev.querent.definition.backtest.Trials;
import dev.querent.definition.items.PoolSource;
import dev.querent.jobs.HeapBudget;
import dev.querent.jobs.JobHandler;
import dev.querent.stats.data.InvalidDesignException;
import org.springframework.stereotype.Component;

/** Runs a backtest's trials, and stores each method's and budget's result as it ends. One runs at a time on a replica. */
@Component
class BacktestJob implements JobHandler {
    static final String KIND = "backtest";

    private final Backtests backtests;
    private final PoolSource pools;
    private final HeapBudget heap;

    BacktestJob(Backtests backtests, PoolSource pools, HeapBudget heap) {
        this.backtests = backtests;
        this.pools = pools;
        this.heap = heap;
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public void run(String id) {
        Backtest backtest = backtests.find(id).orElse(null);
        if (backtest == null || backtest.state() != BacktestState.RUNNING) {
            return;
        }
        int size = backtest.definition().pool().size();
        var trials = new Trials(backtest.definition(), pools, trial -> heap.run(size, trial));
        try {
            if (trials.run(
                            backtest.findings(),
                            found -> backtests.save(id, found),
                            share -> backtests.advance(id, share))
                    .isPresent()) {
                backtests.end(id, BacktestState.COMPLETE, null);
            }
        } catch (InvalidDesignException refusal) {
            backtests.end(id, BacktestState.FAILED, refusal.field() + ": " + refusal.getMessage());
        }
    }

    @Override
    public void giveUp(String id, Throwable failure) {
        backtests.end(
                id,
                BacktestState.FAILED,
                failure instanceof OutOfMemoryError
                        ? "The service ran out of memory. Use a smaller pool, or give it a larger heap."
                        : "The trials failed for a reason that the service's log gives.");
    }
}
