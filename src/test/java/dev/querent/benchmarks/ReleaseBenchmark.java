package dev.querent.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.querent.stats.data.Frame;
import dev.querent.support.Api;
import dev.querent.support.RemoteStudy;
import dev.querent.support.SimulatedPool;
import dev.querent.support.TestService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.util.FileSystemUtils;
import tools.jackson.databind.JsonNode;

/** The packaged jar against another release's, each started with {@code java -jar} and nothing else. */
final class ReleaseBenchmark {
    private static final String BASELINE = "QUERENT_BASELINE_JAR";
    private static final Path JAR = Path.of("target/querent.jar");
    private static final Pattern READY = Pattern.compile("Querent is ready at (\\S+)\\s");
    private static final int RUNS = 7;

    private interface Comparison {
        void run(List<Path> jars, Path folder) throws IOException;
    }

    private interface Work<T> {
        T apply(Api service) throws IOException;
    }

    private ReleaseBenchmark() {}

    /** To the first answer that reads an existing database, in turns. */
    static void start() throws IOException {
        compare((jars, folder) -> {
            List<List<Double>> times = List.of(new ArrayList<>(), new ArrayList<>());
            for (int turn = 0; turn < 2 * (RUNS + 1); turn++) {
                long began = System.nanoTime();
                times.get(turn % 2).add(serving(jars.get(turn % 2), folder.resolve("jar" + turn % 2), api -> {
                    api.get("/pools").ok();
                    return (System.nanoTime() - began) / 1e9;
                }));
            }
            // The first run of each makes its database.
            Bench.print(
                    "Start and first answer, against " + BASELINE,
                    Bench.quantile(times.get(0).subList(1, RUNS + 1), 0.5),
                    Bench.quantile(times.get(1).subList(1, RUNS + 1), 0.5),
                    "s");
            Bench.print("The jar", Files.size(jars.get(0)) / 1e6, Files.size(jars.get(1)) / 1e6, "MB");
        });
    }

    /** 200 trials of the default, with trees: 20,000 items, 10 features, 400 labels. */
    static void backtest() throws IOException {
        Frame pool = DesignBenchmark.columns(20_000, 10, 3).build();
        List<String> columns = Stream.concat(DesignBenchmark.names(10).stream(), Stream.of("prediction", "label"))
                .toList();
        String csv = IntStream.range(0, pool.size())
                .mapToObj(row -> columns.stream()
                        .map(name -> "," + (float) pool.numbers(name)[row])
                        .collect(Collectors.joining("", "i" + row, "")))
                .collect(Collectors.joining("\n", "id," + String.join(",", columns) + "\n", ""));
        compare((jars, folder) -> {
            double[][] found = new double[2][];
            for (int k = 0; k < 2; k++) {
                found[k] = serving(jars.get(k), folder.resolve("jar" + k), api -> {
                    String body = """
                            {'pool': '%s', 'labelColumn': 'label', 'budgets': [400], 'seed': 1, 'methods': [{'name': 'default'}], 'study': {
                             'predictionColumn': 'prediction', 'statistics': [{'type': 'gini_mean_difference'}], 'policy': {'featureColumns': %s}}}""".formatted(
                            SimulatedPool.upload(api, csv), Api.JSON.writeValueAsString(DesignBenchmark.names(10)));
                    long began = System.nanoTime();
                    String path = "/backtests/"
                            + api.post("/backtests", body).ok().get("id").asString();
                    JsonNode result = await().pollInterval(Duration.ofMillis(500))
                            .atMost(Duration.ofMinutes(30))
                            .until(
                                    () -> api.get(path).ok(),
                                    backtest ->
                                            !backtest.get("state").asString().equals("running"))
                            .get("results")
                            .get(0);
                    return new double[] {
                        (System.nanoTime() - began) / 1e9,
                        result.get("gain").asDouble(),
                        result.get("meanWidth").asDouble() * 1000
                    };
                });
            }
            Bench.print("A backtest of 200 trials with trees, against " + BASELINE, found[0][0], found[1][0], "s");
            Bench.print("Its gain", found[0][1], found[1][1], "");
            Bench.print("Its mean width, in thousandths", found[0][2], found[1][2], "");
        });
    }

    /** The two services take turns at studies of 1,000,000 items, and the first three of each warm it up. */
    static void planning() throws IOException {
        compare((jars, folder) -> serving(
                jars.get(0),
                folder.resolve("jar0"),
                own -> serving(jars.get(1), folder.resolve("jar1"), other -> {
                    List<Api> services = List.of(own, other);
                    List<LargePool> pools =
                            List.of(LargePool.upload(own, 1_000_000), LargePool.upload(other, 1_000_000));
                    List<List<Double>> times = List.of(new ArrayList<>(), new ArrayList<>());
                    for (int turn = 0; turn < 2 * (RUNS + 3); turn++) {
                        times.get(turn % 2)
                                .add(ScaleBenchmark.run(services.get(turn % 2), pools.get(turn % 2))
                                        .laterRound());
                    }
                    Bench.print(
                            "Planning a round of 1,000,000 items, against " + BASELINE,
                            Bench.quantile(times.get(0).subList(3, RUNS + 3), 0.5),
                            Bench.quantile(times.get(1).subList(3, RUNS + 3), 0.5),
                            "s");
                    return times;
                })));
    }

    private static void compare(Comparison comparison) throws IOException {
        if (System.getenv(BASELINE) == null || Files.notExists(JAR)) {
            System.out.println("Not measured: it needs " + JAR + ", and another release's jar in " + BASELINE);
            return;
        }
        Path folder = Files.createTempDirectory("querent-release-");
        try {
            comparison.run(List.of(JAR, Path.of(System.getenv(BASELINE))), folder);
        } finally {
            FileSystemUtils.deleteRecursively(folder);
        }
    }

    private static <T> T serving(Path jar, Path folder, Work<T> work) throws IOException {
        Path log = Files.createDirectories(folder).resolve("service.log");
        var command = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-jar",
                        jar.toAbsolutePath().toString())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        command.environment().putAll(Map.of("SERVER_PORT", "0", "QUERENT_ADMIN_TOKEN", TestService.ADMIN_TOKEN));
        Process service = command.start();
        try {
            String printed = RemoteStudy.until(
                    () -> Files.readString(log), text -> READY.matcher(text).find() || !service.isAlive());
            assertThat(printed).containsPattern(READY);
            return work.apply(new Api(
                    READY.matcher(printed).results().findFirst().orElseThrow().group(1), TestService.ADMIN_TOKEN));
        } finally {
            service.destroy();
            service.onExit().join();
        }
    }
}
