package dev.querent.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.querent.stats.Designs;
import dev.querent.stats.Estimates;
import dev.querent.stats.FrameBuilder;
import dev.querent.stats.Scenario;
import dev.querent.stats.Simulator;
import dev.querent.stats.data.Frame;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.sample.PoolSummary;
import dev.querent.stats.spec.EstimateOptions.Scope;
import dev.querent.stats.spec.Policy;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StudyDesign;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A fresh estimate of a statistic with several values, from 2,500 labels, in memory. */
public final class ModelBenchmark {
    private static final int REPEATS = 60;

    private ModelBenchmark() {}

    public static void run() {
        Frame large = pool(1_000_000);
        Frame small = pool(10_000);
        String columns = DesignBenchmark.names(10).stream().collect(Collectors.joining("', '", "['", "']"));
        for (String statistic : List.of(
                "{'type': 'logistic_regression', 'columns': " + columns + "}",
                "{'type': 'bradley_terry', 'column': 'first', 'otherColumn': 'second'}",
                "{'type': 'pairwise_ranking', 'columns': " + columns + "}")) {
            StatisticSpec spec = Scenario.spec(statistic);
            Designs design = Designs.of(spec).scale(LabelScale.BINARY).policy(Policy.Type.UNIFORM);
            compare(
                    "Fresh " + spec.type() + ", 1,000,000 items against 10,000",
                    REPEATS,
                    estimate(design, large, Scope.POOL),
                    estimate(design, small, Scope.POOL));
        }
        Supplier<Designs> mean = () -> Designs.of("mean").scale(LabelScale.BINARY);
        compare(
                "Fresh mean, 1,000,000 items: 100,000 clusters against none",
                REPEATS,
                estimate(mean.get().clusters("document"), large, Scope.POPULATION),
                estimate(mean.get(), large, Scope.POPULATION));
        compare(
                "Planning and summing up all its rounds, likewise",
                3,
                () -> estimate(mean.get().clusters("document"), large, Scope.POPULATION),
                () -> estimate(mean.get(), large, Scope.POPULATION));
    }

    private static void compare(String work, int repeats, Runnable measured, Runnable baseline) {
        List<List<Double>> times = List.of(new ArrayList<>(), new ArrayList<>());
        // In turns, so that both meet the same compiler and the same load.
        IntStream.range(0, 2 * repeats)
                .forEach(turn -> times.get(turn % 2).add(1000 * Bench.seconds(turn % 2 == 0 ? measured : baseline)));
        Bench.print(work, Bench.quantile(times.get(0), 0.5), Bench.quantile(times.get(1), 0.5), "ms");
    }

    private static Runnable estimate(Designs designs, Frame pool, Scope scope) {
        StudyDesign design = designs.build();
        StatisticSpec spec = design.statistics().get(0);
        Simulator.Trial trial = new Simulator(design, pool, null, pool.numbers("label")).run(1, 2500);
        PoolSummary summary = Estimates.summarize(trial.design(), spec, null, pool, trial.past());
        return () -> requireNonNull(Estimates.estimate(
                        trial.design(), spec, summary, trial.draws(), trial.answers(), Designs.defaultsAt90(scope))
                .values()
                .get(0)
                .interval());
    }

    /** Ten columns, twenty contestants, and a binary label. */
    private static Frame pool(int size) {
        FrameBuilder columns = DesignBenchmark.columns(size, 10, 5);
        Frame plain = columns.build();
        SplittableRandom random = new SplittableRandom(6);
        return columns.numbers(
                        "label",
                        Arrays.stream(plain.numbers("label"))
                                .map(label -> label > 0 ? 1 : 0)
                                .toArray())
                .numbers(
                        "prediction",
                        Arrays.stream(plain.numbers("prediction"))
                                .map(index -> 1 / (1 + Math.exp(-2 * index)))
                                .toArray())
                .numbers(
                        "document",
                        IntStream.range(0, size)
                                .map(row -> row / 10)
                                .asDoubleStream()
                                .toArray())
                .numbers("first", random.ints(size, 0, 20).asDoubleStream().toArray())
                .numbers("second", random.ints(size, 0, 20).asDoubleStream().toArray())
                .build();
    }
}
