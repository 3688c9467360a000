package dev.querent.integration.argilla;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.querent.integration.Json;
import dev.querent.integration.RemoteProject;
import dev.querent.integration.RemoteTask;
import dev.querent.integration.ToolApi;
import dev.querent.outgoing.CallFailure;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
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
        return new Form(
                names("/fields", field -> field.path("required").asBoolean(false)),
                names(
                        "/questions",
                        question -> SINGLE_ANSWERS.contains(
                                Json.text(question.path("settings").path("type")))),
                settings.path("distribution").path("min_submitted").asInt(0));
    }

    private Set<String> names(String path, Predicate<JsonNode> wanted) {
        return items("read the dataset", dataset + path)
                .filter(wanted)
                .map(item -> Json.text(item.path("name")))
                .collect(Collectors.toCollection(TreeSet::new));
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
        Set<String> declared = names("/fields", field -> true);
        var records = new ArrayList<Map<String, Object>>();
        for (NewTask task : tasks) {
            var fields = new LinkedHashMap<String, String>();
            declared.forEach(field -> task.text(field).ifPresent(text -> fields.put(field, text)));
            records.add(Map.of("external_id", task.itemId(), "fields", fields));
        }
        call("add records", "PUT", dataset + "/records/bulk", Map.of("items", records));
        return Optional.empty();
    }

    @Override
    public String ensureWebhook(String callbackUrl, String offeredSecret) {
        JsonNode webhook = webhooks(callbackUrl)
                .findFirst()
                .orElseGet(() -> call(
                        "register the webhook", "POST", "/webhooks", Map.of("url", callbackUrl, "events", EVENTS)));
        String secret = Json.text(webhook.path("secret"));
        return secret.isEmpty() ? offeredSecret : secret;
    }

    @Override
    public void removeWebhook(String callbackUrl) {
        webhooks(callbackUrl)
                .forEach(webhook -> call(
                        "remove the webhook",
                        "DELETE",
                        "/webhooks/" + URLEncoder.encode(Json.name(webhook.path("id")), UTF_8),
                        null));
    }

    private Stream<JsonNode> webhooks(String callbackUrl) {
        return items("list the webhooks", "/webhooks")
                .filter(webhook -> Json.text(webhook.path("url")).equals(callbackUrl));
    }

    private Stream<JsonNode> items(String purpose, String path) {
        return Json.each(call(purpose, "GET", path, null).path("items")).stream();
    }

    private JsonNode call(String purpose, String method, String path, @Nullable Object body) {
        return api.read(purpose, api.send(method, path, authentication, body));
    }
}
