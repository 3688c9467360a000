package dev.querent.definition.backtest;

import dev.querent.definition.items.PoolView;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.Policy;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StudyDesign;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A checked backtest, as it is stored. It covers the items that its pools held when it was created.
 *
 * @param labelColumn the first question's
 * @param labelColumns each question's; null in what 0.1.0 stored
 * @param maxCosts one for each of the budgets, which are then only rough; null where the budgets are what counts
 * @param methods each with the design of its first trial
 */
public record BacktestDefinition(
        PoolView pool,
        @Nullable PoolView history,
        String labelColumn,
        @Nullable List<String> labelColumns,
        List<Integer> budgets,
        int trials,
        double level,
        long seed,
        List<Method> methods,
        @Nullable List<Double> maxCosts) {
    public record Method(
            String name,
            StudyDesign design,
            EstimateOptions.Estimator estimator,
            EstimateOptions.IntervalKind interval) {}

    /** The same without the profiles of unused columns, which can be large. */
    BacktestDefinition lean() {
        return new BacktestDefinition(
                only(pool, poolColumns()),
                history == null ? null : only(history, historyColumns()),
                labelColumn,
                labelColumns,
                budgets,
                trials,
                level,
                seed,
                methods,
                maxCosts);
    }

    public List<String> truthColumns() {
        return labelColumns == null ? List.of(labelColumn) : labelColumns;
    }

    List<Policy> policies() {
        return methods.stream().map(method -> method.design().policy()).toList();
    }

    public long seedOf(int trial) {
        return (seed + trial) & BacktestRequest.MAX_SEED;
    }

    public EstimateOptions options(Method method) {
        return EstimateOptions.of(method.estimator(), level, EstimateOptions.Scope.POOL, method.interval());
    }

    /** The pool's columns that any trial reads. */
    public List<String> poolColumns() {
        return columns(design -> {
            StatisticSpec first = design.statistics().get(0);
            return Stream.of(
                            truthColumns().stream(),
                            Stream.ofNullable(design.clusterColumn()),
                            design.designColumns(),
                            first.namedColumns())
                    .flatMap(names -> names);
        });
    }

    public List<String> historyColumns() {
        return columns(StudyDesign::historyLabelColumns);
    }

    private static PoolView only(PoolView pool, List<String> names) {
        return pool.with(
                pool.size(),
                pool.columns().stream()
                        .filter(column -> names.contains(column.name()))
                        .toList());
    }

    private List<String> columns(Function<StudyDesign, Stream<String>> besideTheInputs) {
        return methods.stream()
                .map(Method::design)
                .flatMap(design -> Stream.concat(design.inputColumns().stream(), besideTheInputs.apply(design)))
                .distinct()
                .toList();
    }
}
