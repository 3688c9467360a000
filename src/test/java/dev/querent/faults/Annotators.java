package dev.querent.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.support.Api;
import dev.querent.support.RemoteStudy;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/** Simulated annotators who send a request again, to any replica, until it is answered. They note all that they are told. */
final class Annotators implements AutoCloseable {
    static final Duration LEASE = Duration.ofSeconds(2);
    private static final int COUNT = 6;

    record Lease(String itemId, Instant expiresAt) {}

    final Collection<Lease> leases = new ConcurrentLinkedQueue<>();

    /** Each as its item's id, a space, and its annotator. */
    final Set<String> acknowledged = ConcurrentHashMap.newKeySet();

    private final List<RemoteStudy> replicas;
    private final Map<String, Double> truth;
    private final ExecutorService threads = Executors.newFixedThreadPool(COUNT);
    private final List<Future<?>> work = new ArrayList<>();
    private volatile boolean working = true;

    Annotators(List<RemoteStudy> replicas, Map<String, Double> truth) {
        this.replicas = replicas;
        this.truth = truth;
        IntStream.range(0, COUNT).forEach(i -> work.add(threads.submit(() -> label("a" + i, new Random(i)))));
    }

    /** Throws what an annotator ran into, if one has given up. */
    void check() throws Exception {
        for (Future<?> annotator : work) {
            if (annotator.isDone()) {
                annotator.get();
            }
        }
    }

    private Void label(String name, Random random) throws InterruptedException {
        while (working) {
            JsonNode queries = send(
                            "/queries",
                            Map.of("annotator", name, "count", 2, "leaseSeconds", LEASE.toSeconds()),
                            random)
                    .get("queries");
            queries.forEach(query -> leases.add(new Lease(
                    query.get("itemId").asString(),
                    Instant.parse(query.get("expiresAt").asString()))));
            for (JsonNode query : queries) {
                String item = query.get("itemId").asString();
                send(
                        "/labels",
                        Map.of("labels", List.of(Map.of("itemId", item, "value", truth.get(item), "annotator", name))),
                        random);
                acknowledged.add(item + " " + name);
            }
            Thread.sleep(queries.isEmpty() ? 300 : 20);
        }
        return null;
    }

    private JsonNode send(String route, Object body, Random random) throws InterruptedException {
        while (true) {
            Api.Reply reply;
            try {
                reply = replicas.get(random.nextInt(replicas.size())).post(route, body);
            } catch (UncheckedIOException replicaIsDown) {
                Thread.sleep(20);
                continue;
            }
            if (reply.status() != 503) {
                return reply.ok();
            }
            assertThat(reply.header("Retry-After")).isNotNull();
            Thread.sleep(100);
        }
    }

    @Override
    public void close() throws ExecutionException, java.util.concurrent.TimeoutException {
        working = false;
        try {
            for (Future<?> annotator : work) {
                annotator.get(1, TimeUnit.MINUTES);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            threads.shutdownNow();
        }
    }
}
