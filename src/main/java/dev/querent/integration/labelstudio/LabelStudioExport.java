package dev.querent.integration.labelstudio;

import dev.querent.integration.exports.ExportFault;
import dev.querent.integration.exports.ExportFormat;
import dev.querent.integration.exports.ExportReader;
import dev.querent.integration.tool.Json;
import dev.querent.integration.tool.LabelFields;
import dev.querent.integration.tool.RemoteAnswer;
import dev.querent.integration.tool.ToolName;
import dev.querent.problem.Problem;
import dev.querent.study.Study;
import dev.querent.table.ColumnNames;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Stream;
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
    public List<RemoteAnswer> answers(JsonNode entry, Study study, LabelFields fields) {
        if (!entry.has("annotation_id")) {
            if (!entry.has("data")) {
                throw new ExportFault("this is not a task of Label Studio. Export the project as JSON or JSON-MIN.");
            }
            return Annotations.of(entry);
        }
        boolean annotated = !Json.text(entry.path("annotation_id")).isEmpty();
        var values = new LinkedHashMap<String, List<String>>();
        List<String> keys = List.copyOf(entry.propertyNames());
        for (String name : fields.names()) {
            int place = ColumnNames.indexOf(keys, name);
            String field = place < 0 ? name : keys.get(place);
            if (entry.hasNonNull(field) && (!annotated || isData(entry, field, study))) {
                throw new ExportFault("the tasks' data has " + Problem.quote(field)
                        + ", which JSON-MIN does not tell from an answer of that name. Export the project as JSON.");
            }
            List<String> given = Json.each(entry.path(field)).stream()
                    .flatMap(value ->
                            value.isObject() ? Annotations.values(value).stream() : Stream.of(Annotations.text(value)))
                    .toList();
            if (!given.isEmpty() || !entry.path(field).isEmpty()) {
                values.put(field, given);
            }
        }
        if (!annotated) {
            return List.of();
        }
        if (fields.names().isEmpty()) {
            throw new ExportFault(
                    "JSON-MIN does not tell answers from data. Export the project as JSON, or name the question as the field.");
        }
        return List.of(new RemoteAnswer(
                Json.name(entry.path("annotation_id")),
                Json.name(entry.path("id")),
                Json.text(entry.path(RemoteAnswer.ITEM_ID)),
                ToolName.LABEL_STUDIO.annotator(Json.name(entry.path("annotator"))),
                Json.micros(entry.path("updated_at")),
                tookNoTime(entry) ? RemoteAnswer.Kind.MACHINE : RemoteAnswer.Kind.SUBMITTED,
                values));
    }

    /** The only trace that JSON-MIN keeps of a copied prediction. */
    private static boolean tookNoTime(JsonNode entry) {
        return entry.has("lead_time") && !(entry.path("lead_time").asDouble(0) > 0);
    }

    /** An entry has the task's data, then its id, then the answers, unless another program has sorted the keys. */
    private static boolean isData(JsonNode entry, String field, Study study) {
        List<String> keys = List.copyOf(entry.propertyNames());
        boolean asWritten = keys.indexOf("id") < keys.indexOf("annotation_id");
        return study.task().displayColumns().contains(field)
                || (asWritten
                        && keys.indexOf(field) < Math.max(keys.indexOf("id"), keys.indexOf(RemoteAnswer.ITEM_ID)));
    }
}
