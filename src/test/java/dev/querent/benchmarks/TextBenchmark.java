package dev.querent.benchmarks;

import static org.awaitility.Awaitility.await;

import dev.querent.judge.StandIn;
import dev.querent.language.LibraryEmbedding;
import dev.querent.language.SimulatedTexts;
import dev.querent.support.Api;
import dev.querent.support.RemoteStudy;
import dev.querent.support.ServiceProcess;
import dev.querent.support.SimulatedPool;
import dev.querent.support.TestDatabase;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** The embedding, a backtest with text, and a judge whose endpoint takes 200 ms. */
final class TextBenchmark {
    private static final int TEXTS = 3000;
    private static final Duration LATENCY = Duration.ofMillis(200);
    private static final String STUDY =
            "'label': {'type': 'binary'}, 'statistics': [{'type': 'mean'}], 'policy': {'featureColumns': %s}";

    private TextBenchmark() {}

    static void run() throws Exception {
        var library = new LibraryEmbedding();
        List<String> some = SimulatedTexts.of(TEXTS / 3, 1).texts();
        some.forEach(library::embed);
        double libraryRate = some.size() / Bench.seconds(() -> some.forEach(library::embed));

        TestDatabase database = TestDatabase.create();
        // A heap that could not hold all texts at once.
        try (var service = ServiceProcess.on(
                        database,
                        Path.of("target/benchmark"),
                        List.of("-Xmx200m", "-Dquerent.outgoing.allow=127.0.0.1"))
                .awaitReady()) {
            Api api = service.admin();
            secondsToEmbed(api, 1000, 1);
            double few = secondsToEmbed(api, TEXTS, 1);
            double many = secondsToEmbed(api, 10 * TEXTS, 1);
            Bench.print(
                    "Short texts embedded and stored, against the model's library",
                    10 * TEXTS / many,
                    libraryRate,
                    "/s");
            Bench.print("30,000 texts, against 3,000", many, few, "s");
            Bench.print("Texts of 260 words, against 13", TEXTS / secondsToEmbed(api, TEXTS, 20), TEXTS / few, "/s");

            String pool = SimulatedPool.upload(api, SimulatedTexts.of(5000, 1).csv());
            Stream.of("['text']", "['city']", "[]").forEach(features -> millisOfATrial(api, pool, features));
            double withText = millisOfATrial(api, pool, "['text']");
            Bench.print(
                    "A trial of 400 labels with text, against no feature",
                    withText,
                    millisOfATrial(api, pool, "[]"),
                    "ms");
            Bench.print(
                    "The same against a feature of categories", withText, millisOfATrial(api, pool, "['city']"), "ms");

            for (int concurrency : List.of(8, 8, 32)) {
                Bench.print(
                        "A judge with " + concurrency + " requests at once, against what they allow",
                        answersASecond(api, concurrency),
                        concurrency * 1000.0 / LATENCY.toMillis(),
                        "/s");
            }
        }
    }

    private static double secondsToEmbed(Api api, int texts, int sentences) {
        SimulatedTexts made = SimulatedTexts.of(texts, texts);
        made.texts().replaceAll(text -> String.join(". ", Collections.nCopies(sentences, text)));
        String pool = SimulatedPool.upload(api, made.csv());
        return Bench.seconds(() -> {
            RemoteStudy study = RemoteStudy.create(api, pool, 100, STUDY.formatted("['text']"));
            poll(study::status, status -> !status.has("embedding"));
        });
    }

    private static double millisOfATrial(Api api, String pool, String features) {
        int trials = 200;
        return 1000
                * Bench.seconds(() -> {
                    String id = api.post(
                                    "/backtests",
                                    "{'pool': '%s', 'labelColumn': 'label', 'budgets': [400], 'trials': %d, 'methods': [{'name': 'default'}], 'study': {%s}}"
                                            .formatted(pool, trials, STUDY.formatted(features)))
                            .ok()
                            .get("id")
                            .asString();
                    poll(
                            () -> api.get("/backtests/" + id).ok(),
                            found -> found.get("state").asString().equals("complete"));
                })
                / trials;
    }

    private static double answersASecond(Api api, int concurrency) {
        int items = 60 * concurrency;
        String judge = "/pools/" + SimulatedPool.upload(api, StandIn.items(items)) + "/judges/polite";
        try (var model = new StandIn()) {
            model.answerWith(request -> {
                LockSupport.parkNanos(LATENCY.toNanos());
                return StandIn.usual(request);
            });
            return items
                    / Bench.seconds(() -> {
                        api.send(
                                        "PUT",
                                        judge,
                                        "{'url': '%s', 'model': 'm', 'prompt': '{{text}}', 'label': {'type': 'binary'}, 'concurrency': %d}"
                                                .formatted(model.url(), concurrency))
                                .ok();
                        poll(
                                () -> api.get(judge).ok(),
                                found -> found.get("state").asString().equals("complete"));
                    });
        }
    }

    /** Seldom, so that the asking takes little of the two cores. */
    private static void poll(Callable<JsonNode> read, Predicate<JsonNode> done) {
        await().pollInSameThread()
                .pollInterval(Duration.ofMillis(100))
                .atMost(Duration.ofMinutes(10))
                .until(read, done);
    }
}
