package dev.querent.benchmarks;

import dev.querent.support.RemoteMonitor;
import dev.querent.support.RemoteStudy;
import java.util.ArrayList;
import java.util.List;

/** A monitor of a thousand labelled batches, with an alarm. */
final class MonitorBenchmark {
    private static final int BATCHES = 1000;
    private static final int TIMED = 30;

    private MonitorBenchmark() {}

    static void run() throws Exception {
        try (var bench = Bench.start()) {
            RemoteMonitor monitor =
                    RemoteMonitor.create(bench.admin(), 100, "'alarms': [{'name': 'high', 'above': 0.5}]");
            var adding = new ArrayList<Double>();
            for (int k = 0; k < BATCHES; k++) {
                RemoteMonitor.Items items = RemoteMonitor.items(300, 0.3, k);
                String name = "b" + k;
                adding.add(
                        1000 * Bench.seconds(() -> monitor.add(name, items).claim("{'count': 1, 'waitSeconds': 30}")));
                RemoteStudy study = new RemoteStudy(monitor.api(), monitor.id() + "." + name);
                study.answer(RemoteStudy.ids(study.post("/leases/extend", "{}").ok()), items.truth());
                study.labelAll(items.truth(), 100);
                monitor.alarm();
            }
            Bench.print(
                    "A batch, up to its first item: the 1,000th against the 100th",
                    Bench.quantile(adding.subList(BATCHES - TIMED, BATCHES), 0.5),
                    Bench.quantile(adding.subList(100 - TIMED, 100), 0.5),
                    "ms");

            double first = Bench.seconds(() -> monitor.trend("waitSeconds=60"));
            RemoteStudy other = LargePool.upload(bench.admin(), 10_000).study(bench.admin(), 2500, "'type': 'uniform'");
            List<String> asked = other.claim(2500);
            LargePool.answer(other, asked.subList(4 * TIMED, asked.size()));
            var estimates = new ArrayList<Double>();
            var trends = new ArrayList<Double>();
            for (String item : asked.subList(0, 4 * TIMED)) {
                LargePool.answer(other, List.of(item));
                estimates.add(1000 * Bench.seconds(() -> other.get("/estimate")));
                trends.add(1000 * Bench.seconds(() -> monitor.get("/trend")));
            }
            Bench.print(
                    "The trend of 1,000 batches, against a fresh estimate from 2,500 labels",
                    Bench.quantile(trends, 0.5),
                    Bench.quantile(estimates, 0.5),
                    "ms");
            Bench.print(
                    "A trend that nobody has asked for before, against the same",
                    1000 * first,
                    Bench.quantile(estimates, 0.5),
                    "ms");
        }
    }
}
