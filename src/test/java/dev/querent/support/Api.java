package dev.querent.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A plain HTTP client for the service. Paths are below /api/v1 unless they start with two slashes. */
public record Api(String url, String token) {
    public static final JsonMapper JSON = JsonMapper.builder()
            .enable(tools.jackson.core.json.JsonReadFeature.ALLOW_SINGLE_QUOTES)
            .build();

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final AtomicInteger IDS = new AtomicInteger();

    public record Reply(int status, byte[] bytes, java.net.http.HttpHeaders headers) {
        public String text() {
            return new String(bytes, UTF_8);
        }

        public JsonNode json() {
            return JSON.readTree(bytes);
        }

        public String header(String name) {
            return headers.firstValue(name).orElse(null);
        }

        /** The body, once the status is known to be a success. */
        public JsonNode ok() {
            assertThat(status).as(this::text).isBetween(200, 299);
            return json();
        }

        /** The detail, once the answer is known to be a problem with this status. */
        public String problem(int expected) {
            assertThat(status).as(this::text).isEqualTo(expected);
            assertThat(header("Content-Type")).startsWith("application/problem+json");
            return json().get("detail").asString();
        }
    }

    public static String freshId() {
        return "t" + IDS.incrementAndGet();
    }

    public Api as(String otherToken) {
        return new Api(url, otherToken);
    }

    public Reply get(String path, String... headers) {
        return send("GET", path, null, headers);
    }

    public Reply post(String path, Object body, String... headers) {
        return send("POST", path, body, headers);
    }

    public Reply postCsv(String path, String csv) {
        return post(path, csv.getBytes(UTF_8), "Content-Type", "text/csv");
    }

    public Reply patch(String path, Object body) {
        return send("PATCH", path, body);
    }

    public Reply delete(String path) {
        return send("DELETE", path, null);
    }

    /** Bytes go as they are. A string is JSON, in which single quotes may stand for double; all else becomes JSON. */
    public Reply send(String method, String path, Object body, String... headers) {
        var request = HttpRequest.newBuilder(
                        URI.create(url + (path.startsWith("//") ? path.substring(1) : "/api/v1" + path)))
                .timeout(Duration.ofMinutes(5));
        if (body == null || body instanceof byte[]) {
            request.method(method, HttpRequest.BodyPublishers.ofByteArray(body == null ? new byte[0] : (byte[]) body));
        } else {
            byte[] json = JSON.writeValueAsBytes(body instanceof String text ? JSON.readTree(text) : body);
            request.header("Content-Type", "application/json")
                    .method(method, HttpRequest.BodyPublishers.ofByteArray(json));
        }
        if (token != null) {
            request.header("Authorization", "Bearer " + token);
        }
        for (int i = 0; i < headers.length; i += 2) {
            request.setHeader(headers[i], headers[i + 1]);
        }
        try {
            HttpResponse<byte[]> response = HTTP.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
            return new Reply(response.statusCode(), response.body(), response.headers());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }
}
