package dev.querent.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.querent.stats.Designs;
import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.Covariates;
import dev.querent.stats.data.Outcomes;
import dev.querent.stats.data.Units;
import dev.querent.stats.kernel.ConcordanceKernel;
import dev.querent.stats.kernel.DistanceKernel;
import dev.querent.stats.kernel.Projection;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** All projections of 1,000,000 distinct values, sorting included, beside SciPy and NumPy on values of the same kind. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 10)
@Measurement(iterations = 15)
@Fork(
        value = 1,
        jvmArgs = {"-Xms1g", "-Xmx1g"})
public class KernelBenchmark {
    private static final int SIZE = 1_000_000;
    private static final String BASELINES = """
            import statistics, timeit, numpy, scipy.stats
            rng = numpy.random.default_rng(1)
            y = rng.normal(size=%d)
            a = y + rng.normal(size=len(y))
            for work in (lambda: scipy.stats.kendalltau(y, a), lambda: numpy.argsort(y)):
                print(1000 * statistics.median(timeit.repeat(work, number=1, repeat=15)))
            """.formatted(SIZE);

    private final Random random = new Random(1);
    private final double[] y =
            DoubleStream.generate(random::nextGaussian).limit(SIZE).toArray();
    private final double[] a =
            Arrays.stream(y).map(value -> value + random.nextGaussian()).toArray();

    @Benchmark
    public Projection kendall() {
        return new ConcordanceKernel().apply(Units.pool(Outcomes.of(y), Designs.covariates(a)));
    }

    @Benchmark
    public Projection gini() {
        return new DistanceKernel(Bounds.NONE).apply(Units.pool(Outcomes.of(y), Covariates.NONE));
    }

    /** The baselines need {@code python3} with SciPy. */
    static void run() throws RunnerException, IOException, InterruptedException {
        double[] baselines = baselines();
        Bench.print("Kendall, 1,000,000 projections, against SciPy's value", median("kendall"), baselines[0], "ms");
        Bench.print("Gini, 1,000,000 projections, against numpy.argsort", median("gini"), baselines[1], "ms");
    }

    private static double median(String method) throws RunnerException {
        return new Runner(new OptionsBuilder()
                        .include(KernelBenchmark.class.getName() + "." + method)
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .runSingle()
                .getPrimaryResult()
                .getStatistics()
                .getPercentile(50);
    }

    private static double[] baselines() throws IOException, InterruptedException {
        Process python = new ProcessBuilder("python3", "-c", BASELINES)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String output = new String(python.getInputStream().readAllBytes(), UTF_8);
        if (python.waitFor() != 0) {
            throw new IOException("The baselines need python3 with SciPy");
        }
        return output.lines().mapToDouble(Double::parseDouble).toArray();
    }
}
