package dev.querent.integration.argilla;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.querent.integration.tool.CellShape;
import dev.querent.integration.tool.Json;
import dev.querent.integration.tool.RemoteProject;
import dev.querent.integration.tool.RemoteTask;
import dev.querent.integration.tool.ToolApi;
import dev.querent.outgoing.CallFailure;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collector;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A dataset's API. */
final class ArgillaDataset implements RemoteProject {
    private static final int PAGE_SIZE = 200;
    private static final List<String> EVENTS = List.of("response.created", "response.updated", "response.deleted");
    private static final Set<String> SINGLE_ANSWERS =
            Set.of("label_selection", "multi_label_selection", "rating", "text");

    private static final Collector<JsonNode, ?, Set<String>> NAMES =
            Collectors.mapping(ArgillaDataset::name, Collectors.toCollection(TreeSet::new));

    private final ToolApi api;
    private final String dataset;
    private final Map<String, String> authentication;

    ArgillaDataset(ToolApi api, String id, String apiKey) {
        this.api = api;
        this.dataset = "/datasets/" + id;
        this.authentication = Map.of("X-Argilla-Api-Key", api.conceal(apiKey));
    }

    @Override
    public Form form() {
        JsonNode settings = call("read the dataset", "GET", dataset, null);
        if (Json.text(settings.path("status")).equals("draft")) {
            throw CallFailure.refused("The dataset is a draft. Publish it in Argilla.");
        }
        Map<Boolean, Set<String>> questions = parts("/questions")
                .collect(Collectors.partitioningBy(question -> SINGLE_ANSWERS.contains(type(question)), NAMES));
        return new Form(
                parts("/fields").filter(ArgillaDataset::isRequired).collect(NAMES),
                questions.getOrDefault(true, Set.of()),
                questions.getOrDefault(false, Set.of()),
                settings.path("distribution").path("min_submitted").asInt(0),
                100);
    }

    private Stream<JsonNode> parts(String path) {
        return items("read the dataset", dataset + path);
    }

    private static String name(JsonNode part) {
        return Json.text(part.path("name"));
    }

    private static String type(JsonNode part) {
        return Json.text(part.path("settings").path("type"));
    }

    private static boolean isRequired(JsonNode field) {
        return field.path("required").asBoolean(false);
    }

    @Override
    public Listing list(int page) {
        String query = "?include=responses&limit=" + PAGE_SIZE + "&offset=" + (long) page * PAGE_SIZE;
        JsonNode body = call("list the records", "GET", dataset + "/records" + query, null);
        List<RemoteTask> tasks = Json.each(body.path("items")).stream()
                .map(record -> new RemoteTask(
                        Json.name(record.path("id")),
                        Json.text(record.path("external_id")),
                        ArgillaResponses.of(record),
                        record.path("responses").isArray()))
                .toList();
        return new Listing(body.path("total").asInt(-1), tasks);
    }

    @Override
    public boolean ignoresRepeats() {
        return true;
    }

    /** Sends only the fields that the dataset declares, as it refuses any other. */
    @Override
    public Optional<String> push(List<NewTask> tasks) {
        List<JsonNode> declared = parts("/fields").toList();
        var records = new ArrayList<Map<String, Object>>();
        for (NewTask task : tasks) {
            var fields = new LinkedHashMap<String, Object>();
            for (JsonNode field : declared) {
                // Only a text field takes an empty text.
                task.text(name(field))
                        .filter(text -> !text.isEmpty()
                                || isRequired(field)
                                || type(field).equals("text"))
                        .ifPresent(text -> fields.put(name(field), shape(field).of(name(field), text)));
            }
            records.add(Map.of("external_id", task.itemId(), "fields", fields));
        }
        call("add records", "PUT", dataset + "/records/bulk", Map.of("items", records));
        return Optional.empty();
    }

    private static CellShape shape(JsonNode field) {
        return switch (type(field)) {
            case "chat" -> CellShape.CHAT;
            case "custom" -> CellShape.OBJECT;
            default -> CellShape.TEXT;
        };
    }

    @Override
    public Callback ensureWebhook(Callback wanted) {
        List<JsonNode> ours = webhooks(wanted.id(), wanted.url());
        ours.stream().skip(1).forEach(this::remove);
        JsonNode webhook = ours.isEmpty()
                ? call("register the webhook", "POST", "/webhooks", Map.of("url", wanted.url(), "events", EVENTS))
                : ours.get(0);
        if (!webhook.path("enabled").asBoolean(true)) {
            call("enable the webhook", "PATCH", pathOf(webhook), Map.of("enabled", true));
        }
        String secret = Json.text(webhook.path("secret"));
        return new Callback(Json.name(webhook.path("id")), wanted.url(), secret.isEmpty() ? wanted.secret() : secret);
    }

    @Override
    public void removeWebhook(@Nullable String id, String url) {
        webhooks(id, url).forEach(this::remove);
    }

    private void remove(JsonNode webhook) {
        call("remove the webhook", "DELETE", pathOf(webhook), null);
    }

    private static String pathOf(JsonNode webhook) {
        return "/webhooks/" + URLEncoder.encode(Json.name(webhook.path("id")), UTF_8);
    }

    /** Argilla rewrites a URL, so it only finds a webhook whose id never reached us. */
    private List<JsonNode> webhooks(@Nullable String id, String url) {
        return items("list the webhooks", "/webhooks")
                .filter(webhook -> Json.name(webhook.path("id")).equals(id)
                        || normal(Json.text(webhook.path("url"))).equals(normal(url)))
                .toList();
    }

    /** With the scheme and the host in lower case, and no default port. */
    private static String normal(String url) {
        int path = url.indexOf('/', url.indexOf("//") + 2);
        return path < 0
                ? url
                : url.substring(0, path)
                                .toLowerCase(Locale.ROOT)
                                .replaceFirst("^(https:.*):443$|^(http:.*):80$", "$1$2")
                        + url.substring(path);
    }

    private Stream<JsonNode> items(String purpose, String path) {
        return Json.each(call(purpose, "GET", path, null).path("items")).stream();
    }

    private JsonNode call(String purpose, String method, String path, @Nullable Object body) {
        return api.read(purpose, api.send(method, path, authentication, body));
    }
}
