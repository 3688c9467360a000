package dev.querent.integration.labelstudio;

import dev.querent.integration.tool.Json;
import dev.querent.integration.tool.RemoteAnswer;
import dev.querent.integration.tool.ToolName;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** Reads annotations, which look alike in webhooks, listings and exports. */
final class Annotations {

    private static final List<String> VALUE_KEYS =
            List.of("choices", "rating", "number", "text", "selected", "taxonomy");

    private Annotations() {}

    static String itemId(JsonNode task) {
        return Json.text(task.path("data").path(RemoteAnswer.ITEM_ID));
    }

    static List<RemoteAnswer> of(JsonNode task) {
        return Json.each(task.path(task.has("annotations") ? "annotations" : "completions")).stream()
                .filter(JsonNode::isObject)
                .map(annotation -> read(annotation, task, false))
                .toList();
    }

    static RemoteAnswer read(JsonNode annotation, JsonNode task, boolean inBulk) {
        var values = new LinkedHashMap<String, List<String>>();
        for (JsonNode entry : Json.each(annotation.path("result"))) {
            List<String> given = values(entry.path("value"));
            // A question counts even if its answer is no label, or another's would be taken for it.
            if (!given.isEmpty() || (entry.hasNonNull("from_name") && !isReadable(entry.path("value")))) {
                values.computeIfAbsent(Json.name(entry.path("from_name")), question -> new ArrayList<>())
                        .addAll(given);
            }
        }
        JsonNode user = annotation.path("completed_by");
        return new RemoteAnswer(
                Json.name(annotation.path("id")),
                Json.name(task.path("id")),
                itemId(task),
                ToolName.LABEL_STUDIO.annotator(Json.name(user.isObject() ? user.path("id") : user)),
                Json.micros(annotation.path("updated_at")),
                kind(annotation, inBulk),
                values);
    }

    /** A person who accepts a prediction or another annotation has spent time on it; an action that copies them has not. */
    private static RemoteAnswer.Kind kind(JsonNode annotation, boolean inBulk) {
        boolean copied = (annotation.hasNonNull("parent_prediction") || annotation.hasNonNull("parent_annotation"))
                && (inBulk || annotation.path("lead_time").asDouble(0) <= 0);
        if (annotation.path("was_cancelled").asBoolean(false)) {
            return RemoteAnswer.Kind.SKIPPED;
        }
        return switch (Json.text(annotation.path("last_action"))) {
            case "rejected" -> RemoteAnswer.Kind.REJECTED;
            case "prediction", "propagated_annotation" -> RemoteAnswer.Kind.MACHINE;
            default -> copied ? RemoteAnswer.Kind.MACHINE : RemoteAnswer.Kind.SUBMITTED;
        };
    }

    /** A marked span has a text too, but it is the item's and not an answer. */
    private static boolean isReadable(JsonNode value) {
        return !value.has("start") && VALUE_KEYS.stream().anyMatch(value::has);
    }

    /** A path, as of a taxonomy or of nested choices, stands for its last step. What is no text is kept as its JSON, and so refused. */
    static String text(JsonNode given) {
        return given.isArray()
                ? text(given.path(given.size() - 1))
                : given.isObject() ? given.toString() : Json.text(given);
    }

    static List<String> values(JsonNode value) {
        return !isReadable(value)
                ? List.of()
                : VALUE_KEYS.stream()
                        .flatMap(key -> Json.each(value.path(key)).stream().map(Annotations::text))
                        .filter(text -> !text.isBlank())
                        .toList();
    }
}
