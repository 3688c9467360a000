package dev.querent.benchmarks;

import java.util.LinkedHashMap;
import java.util.List;

/** Runs the benchmarks that the arguments name, or all. Each prints its figures beside its baseline. */
public final class Benchmarks {
    private interface Part {
        void run() throws Exception;
    }

    private Benchmarks() {}

    public static void main(String[] names) throws Exception {
        var parts = new LinkedHashMap<String, Part>();
        parts.put("kernels", KernelBenchmark::run);
        parts.put("design", DesignBenchmark::run);
        parts.put("money", MoneyBenchmark::run);
        parts.put("models", ModelBenchmark::run);
        parts.put("upload", Benchmarks::upload);
        parts.put("estimate", EstimateBenchmark::run);
        parts.put("curve", CurveBenchmark::run);
        parts.put("load", LoadBenchmark::run);
        parts.put("wide", WideBenchmark::run);
        parts.put("command", CommandBenchmark::run);
        parts.put("text", TextBenchmark::run);
        parts.put("monitor", MonitorBenchmark::run);
        parts.put("start", ReleaseBenchmark::start);
        parts.put("backtest", ReleaseBenchmark::backtest);
        parts.put("planning", ReleaseBenchmark::planning);
        parts.put("polling", ReleaseBenchmark::polling);
        parts.put("scale", ScaleBenchmark::run);
        if (!parts.keySet().containsAll(List.of(names))) {
            throw new IllegalArgumentException("The benchmarks are " + parts.keySet());
        }
        // Pools of threads would keep the JVM alive after a failure.
        Thread.currentThread().setUncaughtExceptionHandler((thread, failure) -> {
            failure.printStackTrace(System.err);
            System.exit(1);
        });
        for (String name : names.length == 0 ? parts.keySet() : List.of(names)) {
            parts.get(name).run();
        }
        System.exit(0);
    }

    private static void upload() throws Exception {
        try (var bench = Bench.start()) {
            UploadBenchmark.Result result = UploadBenchmark.run(bench.admin(), bench.database(), 1_000_000, 3);
            Bench.print("Upload, 1,000,000 × 10, against psql", result.upload(), result.psqlCopy(), "s");
        }
    }
}
