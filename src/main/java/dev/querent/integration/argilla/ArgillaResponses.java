package dev.querent.integration.argilla;

import dev.querent.integration.tool.Json;
import dev.querent.integration.tool.RemoteAnswer;
import dev.querent.integration.tool.ToolName;
import java.util.LinkedHashMap;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** Reads responses as the server writes them, in webhooks and listings. */
final class ArgillaResponses {
    static final String SUBMITTED = "submitted";
    static final String DRAFT = "draft";
    private static final String DISCARDED = "discarded";
    static final List<String> STATUSES = List.of(DRAFT, SUBMITTED, DISCARDED);

    private ArgillaResponses() {}

    static List<RemoteAnswer> of(JsonNode record) {
        return Json.each(record.path("responses")).stream()
                .map(response -> read(response, record))
                .toList();
    }

    static RemoteAnswer read(JsonNode response, JsonNode record) {
        var values = new LinkedHashMap<String, List<String>>();
        response.path("values")
                .properties()
                .forEach(question ->
                        values.put(question.getKey(), values(question.getValue().path("value"))));
        JsonNode user = response.has("user") ? response.path("user").path("id") : response.path("user_id");
        return new RemoteAnswer(
                Json.name(response.path("id")),
                Json.name(record.path("id")),
                Json.text(record.path("external_id")),
                ToolName.ARGILLA.annotator(Json.name(user)),
                Json.micros(response.path("updated_at")),
                kind(Json.text(response.path("status"))),
                values);
    }

    static RemoteAnswer.Kind kind(String status) {
        return switch (status) {
            case SUBMITTED -> RemoteAnswer.Kind.SUBMITTED;
            case DISCARDED -> RemoteAnswer.Kind.SKIPPED;
            case DRAFT -> RemoteAnswer.Kind.DRAFT;
            default -> RemoteAnswer.Kind.UNKNOWN;
        };
    }

    static List<String> values(JsonNode value) {
        return Json.each(value).stream()
                .map(Json::text)
                .filter(text -> !text.isBlank())
                .toList();
    }
}
