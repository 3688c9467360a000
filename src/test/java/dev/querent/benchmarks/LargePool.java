package dev.querent.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.support.Api;
import dev.querent.support.RemoteStudy;
import java.io.IOException;
import java.io.Writer;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;

/** A simulated pool of any size. An item's cells and label follow from its number, so nothing is held. */
record LargePool(String id, int size) {
    private record Simulated(double x1, double x2, int group, double label) {
        static Simulated of(int item) {
            var random = new SplittableRandom(item);
            double x1 = Math.rint(random.nextGaussian() * 1000) / 1000;
            double x2 = Math.rint(random.nextGaussian() * 1000) / 1000;
            int group = random.nextInt(4);
            return new Simulated(
                    x1,
                    x2,
                    group,
                    Math.rint(1000 * Math.exp(0.5 * x1 + 0.2 * x2 + 0.1 * (1 + group) * random.nextGaussian())));
        }
    }

    static LargePool upload(Api admin, int size) throws IOException {
        return upload(admin, size, 0);
    }

    /** The first so many items have their label in a column {@code known}, if any do. */
    static LargePool upload(Api admin, int size, int known) throws IOException {
        var pool = new LargePool(Api.freshId(), size);
        admin.post("/pools", Map.of("id", pool.id())).ok();
        Path file = Files.createTempFile("pool", ".csv");
        try {
            try (Writer csv = Files.newBufferedWriter(file)) {
                csv.write("id,x1,x2,group,prediction" + (known == 0 ? "" : ",known") + "\n");
                for (int i = 0; i < size; i++) {
                    Simulated item = Simulated.of(i);
                    csv.write(i + "," + item.x1() + "," + item.x2() + ",g" + item.group() + ","
                            + Math.round(1000 * Math.exp(0.45 * item.x1() + 0.05 * item.x2()))
                            + (known == 0 ? "" : i < known ? "," + item.label() : ",") + "\n");
                }
            }
            var request = HttpRequest.newBuilder(URI.create(admin.url() + "/api/v1/pools/" + pool.id() + "/items"))
                    .version(HttpClient.Version.HTTP_1_1)
                    .header("Authorization", "Bearer " + admin.token())
                    .POST(HttpRequest.BodyPublishers.ofFile(file));
            assertThat(HttpClient.newHttpClient()
                            .sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                            .join()
                            .body())
                    .contains("\"added\":" + size);
        } finally {
            Files.delete(file);
        }
        return pool;
    }

    static double label(String item) {
        return Simulated.of(Integer.parseInt(item)).label();
    }

    RemoteStudy study(Api admin, int budget, String policy) {
        return study(admin, budget, policy, "");
    }

    RemoteStudy study(Api admin, int budget, String policy, String fields) {
        return RemoteStudy.create(
                admin,
                id,
                budget,
                "'seed': 1, 'predictionColumn': 'prediction', 'statistics': [{'type': 'gini_mean_difference'}], 'policy': {%s}%s"
                        .formatted(policy, fields));
    }

    static void answer(RemoteStudy study, List<String> items) {
        study.answer(items, items.stream().collect(Collectors.toMap(item -> item, LargePool::label)));
    }
}
