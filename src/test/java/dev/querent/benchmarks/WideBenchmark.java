package dev.querent.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.support.Api;
import dev.querent.support.RemoteStudy;
import dev.querent.support.SimulatedPool;
import java.io.IOException;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** From a study's creation to its first query, on a wide pool and on a long one with as many cells. */
final class WideBenchmark {
    private static final int CELLS = 5_000_000;

    private WideBenchmark() {}

    static void run() throws IOException {
        try (var bench = Bench.start()) {
            Api admin = bench.admin();
            firstQuery(admin, upload(admin, 100), 100);
            String narrow = upload(admin, 10);
            String wide = upload(admin, 1000);
            double baseline = firstQuery(admin, narrow, 10);
            double first = firstQuery(admin, wide, 1000);
            Bench.print("First query: 5,000 items × 1,000 features against 500,000 × 10", first, baseline, "s");
            Bench.print("A second study on the wide pool against the first", firstQuery(admin, wide, 1000), first, "s");
        }
    }

    private static String upload(Api admin, int features) {
        var random = new SplittableRandom(features);
        var csv = new StringBuilder("id,prediction," + names(features, "") + "\n");
        for (int item = 0; item < CELLS / features; item++) {
            csv.append(item);
            for (int column = 0; column <= features; column++) {
                csv.append(",0.").append(random.nextInt(10_000, 100_000));
            }
            csv.append('\n');
        }
        return SimulatedPool.upload(admin, csv.toString());
    }

    private static double firstQuery(Api admin, String pool, int features) {
        String fields = """
                'seed': 1, 'predictionColumn': 'prediction', 'statistics': [{'type': 'mean'}],
                'policy': {'featureColumns': [%s]}""".formatted(names(features, "'"));
        var study = new AtomicReference<RemoteStudy>();
        double seconds = Bench.seconds(() -> {
            study.set(RemoteStudy.create(admin, pool, 400, fields));
            assertThat(study.get().claim(1)).hasSize(1);
        });
        study.get().estimate(""); // So that none of its jobs runs beside the next.
        return seconds;
    }

    private static String names(int features, String quote) {
        return IntStream.range(0, features)
                .mapToObj(i -> quote + "f" + i + quote)
                .collect(Collectors.joining(","));
    }
}
