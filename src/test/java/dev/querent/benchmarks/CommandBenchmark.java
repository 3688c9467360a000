package dev.querent.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.springframework.util.FileSystemUtils;

/** The command {@code estimate} of the packaged jar, from its start to its end, beside the start of that jar's service. */
final class CommandBenchmark {
    private static final int RUNS = 5;
    private static final Pattern PEAK = Pattern.compile("VmHWM:\\s*(\\d+) kB");

    private record Run(double seconds, double megabytes) {}

    private CommandBenchmark() {}

    static void run() throws Exception {
        Path folder = Files.createTempDirectory("querent-command-");
        try {
            Path small = write(folder.resolve("small.csv"), 5000);
            var commands = new ArrayList<Run>();
            var starts = new ArrayList<Double>();
            ReleaseBenchmark.secondsToStart(ReleaseBenchmark.JAR, folder);
            for (int run = 0; run < RUNS; run++) {
                commands.add(estimate(small));
                starts.add(ReleaseBenchmark.secondsToStart(ReleaseBenchmark.JAR, folder));
            }
            double seconds = Bench.quantile(commands.stream().map(Run::seconds).toList(), 0.5);
            Bench.print(
                    "The command, 500 labels of 5,000 items, against the service's start",
                    seconds,
                    Bench.quantile(starts, 0.5),
                    "s");
            Run large = estimate(write(folder.resolve("large.csv"), 1_000_000));
            Bench.print("The command, 1,000,000 × 10, against 5,000 items", large.seconds(), seconds, "s");
            Bench.print(
                    "Its peak memory, which only Linux tells",
                    large.megabytes(),
                    commands.get(0).megabytes(),
                    "MB");
        } finally {
            FileSystemUtils.deleteRecursively(folder);
        }
    }

    private static Path write(Path file, int rows) throws IOException {
        var random = new Random(1);
        try (var out = new PrintWriter(Files.newBufferedWriter(file))) {
            out.println("id,judge,human,text,a,b,c,d,e,f");
            for (int row = 0; row < rows; row++) {
                float judge = random.nextFloat();
                out.print("i" + row + "," + judge + "," + (row >= 500 ? "" : random.nextFloat() < judge ? "1" : "0")
                        + ",item number " + row);
                random.ints(6, 0, 100_000).forEach(cell -> out.print("," + cell));
                out.println();
            }
        }
        return file;
    }

    private static Run estimate(Path file) throws IOException, InterruptedException {
        long began = System.nanoTime();
        Process command = ReleaseBenchmark.java(
                        ReleaseBenchmark.JAR, "estimate", file.toString(), "--label", "human", "--prediction", "judge")
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        double megabytes = 0;
        while (!command.waitFor(20, TimeUnit.MILLISECONDS)) {
            megabytes = Math.max(megabytes, peak(command));
        }
        assertThat(command.exitValue()).isZero();
        return new Run((System.nanoTime() - began) / 1e9, megabytes);
    }

    private static double peak(Process process) {
        try {
            return PEAK.matcher(Files.readString(Path.of("/proc/" + process.pid() + "/status")))
                    .results()
                    .mapToDouble(found -> Long.parseLong(found.group(1)) / 1e3)
                    .sum();
        } catch (IOException endedOrNotLinux) {
            return 0;
        }
    }
}
