package dev.querent.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.support.Api;
import dev.querent.support.RemoteStudy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;

/** The time of a fresh estimate over HTTP: one that follows a new answer, so that no cached result serves. */
final class EstimateBenchmark {
    private EstimateBenchmark() {}

    static void run() throws Exception {
        try (var bench = Bench.start()) {
            Api admin = bench.admin();
            RemoteStudy typical =
                    LargePool.finish(LargePool.upload(admin, 80_000).study(admin, 2500, ""));
            List<Double> times = medianMillis(
                    300,
                    typical,
                    LargePool.finish(LargePool.upload(admin, 10_000).study(admin, 2500, "")));
            Bench.print("Fresh estimate, 2,500 labels: 80,000 items against 10,000", times.get(0), times.get(1), "ms");

            LargePool pool = LargePool.upload(admin, 500_000);
            times = medianMillis(
                    40,
                    LargePool.finish(pool.study(admin, 100_000, "")),
                    LargePool.finish(pool.study(admin, 10_000, "")));
            Bench.print(
                    "Fresh estimate, 500,000 items: 100,000 labels against 10,000", times.get(0), times.get(1), "ms");
        }
    }

    /** The studies take turns, and the first half of the turns warms the service up. */
    static List<Double> medianMillis(int repeats, RemoteStudy... studies) {
        var times = new LinkedHashMap<RemoteStudy, List<Double>>();
        var items = new HashMap<RemoteStudy, String>();
        for (int turn = -repeats; turn < repeats; turn++) {
            for (RemoteStudy study : studies) {
                String item = items.computeIfAbsent(
                        study,
                        unused -> study.get("/sample?limit=1")
                                .ok()
                                .at("/items/0/itemId")
                                .asString());
                assertThat(study.send("/corrections", item, "'value': " + (1000.5 + turn))
                                .ok()
                                .get("accepted")
                                .asInt())
                        .isEqualTo(1);
                double seconds = Bench.seconds(() -> assertThat(
                                study.api().get(study.path() + "/estimate").status())
                        .isEqualTo(200));
                if (turn >= 0) {
                    times.computeIfAbsent(study, unused -> new ArrayList<>()).add(1000 * seconds);
                }
            }
        }
        return times.values().stream()
                .map(millis -> Bench.quantile(millis, 0.5))
                .toList();
    }
}
