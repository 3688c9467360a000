package dev.querent.integration;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.querent.study.Task;
import dev.querent.support.Api;
import dev.querent.text.EnumWords;
import java.net.URI;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.stream.Collectors;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Argilla's API as its source describes it. It makes its own webhook secret, here in the URL-safe alphabet. */
public final class FakeArgilla extends FakeTool {
    static final String KEY = "argilla.made-up-key";
    static final String DATASET = "c41a7e93-8b05-4f62-b3d8-25f9e0a6c714";

    private static final int MAX_BULK = 500;
    private static final int MAX_WEBHOOKS = 10;

    volatile List<Field> fields = List.of(new Field("group", "text", true));
    /** Each question's type, by name. */
    volatile Map<String, String> questions = Map.of(QUESTION, "text");

    record Field(String name, String type, boolean required) {
        boolean takes(JsonNode value) {
            return value.isMissingNode()
                    ? !required
                    : switch (type) {
                        case "image" -> value.isString() && value.asString().matches("(https?|data):.+");
                        case "chat" ->
                            value.isArray()
                                    && value.valueStream()
                                            .allMatch(message -> message.has("role") && message.has("content"));
                        case "custom" -> value.isObject();
                        default -> value.isString();
                    };
        }
    }

    @Override
    Map<String, Object> link() {
        return Map.of("platform", "argilla", "url", url(), "project", DATASET, "apiKey", KEY);
    }

    @Override
    boolean isPush(Request request) {
        return request.route().endsWith("/records/bulk");
    }

    @Override
    synchronized Response serve(Request request) {
        if (!KEY.equals(request.headers().getFirst("X-Argilla-Api-Key"))) {
            return Response.of(
                    401, Map.of("detail", "Not valid: " + request.headers().getFirst("X-Argilla-Api-Key")));
        }
        if (request.uri().getPath().startsWith("/api/v1/webhooks/")) {
            return change(request);
        }
        return switch (request.route().replace("/api/v1/", "/v1/").replace(DATASET, "ID")) {
            case "GET /v1/datasets/ID" ->
                Response.of(200, Map.of("status", "ready", "distribution", Map.of("min_submitted", 3)));
            case "GET /v1/datasets/ID/fields" ->
                items(fields.stream()
                        .map(field -> Map.of(
                                "name",
                                field.name(),
                                "required",
                                field.required(),
                                "settings",
                                Map.of("type", field.type())))
                        .toList());
            case "GET /v1/datasets/ID/questions" ->
                items(questions.entrySet().stream()
                        .map(question ->
                                Map.of("name", question.getKey(), "settings", Map.of("type", question.getValue())))
                        .toList());
            case "PUT /v1/datasets/ID/records/bulk" -> upsert(request.json().get("items"));
            case "GET /v1/datasets/ID/records" -> list(request);
            case "GET /v1/webhooks" -> items(webhooks);
            case "POST /v1/webhooks" -> register(request);

            default -> Response.of(404, Map.of("detail", "Not Found"));
        };
    }

    @Override
    void serveLate(Request push) {
        serve(push);
    }

    private static Response items(List<?> items) {
        return Response.of(200, Map.of("items", items));
    }

    private Response change(Request request) {
        ObjectNode webhook = webhooks.stream()
                .filter(known -> request.route().endsWith("/" + known.get("id").asString()))
                .findFirst()
                .orElse(null);
        if (webhook == null) {
            return Response.of(404, Map.of("detail", "Not Found"));
        }
        if (request.method().equals("DELETE")) {
            webhooks.remove(webhook);
        } else {
            webhook.setAll((ObjectNode) request.json());
        }
        return Response.of(200, webhook);
    }

    /** As pydantic does: the host in lower case, no default port, and what is not ASCII escaped. */
    private static String rewritten(String given) {
        URI url = URI.create(URI.create(given).toASCIIString());
        return url.getScheme() + "://"
                + url.getRawAuthority().toLowerCase(Locale.ROOT).replaceFirst(":443$", "") + url.getRawPath();
    }

    private Response register(Request request) {
        if (webhooks.size() >= MAX_WEBHOOKS) {
            return Response.of(422, Map.of("detail", "No more than 10 webhooks"));
        }
        var secret = new byte[64];
        new Random(1).nextBytes(secret);
        ObjectNode webhook = ((ObjectNode) request.json())
                .put("id", "w" + nextId())
                .put("enabled", true)
                .put("url", rewritten(request.json().get("url").asString()))
                .put("secret", Base64.getUrlEncoder().encodeToString(secret));
        webhooks.add(webhook);
        return Response.of(201, webhook);
    }

    private Response upsert(JsonNode records) {
        boolean fit = records.valueStream()
                .allMatch(record -> !record.get("fields").isEmpty()
                        && fields.stream()
                                .map(Field::name)
                                .toList()
                                .containsAll(record.get("fields").propertyNames())
                        && fields.stream()
                                .allMatch(field ->
                                        field.takes(record.get("fields").path(field.name()))));
        if (!fit || records.isEmpty() || records.size() > MAX_BULK) {
            return Response.of(422, Map.of("detail", "The records are not valid"));
        }
        for (JsonNode record : records) {
            if (!items().contains(record.get("external_id").asString())) {
                addTask(record.get("external_id").asString(), record.get("fields"));
            }
        }
        return items(List.of());
    }

    private Response list(Request request) {
        List<Task> shown = slice(
                tasks,
                Integer.parseInt(request.parameter("offset", "0")),
                Integer.parseInt(request.parameter("limit", "50")));
        boolean withAnswers = request.parameter("include", "").equals("responses");
        return Response.of(
                200,
                Map.of(
                        "total",
                        tasks.size(),
                        "items",
                        shown.stream().map(task -> json(task, withAnswers)).toList()));
    }

    private static ObjectNode json(Task task, boolean withAnswers) {
        ObjectNode record = Api.JSON
                .createObjectNode()
                .put("id", uuid(task.id()))
                .put("external_id", task.itemId())
                .set("fields", task.data());
        return withAnswers
                ? record.putPOJO(
                        "responses",
                        task.answers().stream()
                                .map(answer -> json(answer).put("user_id", uuid(answer.user())))
                                .toList())
                : record;
    }

    private static ObjectNode json(Answer answer) {
        return Api.JSON
                .createObjectNode()
                .put("id", uuid(answer.id()))
                .put("status", answer.status() == Status.SKIPPED ? "discarded" : EnumWords.of(answer.status()))
                .put("updated_at", answer.updatedAt().toString().replace("Z", ""))
                .putPOJO(
                        "values",
                        answer.value() == null
                                ? null
                                : ByQuestion.of(answer.value()).entrySet().stream()
                                        .collect(Collectors.toMap(
                                                Map.Entry::getKey,
                                                given -> Map.of(
                                                        "value",
                                                        given.getValue().toString()))));
    }

    /** Argilla shows each user the records in a random order of their own. */
    static List<String> shownTo(int user, List<String> items) {
        var order = new ArrayList<>(items);
        Collections.shuffle(order, new Random(new SplittableRandom(user).nextLong()));
        return order;
    }

    private static String uuid(int number) {
        return new UUID(0, number).toString();
    }

    @Override
    String event(String change, Task task, Answer answer) {
        ObjectNode response = json(answer)
                .putPOJO("record", json(task, false).putPOJO("dataset", Map.of("id", DATASET)))
                .putPOJO("user", Map.of("id", uuid(answer.user()), "username", "user" + answer.user()));
        return Api.JSON.writeValueAsString(Map.of("type", "response." + change, "version", 1, "data", response));
    }

    /** Each attempt gets a new id, as in Argilla. */
    @Override
    String[] headers(JsonNode webhook, String event) {
        String id = "msg_" + nextId();
        String time = Long.toString(Instant.now().getEpochSecond());
        byte[] key = Base64.getUrlDecoder().decode(webhook.get("secret").asString());
        return new String[] {
            "webhook-id",
            id,
            "webhook-timestamp",
            time,
            "webhook-signature",
            signature(key, id + "." + time + "." + event)
        };
    }

    /** By the JDK alone, so that it checks the library's use too. */
    public static String signature(byte[] key, String content) {
        try {
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(key, "HmacSHA256"));
            return "v1," + Base64.getEncoder().encodeToString(mac.doFinal(content.getBytes(UTF_8)));
        } catch (GeneralSecurityException e) {
            throw new AssertionError(e);
        }
    }

    @Override
    Object export() {
        return Map.of(
                "total",
                tasks.size(),
                "items",
                tasks.stream().map(task -> json(task, true)).toList());
    }
}
