package dev.querent.integration.labelstudio;

import dev.querent.integration.ExportFault;
import dev.querent.integration.ExportFormat;
import dev.querent.integration.ExportReader;
import dev.querent.integration.Json;
import dev.querent.integration.RemoteAnswer;
import dev.querent.integration.ToolName;
import dev.querent.stats.data.LabelScale;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;

/** Reads the JSON export, a task an entry, and JSON-MIN, an annotation an entry. */
@Component
class LabelStudioExport implements ExportReader {
    @Override
    public ExportFormat format() {
        return ExportFormat.LABEL_STUDIO;
    }

    @Override
    public String itemIdField() {
        return "data." + RemoteAnswer.ITEM_ID;
    }

    @Override
    public List<RemoteAnswer> answers(JsonNode entry, LabelScale scale, @Nullable String field) {
        if (!entry.has("annotation_id")) {
            if (!entry.has("data")) {
                throw new ExportFault("this is not a task of Label Studio. Export the project as JSON or JSON-MIN.");
            }
            return Annotations.of(entry);
        }
        if (Json.text(entry.path("annotation_id")).isEmpty()) {
            return List.of();
        }
        if (field == null) {
            throw new ExportFault(
                    "JSON-MIN does not tell answers from data. Name the question in the parameter field.");
        }
        List<String> values = Json.each(entry.path(field)).stream()
                .flatMap(value -> value.isObject() ? Annotations.values(value).stream() : Stream.of(Json.text(value)))
                .toList();
        return List.of(new RemoteAnswer(
                Json.name(entry.path("annotation_id")),
                Json.name(entry.path("id")),
                Json.text(entry.path(RemoteAnswer.ITEM_ID)),
                ToolName.LABEL_STUDIO.annotator(Json.name(entry.path("annotator"))),
                Json.micros(entry.path("updated_at")),
                RemoteAnswer.Kind.SUBMITTED,
                values.isEmpty() ? Map.of() : Map.of(field, values)));
    }
}
