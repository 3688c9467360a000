package dev.querent.benchmarks;

import dev.querent.support.Api;
import dev.querent.support.ServiceProcess;
import dev.querent.support.TestDatabase;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Locale;

/** The service in its own process, with a 2 GB heap and a database to itself. */
record Bench(ServiceProcess service, TestDatabase database) implements AutoCloseable {
    static Bench start() throws IOException {
        TestDatabase database = TestDatabase.create();
        return new Bench(
                ServiceProcess.on(database, Path.of("target/benchmark"), List.of("-Xmx2g"))
                        .awaitReady(),
                database);
    }

    Api admin() {
        return service.admin();
    }

    static void print(String work, double measured, double baseline, String unit) {
        System.out.printf(
                Locale.ROOT,
                "%-72s %9.2f %s against %9.2f %s: %.2f×%n",
                work,
                measured,
                unit,
                baseline,
                unit,
                measured / baseline);
    }

    static double quantile(Collection<Double> values, double share) {
        return values.stream()
                .sorted()
                .skip((long) (share * (values.size() - 1)))
                .findFirst()
                .orElseThrow();
    }

    static double seconds(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e9;
    }

    @Override
    public void close() {
        service.close();
    }
}
