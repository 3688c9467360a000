package dev.querent.definition.backtest;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.querent.stats.Experiment;
import dev.querent.stats.Performance;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.EstimateOptions.IntervalKind;
import dev.querent.stats.spec.Policy;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A backtest as the API shows it. */
public record BacktestView(
        String id,
        Backtest.BacktestState state,
        double progress,
        String pool,
        String labelColumn,
        String statistic,
        List<Integer> budgets,
        int trials,
        double level,
        long seed,
        List<MethodView> methods,

        @Schema(description = "The statistic with every item labelled; null at first, and for several values.")
        @Nullable
        Double truth,

        @Schema(description = "The coefficients or the groups' values with every item labelled.") @Nullable
        Map<String, Double> trueCoefficients,

        @Schema(description = "One for each method and budget that has ended.")
        List<BacktestResult> results,

        @Nullable String error,
        Instant createdAt,
        @Nullable List<Double> maxCosts) {
    record MethodView(String name, Policy policy, Estimator estimator, IntervalKind interval) {}

    public record BacktestResult(
            String method,
            int budget,
            @JsonUnwrapped Performance performance,
            @Nullable Double maxCost) {}

    public static BacktestView of(Backtest backtest) {
        BacktestDefinition definition = backtest.definition();
        Findings findings = backtest.findings();
        Experiment.Truth truth = findings == null ? null : findings.truth();
        return new BacktestView(
                backtest.id(),
                backtest.state(),
                backtest.progress(),
                definition.pool().id(),
                definition.labelColumn(),
                definition.methods().get(0).design().statistics().get(0).nameOrType(),
                definition.budgets(),
                definition.trials(),
                definition.level(),
                definition.seed(),
                definition.methods().stream()
                        .map(method -> new MethodView(
                                method.name(), method.design().policy(), method.estimator(), method.interval()))
                        .toList(),
                truth == null || !truth.names().isEmpty() ? null : Double.valueOf(truth.values()[0]),
                truth == null || truth.names().isEmpty() ? null : coefficients(truth),
                findings == null
                        ? List.of()
                        : findings.results().stream()
                                .map(result -> new BacktestResult(
                                        result.method(), result.budget(), result.performance(), result.maxCost()))
                                .toList(),
                backtest.error(),
                backtest.createdAt(),
                definition.maxCosts());
    }

    private static Map<String, Double> coefficients(Experiment.Truth truth) {
        Map<String, Double> coefficients = new LinkedHashMap<>();
        IntStream.range(0, truth.names().size())
                .filter(j -> Double.isFinite(truth.values()[j]))
                .forEach(j -> coefficients.put(truth.names().get(j), truth.values()[j]));
        return coefficients;
    }
}
