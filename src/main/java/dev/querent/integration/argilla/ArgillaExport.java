package dev.querent.integration.argilla;

import dev.querent.integration.exports.ExportFault;
import dev.querent.integration.exports.ExportFormat;
import dev.querent.integration.exports.ExportReader;
import dev.querent.integration.tool.Json;
import dev.querent.integration.tool.LabelFields;
import dev.querent.integration.tool.RemoteAnswer;
import dev.querent.integration.tool.ToolName;
import dev.querent.problem.Problem;
import dev.querent.study.Study;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;

/** Reads records as the server lists them, and as the Python SDK writes them, nested or flattened. */
@Component
class ArgillaExport implements ExportReader {
    private static final String FLAT = ".responses";
    private static final List<String> RECORD_STATUSES = List.of("pending", "completed");

    @Override
    public ExportFormat format() {
        return ExportFormat.ARGILLA;
    }

    @Override
    public String itemIdField() {
        return "external_id";
    }

    @Override
    public List<RemoteAnswer> answers(JsonNode record, Study study, LabelFields fields) {
        if (record.path("responses").isArray()) {
            record.path("responses")
                    .forEach(response -> knownStatus(response.path("status"), ArgillaResponses.STATUSES));
            return ArgillaResponses.of(record);
        }
        if (!record.has("status") && !record.has("fields")) {
            throw new ExportFault("this is not a record of Argilla. Export the dataset's records as JSON.");
        }
        var byUser = new LinkedHashMap<String, RemoteAnswer>();
        for (var question : record.path("responses").properties()) {
            for (JsonNode given : Json.each(question.getValue())) {
                add(
                        byUser,
                        record,
                        question.getKey(),
                        given.path("value"),
                        given.path("user_id"),
                        given.path("status"));
            }
        }
        for (String key : record.propertyNames()) {
            for (int i = 0; key.endsWith(FLAT) && i < record.path(key).size(); i++) {
                add(
                        byUser,
                        record,
                        key.substring(0, key.length() - FLAT.length()),
                        record.path(key).path(i),
                        record.path(key + ".users").path(i),
                        record.path(key + ".status").path(i));
            }
        }
        int needed = study.task().labelsPerItem();
        if (byUser.size() > needed
                && lacksStatuses(record)
                && Json.text(record.path("status")).equals("completed")) {
            throw new ExportFault("the record has " + byUser.size() + " responders where the study needs " + needed
                    + ", and this form does not say which responses are drafts. Export with to_list(flatten=True).");
        }
        return List.copyOf(byUser.values());
    }

    private static boolean lacksStatuses(JsonNode record) {
        return record.path("responses")
                        .valueStream()
                        .flatMap(responses -> Json.each(responses).stream())
                        .anyMatch(response -> !response.hasNonNull("status"))
                || record.propertyNames().stream()
                        .anyMatch(key -> key.endsWith(FLAT)
                                && record.path(key + ".status")
                                                .valueStream()
                                                .filter(JsonNode::isString)
                                                .count()
                                        < record.path(key).size());
    }

    private static void add(
            Map<String, RemoteAnswer> byUser,
            JsonNode record,
            String question,
            JsonNode value,
            JsonNode user,
            JsonNode status) {
        // The SDK calls the external id `id`, and its nested form leaves out each response's status.
        String itemId = Json.text(record.path(record.has("external_id") ? "external_id" : "id"));
        String own = knownStatus(status, ArgillaResponses.STATUSES);
        boolean completed = own.isEmpty()
                && knownStatus(record.path("status"), RECORD_STATUSES).equals("completed");
        RemoteAnswer.Kind kind = ArgillaResponses.kind(
                completed ? ArgillaResponses.SUBMITTED : own.isEmpty() ? ArgillaResponses.DRAFT : own);
        byUser.computeIfAbsent(
                        ToolName.ARGILLA.annotator(Json.name(user)),
                        annotator -> new RemoteAnswer("", "", itemId, annotator, 0, kind, new LinkedHashMap<>()))
                .values()
                .put(question, ArgillaResponses.values(value));
    }

    /** Any other word would pass for a draft, and its answer would be left out. */
    private static String knownStatus(JsonNode node, List<String> known) {
        String status = Json.text(node);
        if (!status.isEmpty() && !known.contains(status)) {
            throw new ExportFault("the status " + Problem.quote(status) + " is not one of " + String.join(", ", known)
                    + ". Send the export as Argilla wrote it.");
        }
        return status;
    }
}
