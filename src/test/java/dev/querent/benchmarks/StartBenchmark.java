package dev.querent.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.support.Api;
import dev.querent.support.RemoteStudy;
import dev.querent.support.TestService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Map;
import java.util.regex.Pattern;
import org.springframework.util.FileSystemUtils;

/** From {@code java -jar} on an existing data folder to the first answer that reads the database, in turns with another jar. */
final class StartBenchmark {
    private static final String BASELINE = "QUERENT_BASELINE_JAR";
    private static final Path JAR = Path.of("target/querent.jar");
    private static final Pattern READY = Pattern.compile("Querent is ready at (\\S+)\\s");
    private static final int RUNS = 3;

    private StartBenchmark() {}

    static void run() throws IOException {
        if (System.getenv(BASELINE) == null || Files.notExists(JAR)) {
            System.out.println(
                    "The start is not measured: it needs " + JAR + ", and another release's jar in " + BASELINE);
            return;
        }
        Path baseline = Path.of(System.getenv(BASELINE));
        Path folder = Files.createTempDirectory("querent-start-");
        var ours = new ArrayList<Double>();
        var theirs = new ArrayList<Double>();
        try {
            // The first run of each makes its database.
            for (int run = 0; run <= RUNS; run++) {
                ours.add(start(JAR, folder.resolve("ours")));
                theirs.add(start(baseline, folder.resolve("theirs")));
            }
        } finally {
            FileSystemUtils.deleteRecursively(folder);
        }
        Bench.print(
                "Start and first answer, against " + BASELINE,
                Bench.quantile(ours.subList(1, RUNS + 1), 0.5),
                Bench.quantile(theirs.subList(1, RUNS + 1), 0.5),
                "s");
        Bench.print("The jar", Files.size(JAR) / 1e6, Files.size(baseline) / 1e6, "MB");
    }

    private static double start(Path jar, Path folder) throws IOException {
        Path log = Files.createDirectories(folder).resolve("service.log");
        var command = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-jar",
                        jar.toAbsolutePath().toString())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        command.environment().putAll(Map.of("SERVER_PORT", "0", "QUERENT_ADMIN_TOKEN", TestService.ADMIN_TOKEN));
        long began = System.nanoTime();
        Process service = command.start();
        try {
            String printed = RemoteStudy.until(
                    () -> Files.readString(log), text -> READY.matcher(text).find() || !service.isAlive());
            assertThat(printed).containsPattern(READY);
            String url =
                    READY.matcher(printed).results().findFirst().orElseThrow().group(1);
            new Api(url, TestService.ADMIN_TOKEN).get("/pools").ok();
            return (System.nanoTime() - began) / 1e9;
        } finally {
            service.destroy();
            service.onExit().join();
        }
    }
}
