package dev.querent.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.support.Api;
import dev.querent.support.RemoteStudy;
import java.util.ArrayList;
import java.util.List;

/** One study, with trees on three features, on pools of up to ten million items. */
final class ScaleBenchmark {
    private static final String POLICY = "'featureColumns': ['x1', 'x2', 'group'], 'rounds': [0.3, 0.6, 1]";
    private static final int BUDGET = 2500;

    /** A later round takes the mean seconds from a round's last answer to the next round's first query */
    record Run(RemoteStudy study, double firstRound, double laterRound) {}

    private ScaleBenchmark() {}

    static void run() throws Exception {
        try (var bench = Bench.start()) {
            Run small = run(bench.admin(), 10_000);
            Run typical = run(bench.admin(), 80_000);
            Run million = run(bench.admin(), 1_000_000);
            Run largest = run(bench.admin(), 10_000_000);
            Bench.print("Planning a round: 80,000 items against 10,000", typical.laterRound(), small.laterRound(), "s");
            Bench.print(
                    "First queries: 10,000,000 items against 1,000,000",
                    largest.firstRound(),
                    million.firstRound(),
                    "s");
            Bench.print(
                    "Planning a round: 10,000,000 items against 1,000,000",
                    largest.laterRound(),
                    million.laterRound(),
                    "s");
            EstimateBenchmark.compare(
                    "Fresh estimate, 2,500 labels: 10,000,000 items against 10,000",
                    300,
                    largest.study(),
                    small.study());
        }
    }

    private static Run run(Api admin, int size) throws Exception {
        return run(admin, LargePool.upload(admin, size));
    }

    static Run run(Api admin, LargePool pool) {
        RemoteStudy study = pool.study(admin, BUDGET, POLICY);
        var items = new ArrayList<String>();
        var seconds = new ArrayList<Double>();
        for (int round = 0; round < 3; round++) {
            seconds.add(Bench.seconds(() -> {
                LargePool.answer(study, List.copyOf(items));
                items.clear();
                items.addAll(RemoteStudy.ids(study.claim(
                        "{'count': %d, 'waitSeconds': %d}".formatted(BUDGET, pool.size() < 1_000_000 ? 0 : 30))));
            }));
            assertThat(items).as(() -> study.status().toString()).isNotEmpty();
            study.estimate("");
        }
        study.post("/leases/release", "{}").ok();
        return new Run(study, seconds.get(0), (seconds.get(1) + seconds.get(2)) / 2);
    }
}
