package dev.querent.benchmarks;

import dev.querent.stats.Designs;
import dev.querent.stats.FrameBuilder;
import dev.querent.stats.Planner;
import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.data.Column;
import dev.querent.stats.design.Answers;
import dev.querent.stats.design.RoundLog;
import dev.querent.stats.design.Step;
import dev.querent.stats.spec.Cost;
import dev.querent.stats.spec.Policy;
import dev.querent.stats.spec.StudyDesign;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** A whole study in memory on a million items, with costs or clusters and without. */
final class MoneyBenchmark {
    private static final int SIZE = 1_000_000;

    private MoneyBenchmark() {}

    static void run() {
        var random = new Random(1);
        double[] guesses = random.doubles(SIZE).toArray();
        double[] labels = Arrays.stream(guesses)
                .map(guess -> guess + guess * random.nextGaussian())
                .toArray();
        ArrayFrame pool = FrameBuilder.of(SIZE)
                .numbers("prediction", guesses)
                .numbers("minutes", random.doubles(SIZE, 0, 2).toArray())
                .numbers(
                        "school",
                        random.ints(SIZE, 0, SIZE / 20).asDoubleStream().toArray())
                .build();
        List<StudyDesign> designs = List.of(
                Designs.of("mean").build(),
                Designs.of("mean").cost(new Cost(null, null, "minutes")).build().spending(2000.0),
                Designs.of("mean")
                        .clusters("school")
                        .cost(new Cost(1.0, 20.0, null))
                        .draw(Policy.Draw.CLUSTERS)
                        .build()
                        .spending(5000.0));
        List<List<Double>> times =
                Stream.<List<Double>>generate(ArrayList::new).limit(3).toList();
        for (int turn = 0; turn < 15; turn++) {
            StudyDesign design = designs.get(turn % 3).with(1, 2000);
            // The service plans each round afresh, so nothing is kept from one to the next.
            times.get(turn % 3).add(Bench.seconds(() -> {
                var past = new RoundLog(SIZE);
                for (int budget = 2000;
                        Planner.next(
                                        design,
                                        pool,
                                        null,
                                        past,
                                        List.of(Answers.complete(Column.gather(
                                                labels, past.draws().rows()))),
                                        budget)
                                instanceof Step.Draw draw;
                        budget = draw.budget()) {
                    past.record(draw);
                }
            }));
        }
        Bench.print(
                "Planning a million items with costs, against none",
                Bench.quantile(times.get(1), 0.5),
                Bench.quantile(times.get(0), 0.5),
                "s");
        Bench.print(
                "The same with clusters", Bench.quantile(times.get(2), 0.5), Bench.quantile(times.get(0), 0.5), "s");
    }
}
