package dev.querent.backtest;

import dev.querent.backtest.Backtest.BacktestState;
import dev.querent.platform.HeapBudget;
import dev.querent.platform.JobHandler;
import dev.querent.pool.PoolFrames;
import dev.querent.pool.PoolView;
import dev.querent.stats.Experiment;
import dev.querent.stats.Scorecard;
import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.data.Frame;
import dev.querent.stats.data.InvalidDesignException;
import java.util.List;
import org.springframework.stereotype.Component;

/** Runs a backtest's trials, and stores each method's and budget's result as it ends. One runs at a time on a replica. */
@Component
class BacktestJob implements JobHandler {
    static final String KIND = "backtest";

    /** Trials that run at once cover at most this many items together, which bounds their memory. */
    private static final int ITEMS_AT_ONCE = 2_000_000;

    private final Backtests backtests;
    private final PoolFrames frames;
    private final HeapBudget heap;

    BacktestJob(Backtests backtests, PoolFrames frames, HeapBudget heap) {
        this.backtests = backtests;
        this.frames = frames;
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
        int threads = Math.min(Runtime.getRuntime().availableProcessors(), ITEMS_AT_ONCE / size);
        try (TrialThreads trials = new TrialThreads(threads, size, heap)) {
            if (runAll(backtest, trials)) {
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

    /** False if it was cancelled. */
    private boolean runAll(Backtest backtest, TrialThreads trials) {
        BacktestDefinition definition = backtest.definition();
        Frame pool = load(definition.pool(), definition.poolColumns());
        Frame history = definition.history() == null ? null : load(definition.history(), definition.historyColumns());
        Findings findings = backtest.findings();
        int budgets = definition.budgets().size();
        int cells = definition.methods().size() * budgets;
        Experiment experiment = null;
        for (int cell = findings == null ? 0 : findings.results().size(); cell < cells; cell++) {
            BacktestDefinition.Method method = definition.methods().get(cell / budgets);
            int budget = definition.budgets().get(cell % budgets);
            if (experiment == null || cell % budgets == 0) {
                experiment = new Experiment(
                        method.design(), pool, history, definition.truthColumns(), definition.options(method));
            }
            if (findings == null) {
                findings = new Findings(experiment.truth(), List.of());
                backtests.save(backtest.id(), findings);
            }
            Experiment current = experiment;
            int ended = cell;
            Scorecard scorecard = new Scorecard(experiment.truth());
            if (!trials.run(
                    definition.trials(),
                    trial -> current.trial(definition.seedOf(trial), budget),
                    scorecard::add,
                    share -> backtests.advance(backtest.id(), (ended + share) / cells))) {
                return false;
            }
            findings = findings.with(new Findings.Result(method.name(), budget, scorecard.performance()));
            backtests.save(backtest.id(), findings);
        }
        return true;
    }

    private Frame load(PoolView pool, List<String> columns) {
        return ArrayFrame.copyOf(frames.open(pool.key(), pool.size(), pool.columns(), columns), columns);
    }
}
