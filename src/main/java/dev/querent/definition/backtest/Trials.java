package dev.querent.definition.backtest;

import dev.querent.definition.items.PoolSource;
import dev.querent.stats.Experiment;
import dev.querent.stats.Scorecard;
import dev.querent.stats.data.Frame;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/** Runs a backtest: each method at each budget, in turn. */
public final class Trials {
    /** Trials that run at once cover at most this many items together, which bounds their memory. */
    private static final int ITEMS_AT_ONCE = 2_000_000;

    private final BacktestDefinition definition;
    private final PoolSource pools;
    private final Executor turns;

    /** {@code turns} runs one trial on the calling thread, once there is memory for it. */
    public Trials(BacktestDefinition definition, PoolSource pools, Executor turns) {
        this.definition = definition;
        this.pools = pools;
        this.turns = turns;
    }

    /**
     * Runs the trials that are left.
     *
     * @param soFar what an earlier run found before it was cut short
     * @param found is told all findings whenever there are more
     * @param wanted is told the share that is done, and answers whether to go on
     * @return empty if it answered no
     * @throws InvalidDesignException if the statistic is undefined on the pool
     */
    public Optional<Findings> run(@Nullable Findings soFar, Consumer<Findings> found, DoublePredicate wanted) {
        Frame pool = pools.load(definition.pool(), definition.poolColumns(), definition.policies());
        Frame history = definition.history() == null
                ? null
                : pools.load(definition.history(), definition.historyColumns(), definition.policies());
        int budgets = definition.budgets().size();
        int cells = definition.methods().size() * budgets;
        int threads = Math.min(Runtime.getRuntime().availableProcessors(), ITEMS_AT_ONCE / pool.size());
        Findings findings = soFar;
        Experiment experiment = null;
        try (var trials = new TrialThreads(threads, turns)) {
            for (int cell = findings == null ? 0 : findings.results().size(); cell < cells; cell++) {
                BacktestDefinition.Method method = definition.methods().get(cell / budgets);
                int budget = definition.budgets().get(cell % budgets);
                Double maxCost = definition.maxCosts() == null
                        ? null
                        : definition.maxCosts().get(cell % budgets);
                if (experiment == null || cell % budgets == 0) {
                    experiment = new Experiment(
                            method.design(), pool, history, definition.truthColumns(), definition.options(method));
                }
                if (findings == null) {
                    findings = new Findings(experiment.truth(), List.of());
                    found.accept(findings);
                }
                Experiment current = experiment;
                int ended = cell;
                var scorecard = new Scorecard(experiment.truth());
                if (!trials.run(
                        definition.trials(),
                        trial -> current.trial(definition.seedOf(trial), budget, maxCost),
                        scorecard::add,
                        share -> wanted.test((ended + share) / cells))) {
                    return Optional.empty();
                }
                findings = findings.with(new Findings.Result(method.name(), budget, scorecard.performance(), maxCost));
                found.accept(findings);
            }
        }
        return Optional.ofNullable(findings);
    }
}
