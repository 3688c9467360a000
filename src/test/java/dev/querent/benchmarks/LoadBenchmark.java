package dev.querent.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.support.Api;
import dev.querent.support.RemoteStudy;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/**
 * A hundred annotators, each with a token, claim one item and answer it, without pause, on one study; then the same with
 * idempotency keys, while twenty dashboards poll the status and the estimate once a second.
 */
final class LoadBenchmark {
    private static final int ANNOTATORS = 100;
    private static final int DASHBOARDS = 20;
    private static final int WARM_UP = 25_000;
    private static final int MEASURED = 15_000;
    private static final String UNIFORM = "'type': 'uniform'";

    private interface Work {
        void run(int worker) throws Exception;
    }

    private record Result(double perSecond, Collection<Double> millis) {}

    private LoadBenchmark() {}

    static void run() throws Exception {
        System.setProperty("http.maxConnections", "200");
        try (var bench = Bench.start()) {
            LargePool pool = LargePool.upload(bench.admin(), 80_000);
            annotate(ready(pool, bench, WARM_UP), WARM_UP, false);
            annotateWatched(ready(pool, bench, WARM_UP), WARM_UP, new ConcurrentLinkedQueue<>());

            Result plain = annotate(ready(pool, bench, MEASURED), MEASURED, false);
            var polls = new ConcurrentLinkedQueue<Double>();
            Result watched = annotateWatched(ready(pool, bench, MEASURED), MEASURED, polls);
            double baseline = Pgbench.claimsAndAnswersPerSecond();

            Bench.print("Claim and answer, 100 annotators, against pgbench", plain.perSecond(), baseline, "/s");
            printTimes("the two together", plain.millis());
            Bench.print("With idempotency keys and 20 dashboards", watched.perSecond(), baseline, "/s");
            printTimes("the two together", watched.millis());
            printTimes("a dashboard's status and estimate", polls);
        }
    }

    private static void printTimes(String work, Collection<Double> millis) {
        System.out.printf(
                Locale.ROOT,
                "  %s: p50 %.0f ms, p99 %.0f ms%n",
                work,
                Bench.quantile(millis, 0.5),
                Bench.quantile(millis, 0.99));
    }

    private static RemoteStudy ready(LargePool pool, Bench bench, int labels) {
        RemoteStudy study = pool.study(bench.admin(), labels + 1, UNIFORM);
        study.claim(1);
        study.estimate("");
        return study;
    }

    private static Result annotate(RemoteStudy study, int labels, boolean keyed) throws Exception {
        List<RemoteStudy> annotators = IntStream.range(0, ANNOTATORS)
                .mapToObj(i -> study.as("annotator", "a" + i))
                .toList();
        Result result = measure(labels, worker -> {
            RemoteStudy annotator = annotators.get(worker);
            String item = Api.JSON
                    .readTree(send(annotator, "/queries", "{}", keyed))
                    .at("/queries/0/itemId")
                    .asString();
            send(
                    annotator,
                    "/labels",
                    "{\"labels\": [{\"itemId\": \"" + item + "\", \"value\": " + LargePool.label(item) + "}]}",
                    keyed);
        });
        assertThat(study.counts().get(0)).isEqualTo(labels);
        return result;
    }

    private static Result annotateWatched(RemoteStudy study, int labels, Collection<Double> pollMillis)
            throws Exception {
        ScheduledExecutorService dashboards = Executors.newScheduledThreadPool(DASHBOARDS);
        var polling = new ArrayList<Future<?>>();
        for (int i = 0; i < DASHBOARDS; i++) {
            RemoteStudy viewer = study.as("viewer", "v" + i);
            polling.add(dashboards.scheduleWithFixedDelay(
                    () -> pollMillis.add(1000
                            * Bench.seconds(() -> {
                                send(viewer, "/status", null, false);
                                send(viewer, "/estimate", null, false);
                            })),
                    i * 1000L / DASHBOARDS,
                    1000,
                    TimeUnit.MILLISECONDS));
        }
        try {
            Result result = annotate(study, labels, true);
            assertThat(polling).as("no dashboard was refused").noneMatch(Future::isDone);
            return result;
        } finally {
            dashboards.shutdownNow();
        }
    }

    private static Result measure(int labels, Work work) throws Exception {
        var left = new AtomicInteger(labels);
        var millis = new ConcurrentLinkedQueue<Double>();
        ExecutorService threads = Executors.newFixedThreadPool(ANNOTATORS);
        long start = System.nanoTime();
        for (Future<Void> worker : threads.invokeAll(IntStream.range(0, ANNOTATORS)
                .<Callable<Void>>mapToObj(i -> () -> {
                    while (left.getAndDecrement() > 0) {
                        long began = System.nanoTime();
                        work.run(i);
                        millis.add((System.nanoTime() - began) / 1e6);
                    }
                    return null;
                })
                .toList())) {
            worker.get();
        }
        threads.shutdown();
        return new Result(labels / ((System.nanoTime() - start) / 1e9), millis);
    }

    /** The JDK's older client, which takes less of the cores that it shares with the service. */
    private static byte[] send(RemoteStudy study, String route, String body, boolean keyed) {
        try {
            var connection = (HttpURLConnection) URI.create(study.api().url() + "/api/v1" + study.path() + route)
                    .toURL()
                    .openConnection(java.net.Proxy.NO_PROXY);
            connection.setRequestProperty(
                    "Authorization", "Bearer " + study.api().token());
            connection.setRequestProperty("Accept", "application/json");
            if (keyed) {
                connection.setRequestProperty("Idempotency-Key", Api.freshId());
            }
            if (body != null) {
                connection.setDoOutput(true);
                connection.setRequestProperty("Content-Type", "application/json");
                connection.getOutputStream().write(body.getBytes(UTF_8));
            }
            try (InputStream in = connection.getInputStream()) {
                return in.readAllBytes();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
