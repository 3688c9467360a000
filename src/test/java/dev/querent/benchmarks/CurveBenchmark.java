package dev.querent.benchmarks;

import dev.querent.support.RemoteMonitor;
import dev.querent.support.RemoteStudy;
import dev.querent.support.SimulatedPool;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A fresh curve of twenty thresholds beside a fresh mean, both from 2,500 labels. */
final class CurveBenchmark {
    private CurveBenchmark() {}

    static void run() throws Exception {
        try (var bench = Bench.start()) {
            for (int size : List.of(20_000, 200_000)) {
                RemoteMonitor.Items items = RemoteMonitor.items(size, 0.2, 1);
                RemoteStudy study = RemoteStudy.create(
                        bench.admin(),
                        SimulatedPool.upload(bench.admin(), items.csv()),
                        2600,
                        "'label': {'type': 'binary'}, 'predictionColumn': 'judge', 'policy': {'type': 'uniform'}, 'statistics': [{'type': 'mean'}, {'type': 'threshold_curve', 'column': 'judge', 'thresholds': %s}]"
                                .formatted(IntStream.rangeClosed(1, 20)
                                        .mapToObj(k -> k * 0.045)
                                        .toList()));
                List<String> asked = study.claim(2600);
                study.answer(asked.subList(160, asked.size()), items.truth());
                List<List<Double>> times = List.of(new ArrayList<>(), new ArrayList<>());
                for (int turn = 1; turn < 160; turn++) {
                    study.answer(asked.subList(turn, turn + 1), items.truth());
                    String statistic = turn % 2 == 0 ? "threshold_curve" : "mean";
                    times.get(turn % 2).add(1000 * Bench.seconds(() -> study.get("/estimate?statistic=" + statistic)));
                }
                Bench.print(
                        "A curve of 20 thresholds against a mean, among " + size + " items",
                        Bench.quantile(times.get(0), 0.5),
                        Bench.quantile(times.get(1), 0.5),
                        "ms");
            }
        }
    }
}
