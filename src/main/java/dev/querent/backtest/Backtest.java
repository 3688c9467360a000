package dev.querent.backtest;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A stored backtest. */
record Backtest(
        long key,
        String id,
        BacktestDefinition definition,
        BacktestState state,
        double progress,
        @Nullable Findings findings,
        @Nullable String error,
        Instant createdAt) {
    enum BacktestState {
        RUNNING,
        COMPLETE,
        CANCELLED,
        FAILED
    }
}
