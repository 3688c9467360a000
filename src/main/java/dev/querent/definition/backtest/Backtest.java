package dev.querent.definition.backtest;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A stored backtest. */
public record Backtest(
        long key,
        String id,
        BacktestDefinition definition,
        BacktestState state,
        double progress,
        @Nullable Findings findings,
        @Nullable String error,
        Instant createdAt) {
    public enum BacktestState {
        RUNNING,
        COMPLETE,
        CANCELLED,
        FAILED
    }
}
