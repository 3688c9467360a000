package dev.querent.benchmarks;

import dev.querent.stats.Designs;
import dev.querent.stats.FrameBuilder;
import dev.querent.stats.Planner;
import dev.querent.stats.Repeats;
import dev.querent.stats.data.Frame;
import dev.querent.stats.design.Answers;
import dev.querent.stats.design.RoundLog;
import dev.querent.stats.design.Step;
import dev.querent.stats.spec.Policy;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StudyDesign;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Planning and backtests, in memory and on simulated pools. */
public final class DesignBenchmark {
    private static final StatisticSpec GINI = StatisticSpec.of("gini_mean_difference", null);

    private DesignBenchmark() {}

    public static void run() {
        planning();
        backtest();
    }

    /** The slowest of an adaptive study's steps, against the paper's single fit. Each reads and codes the pool afresh. */
    private static void planning() {
        Frame pool = pool(80_000, 18, 1);
        Frame history = pool(1000, 18, 2);
        Supplier<Designs> design = () -> Designs.of(GINI).features(names(18)).history();
        steps(design.get(), pool, history);
        double[] ours = steps(design.get(), pool, history);
        double paper = steps(design.get().policy(Policy.Type.LEARNED), pool, history)[0];
        Bench.print(
                "Slowest round, 80,000 × 18, against the paper's fit",
                Arrays.stream(ours, 0, ours.length - 1).max().orElseThrow(),
                paper,
                "s");
        Bench.print("Last refit on 2,500 labels, against the paper's fit", ours[ours.length - 1], paper, "s");
    }

    private static double[] steps(Designs designs, Frame pool, Frame history) {
        StudyDesign design = designs.build();
        double[] labels = pool.numbers("label");
        RoundLog log = new RoundLog(pool.size());
        DoubleStream.Builder seconds = DoubleStream.builder();
        Step step;
        do {
            Answers answers = Answers.complete(Arrays.stream(log.draws().rows())
                    .mapToDouble(row -> labels[row])
                    .toArray());
            long start = System.nanoTime();
            step = Planner.next(design, pool, history, log, List.of(answers), 2500);
            seconds.add((System.nanoTime() - start) / 1e9);
            log.record(step);
        } while (step instanceof Step.Draw);
        return seconds.build().toArray();
    }

    /** The pool has the shape of UCI Bike Sharing. */
    private static void backtest() {
        Frame pool = pool(16_379, 12, 3);
        Frame history = pool(1000, 12, 4);
        Designs design =
                Designs.of("third_central_moment").features(names(12)).history().linear();
        double ours = Bench.seconds(() -> Repeats.run(design, pool, history, 1000, 400));
        double uniform = Bench.seconds(() ->
                Repeats.run(Designs.of("third_central_moment").policy(Policy.Type.UNIFORM), pool, null, 1000, 400));
        Bench.print("1,000 linear trials, 16,379 × 12, against uniform", ours, uniform, "s");
    }

    static List<String> names(int features) {
        return IntStream.range(0, features).mapToObj(j -> "x" + j).toList();
    }

    /** The prediction misses an interaction, and the noise grows with the first feature. */
    private static Frame pool(int size, int features, long seed) {
        return columns(size, features, seed).build();
    }

    static FrameBuilder columns(int size, int features, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        FrameBuilder frame = FrameBuilder.of(size);
        double[][] x = new double[features][size];
        for (int j = 0; j < features; j++) {
            Arrays.setAll(x[j], i -> random.nextGaussian());
            frame.numbers("x" + j, x[j]);
        }
        double[] prediction = IntStream.range(0, size)
                .mapToDouble(i -> x[0][i] + Math.sin(2 * x[1][i]) - 0.5 * x[2][i])
                .toArray();
        double[] label = new double[size];
        Arrays.setAll(
                label,
                i -> prediction[i] + 0.5 * x[3][i] * x[4][i] + 0.5 * Math.exp(0.4 * x[0][i]) * random.nextGaussian());
        return frame.numbers("prediction", prediction).numbers("label", label);
    }
}
