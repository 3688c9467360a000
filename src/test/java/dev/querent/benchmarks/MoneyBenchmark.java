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
import dev.querent.support.Api;
import dev.querent.support.RemoteStudy;
import dev.querent.support.SimulatedPool;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A whole study on a million items, with costs or clusters and without: in the service, and its planning alone in memory. */
final class MoneyBenchmark {
    private static final int SIZE = 1_000_000;

    private MoneyBenchmark() {}

    static void run() throws Exception {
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
        inTheService(pool, labels);
        inMemory(pool, labels);
    }

    private static void inTheService(ArrayFrame frame, double[] labels) throws Exception {
        List<double[]> columns =
                Stream.of("prediction", "minutes", "school").map(frame::numbers).toList();
        Map<String, Double> truth =
                IntStream.range(0, SIZE).boxed().collect(Collectors.toMap(row -> "i" + row, row -> labels[row]));
        List<String> limits = List.of(
                "'budget': 2000",
                "'cost': {'column': 'minutes'}, 'maxCost': 2000",
                "'clusterColumn': 'school', 'cost': {'perItem': 1, 'perCluster': 20}, 'maxCost': 5000");
        try (var bench = Bench.start()) {
            String pool = SimulatedPool.upload(
                    bench.admin(),
                    IntStream.range(0, SIZE)
                            .mapToObj(
                                    row -> "i%d,%s,%s,%d".formatted(row, columns.get(0)[row], columns.get(1)[row], (int)
                                            columns.get(2)[row]))
                            .collect(Collectors.joining("\n", "id,prediction,minutes,school\n", "")));
            compare("A study of a million items in the service", k -> {
                var study = new RemoteStudy(bench.admin(), Api.freshId());
                bench.admin()
                        .post(
                                "/studies",
                                "{'id': '%s', 'pool': '%s', 'seed': 1, 'predictionColumn': 'prediction', 'statistics': [{'type': 'mean'}], %s}"
                                        .formatted(study.id(), pool, limits.get(k)))
                        .ok();
                study.labelAll(truth, 1000);
            });
        }
    }

    private static void inMemory(ArrayFrame pool, double[] labels) {
        List<StudyDesign> designs = List.of(
                Designs.of("mean").build(),
                Designs.of("mean").cost(new Cost(null, null, "minutes")).build().spending(2000.0),
                Designs.of("mean")
                        .clusters("school")
                        .cost(new Cost(1.0, 20.0, null))
                        .draw(Policy.Draw.CLUSTERS)
                        .build()
                        .spending(5000.0));
        compare("Its planning alone, in memory", k -> {
            StudyDesign design = designs.get(k).with(1, 2000);
            // The service plans each round afresh, so nothing is kept from one to the next.
            var past = new RoundLog(SIZE);
            for (int budget = 2000;
                    Planner.next(
                                    design,
                                    pool,
                                    null,
                                    past,
                                    List.of(Answers.complete(
                                            Column.gather(labels, past.draws().rows()))),
                                    budget)
                            instanceof Step.Draw draw;
                    budget = draw.budget()) {
                past.record(draw);
            }
        });
    }

    /** Runs the plain study, that with costs and that with clusters in turns. */
    private static void compare(String work, IntConsumer study) {
        List<List<Double>> times =
                Stream.<List<Double>>generate(ArrayList::new).limit(3).toList();
        IntStream.range(0, 15).forEach(turn -> times.get(turn % 3).add(Bench.seconds(() -> study.accept(turn % 3))));
        double plain = Bench.quantile(times.get(0), 0.5);
        Bench.print(work + ": with costs, against none", Bench.quantile(times.get(1), 0.5), plain, "s");
        Bench.print("The same with clusters", Bench.quantile(times.get(2), 0.5), plain, "s");
    }
}
