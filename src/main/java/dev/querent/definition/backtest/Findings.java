package dev.querent.definition.backtest;

import dev.querent.stats.Experiment;
import dev.querent.stats.Performance;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a backtest has found so far: the pool's own value, and a result for each method and budget in turn. */
public record Findings(Experiment.Truth truth, List<Result> results) {
    public record Result(
            String method,
            int budget,
            Performance performance,
            @Nullable Double maxCost) {}

    public Findings with(Result result) {
        return new Findings(
                truth, Stream.concat(results.stream(), Stream.of(result)).toList());
    }
}
