package dev.querent.integration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.querent.support.Api;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;

/** An HTTP server on loopback that records what it is asked. */
public class FakeServer implements AutoCloseable {
    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final CountDownLatch closed = new CountDownLatch(1);
    private final List<Request> requests = new CopyOnWriteArrayList<>();
    private volatile Function<Request, Response> handler = request -> Response.of(204, "");

    public record Request(String method, URI uri, Headers headers, String body) {
        public String route() {
            return method + " " + uri.getPath();
        }

        public JsonNode json() {
            return Api.JSON.readTree(body);
        }

        String parameter(String name, String otherwise) {
            Matcher given =
                    Pattern.compile("(?:^|&)" + name + "=([^&]*)").matcher(requireNonNullElse(uri.getQuery(), ""));
            return given.find() ? given.group(1) : otherwise;
        }
    }

    public record Response(int status, String body, Map<String, String> headers) {
        /** The connection is closed with no answer. */
        public static final Response BROKEN = of(-1, "");
        /** The answer begins, and never ends. */
        public static final Response ENDLESS = of(-2, "");

        public static Response of(int status, Object body) {
            return new Response(
                    status, body instanceof String text ? text : Api.JSON.writeValueAsString(body), Map.of());
        }
    }

    public FakeServer() {
        try {
            server =
                    HttpServer.create(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.createContext("/", this::serve);
        server.setExecutor(threads);
        server.start();
    }

    public final void answerWith(Function<Request, Response> newHandler) {
        handler = newHandler;
    }

    public final String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    public final List<Request> requests() {
        return requests;
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
            var request = new Request(
                    exchange.getRequestMethod(), exchange.getRequestURI(), exchange.getRequestHeaders(), body);
            requests.add(request);
            Response response = handler.apply(request);
            if (response.equals(Response.ENDLESS)) {
                exchange.sendResponseHeaders(200, 0);
                while (!closed.await(50, TimeUnit.MILLISECONDS)) {
                    exchange.getResponseBody().write(' ');
                    exchange.getResponseBody().flush();
                }
            } else if (!response.equals(Response.BROKEN)) {
                byte[] bytes = response.body().getBytes(UTF_8);
                response.headers().forEach(exchange.getResponseHeaders()::add);
                exchange.sendResponseHeaders(response.status(), bytes.length == 0 ? -1 : bytes.length);
                exchange.getResponseBody().write(bytes);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        closed.countDown();
        server.stop(0);
        threads.shutdown();
    }
}
