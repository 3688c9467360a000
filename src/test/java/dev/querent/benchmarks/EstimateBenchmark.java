package dev.querent.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.support.Api;
import dev.querent.support.RemoteStudy;
import java.util.ArrayList;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** The time of a fresh estimate over HTTP: one that follows a new answer, so that no cached result serves. */
final class EstimateBenchmark {
    /** The estimates whose memory is counted. With the timed ones, they must fit into the last round. */
    private static final int WEIGHED = 50;

    private EstimateBenchmark() {}

    static void run() throws Exception {
        try (var bench = Bench.start()) {
            Api admin = bench.admin();
            compare(
                    "Fresh estimate, 2,500 labels: 80,000 items against 10,000",
                    300,
                    LargePool.upload(admin, 80_000).study(admin, 2500, ""),
                    LargePool.upload(admin, 10_000).study(admin, 2500, ""));
            LargePool pool = LargePool.upload(admin, 500_000);
            compare(
                    "Fresh estimate, 500,000 items: 100,000 labels against 10,000",
                    40,
                    pool.study(admin, 100_000, ""),
                    pool.study(admin, 10_000, ""));
            String known = ", 'knownLabelColumn': 'known'";
            compare(
                    "Fresh estimate, 2,500 labels: 800,000 known against 10",
                    20,
                    LargePool.upload(admin, 1_000_000, 800_000).study(admin, 2500, "", known),
                    LargePool.upload(admin, 1_000_000, 10).study(admin, 2500, "", known));
        }
    }

    /** Two studies take turns at their last answers, and the first half of the turns warms the service up. */
    static void compare(String work, int repeats, RemoteStudy measured, RemoteStudy baseline) {
        List<RemoteStudy> studies = List.of(measured, baseline);
        List<List<String>> items = studies.stream()
                .map(study -> allBut(2 * repeats + WEIGHED + 1, study))
                .toList();
        List<List<Double>> times = List.of(new ArrayList<>(), new ArrayList<>());
        for (int turn = 0; turn < 2 * repeats; turn++) {
            for (int k = 0; k < 2; k++) {
                double seconds = secondsAfter(items.get(k).get(turn), studies.get(k));
                if (turn >= repeats) {
                    times.get(k).add(1000 * seconds);
                }
            }
        }
        Bench.print(work, Bench.quantile(times.get(0), 0.5), Bench.quantile(times.get(1), 0.5), "ms");
        double[] megabytes = new double[2];
        for (int k = 0; k < 2; k++) {
            RemoteStudy study = studies.get(k);
            double before = allocated(study.api());
            items.get(k).subList(2 * repeats, 2 * repeats + WEIGHED).forEach(item -> secondsAfter(item, study));
            megabytes[k] = (allocated(study.api()) - before) / WEIGHED / 1e6;
        }
        Bench.print("What it and its answer allocate", megabytes[0], megabytes[1], "MB");
    }

    private static double secondsAfter(String answered, RemoteStudy study) {
        LargePool.answer(study, List.of(answered));
        return Bench.seconds(() -> {
            // An earlier release cannot be asked to wait longer.
            int status;
            do {
                status = study.api().get(study.path() + "/estimate").status();
            } while (status == 202);
            assertThat(status).isEqualTo(200);
        });
    }

    /** The bytes that the service's collections have counted, and those that wait for the next. */
    private static double allocated(Api admin) {
        return admin.get("//actuator/prometheus")
                .text()
                .lines()
                .filter(line -> line.matches("jvm_gc_memory_allocated_bytes_total .*|jvm_memory_used_bytes.*Eden.*"))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .sum();
    }

    /** Answers a study up to its last items, and gives those. */
    private static List<String> allBut(int count, RemoteStudy study) {
        JsonNode status = study.status();
        for (int left = status.get("budget").asInt() - status.get("labelled").asInt() - count; left > 0; ) {
            List<String> items = study.claim(Math.min(10_000, left));
            LargePool.answer(study, items);
            left -= items.size();
        }
        return study.claim(count);
    }
}
