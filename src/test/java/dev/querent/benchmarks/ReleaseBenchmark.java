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
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.util.FileSystemUtils;
import tools.jackson.databind.JsonNode;

/** The packaged jar against another release's, each started with {@code java -jar} and nothing else. */
final class ReleaseBenchmark {
    private static final String BASELINE = "QUERENT_BASELINE_JAR";
    static final Path JAR = Path.of("target/querent.jar");
    private static final Pattern READY = Pattern.compile("Querent is ready at (\\S+)\\s");
    private static final int RUNS = 7;

    private interface Comparison {
        void run(List<Path> jars, Path folder) throws IOException;
    }

    private interface Work<T> {
        T apply(Api service) throws IOException;
    }

    private interface Race {
        void run(List<Api> services) throws IOException;
    }

    private interface Turn<T> {
        T take(int jar) throws IOException;
    }

    private ReleaseBenchmark() {}

    /** To the first answer that reads an existing database, in turns. */
    static void start() throws IOException {
        compare((jars, folder) -> {
            List<List<Double>> times = inTurns(k -> secondsToStart(jars.get(k), folder.resolve("jar" + k)));
            printMedians("Start and first answer", times, Function.identity());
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

    /** Each study has a new pool of 1,000,000 items, as a pool's first study also packs its columns. */
    static void planning() throws IOException {
        sideBySide(services -> {
            List<List<ScaleBenchmark.Run>> runs =
                    inTurns(k -> ScaleBenchmark.run(services.get(k), LargePool.upload(services.get(k), 1_000_000)));
            printMedians("First queries, 1,000,000 items", runs, ScaleBenchmark.Run::firstRound);
            printMedians("Planning a later round", runs, ScaleBenchmark.Run::laterRound);
        });
    }

    static void polling() throws IOException {
        sideBySide(services -> {
            LargePool own = LargePool.upload(services.get(0), 500_000);
            LargePool other = LargePool.upload(services.get(1), 500_000);
            for (int labels : List.of(2500, 100_000)) {
                EstimateBenchmark.compare(
                        "Fresh estimate, %,d labels, against %s".formatted(labels, BASELINE),
                        labels == 2500 ? 300 : 40,
                        own.study(services.get(0), labels, ""),
                        other.study(services.get(1), labels, ""));
            }
        });
    }

    /** The results of each jar, but for the first, which makes its database or warms it up. */
    private static <T> List<List<T>> inTurns(Turn<T> turn) throws IOException {
        List<List<T>> results = List.of(new ArrayList<>(), new ArrayList<>());
        for (int run = 0; run <= RUNS; run++) {
            for (int k = 0; k < 2; k++) {
                T result = turn.take(k);
                if (run > 0) {
                    results.get(k).add(result);
                }
            }
        }
        return results;
    }

    private static <T> void printMedians(String work, List<List<T>> results, Function<T, Double> seconds) {
        List<Double> medians = results.stream()
                .map(own -> Bench.quantile(own.stream().map(seconds).toList(), 0.5))
                .toList();
        Bench.print(work + ", against " + BASELINE, medians.get(0), medians.get(1), "s");
    }

    private static void sideBySide(Race race) throws IOException {
        compare((jars, folder) -> serving(
                jars.get(0),
                folder.resolve("jar0"),
                own -> serving(jars.get(1), folder.resolve("jar1"), other -> {
                    race.run(List.of(own, other));
                    return null;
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
        var command =
                java(jar).directory(folder.toFile()).redirectErrorStream(true).redirectOutput(log.toFile());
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

    static double secondsToStart(Path jar, Path folder) throws IOException {
        long began = System.nanoTime();
        return serving(jar, folder, api -> {
            api.get("/pools").ok();
            return (System.nanoTime() - began) / 1e9;
        });
    }

    static ProcessBuilder java(Path jar, String... arguments) {
        return new ProcessBuilder(Stream.concat(
                        Stream.of(
                                Path.of(System.getProperty("java.home"), "bin", "java")
                                        .toString(),
                                "-jar",
                                jar.toAbsolutePath().toString()),
                        Stream.of(arguments))
                .toList());
    }
}
