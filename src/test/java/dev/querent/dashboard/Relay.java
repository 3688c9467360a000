package dev.querent.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * The network between the browser and the service, which a test can watch and break. Its port makes it a site of its own
 * to the browser, so each test starts with empty storage.
 */
final class Relay implements AutoCloseable {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final List<String> REQUEST_HEADERS =
            List.of("Authorization", "Content-Type", "Accept", "If-None-Match");
    private static final Set<String> HOP_HEADERS = Set.of("content-length", "transfer-encoding", "connection", "date");

    private final String service;
    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<Call> calls = new CopyOnWriteArrayList<>();
    private volatile Weather weather = Weather.CLEAR;

    /** What becomes of calls to the API. The pages themselves always load, so that a test can reload one. */
    enum Weather {
        CLEAR,
        REQUESTS_LOST,
        REPLIES_LOST,
        /** Something else answers 200, as a hotel's network does. */
        IMPOSTOR
    }

    /** A call that reached the API. */
    record Call(String uri, int status) {}

    Relay(String service) throws IOException {
        this.service = service;
        this.server =
                HttpServer.create(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
        server.setExecutor(threads);
        server.createContext("/", exchange -> {
            try (exchange) {
                pass(exchange);
            } catch (InterruptedException closing) {
                Thread.currentThread().interrupt();
            }
        });
        server.start();
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    void set(Weather next) {
        weather = next;
    }

    List<Call> calls() {
        return List.copyOf(calls);
    }

    private void pass(HttpExchange exchange) throws IOException, InterruptedException {
        String uri = exchange.getRequestURI().toString();
        Weather now = uri.startsWith("/api/") ? weather : Weather.CLEAR;
        byte[] body = exchange.getRequestBody().readAllBytes();
        if (now == Weather.IMPOSTOR) {
            reply(exchange, 200, "{}".getBytes(UTF_8));
        } else if (now != Weather.REQUESTS_LOST) {
            HttpResponse<byte[]> response = forward(exchange, body);
            if (uri.startsWith("/api/")) {
                calls.add(new Call(uri, response.statusCode()));
            }
            if (now == Weather.CLEAR) {
                response.headers().map().forEach((name, values) -> {
                    if (!HOP_HEADERS.contains(name.toLowerCase(Locale.ROOT))) {
                        exchange.getResponseHeaders().put(name, values);
                    }
                });
                reply(exchange, response.statusCode(), response.body());
            }
        }
    }

    private HttpResponse<byte[]> forward(HttpExchange exchange, byte[] body) throws IOException, InterruptedException {
        var request = HttpRequest.newBuilder(URI.create(service + exchange.getRequestURI()))
                .method(exchange.getRequestMethod(), HttpRequest.BodyPublishers.ofByteArray(body));
        for (String name : REQUEST_HEADERS) {
            exchange.getRequestHeaders().getOrDefault(name, List.of()).forEach(value -> request.header(name, value));
        }
        return HTTP.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
    }

    private static void reply(HttpExchange exchange, int status, byte[] body) throws IOException {
        exchange.sendResponseHeaders(status, body.length == 0 ? -1 : body.length);
        if (body.length > 0) {
            exchange.getResponseBody().write(body);
        }
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdown();
    }
}
