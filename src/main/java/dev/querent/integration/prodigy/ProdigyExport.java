package dev.querent.integration.prodigy;

import static java.util.Objects.requireNonNullElse;

import dev.querent.integration.exports.ExportFault;
import dev.querent.integration.exports.ExportFormat;
import dev.querent.integration.exports.ExportReader;
import dev.querent.integration.tool.Json;
import dev.querent.integration.tool.LabelFields;
import dev.querent.integration.tool.RemoteAnswer;
import dev.querent.problem.Problem;
import dev.querent.stats.data.LabelScale;
import dev.querent.study.Study;
import java.util.LinkedHashMap;
import java.util.List;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;

/** Reads what {@code prodigy db-out} writes: choices, typed answers, and yes-or-no decisions on a label. */
@Component
class ProdigyExport implements ExportReader {
    private static final String CHOICES = "accept";
    private static final String TYPED = "user_input";

    @Override
    public ExportFormat format() {
        return ExportFormat.PRODIGY;
    }

    @Override
    public String itemIdField() {
        return "meta." + RemoteAnswer.ITEM_ID;
    }

    @Override
    public List<RemoteAnswer> answers(JsonNode task, Study study, LabelFields fields) {
        String answer = Json.text(task.path("answer"));
        if (!List.of("accept", "reject", "ignore").contains(answer)) {
            throw new ExportFault("'answer' is not accept, reject or ignore. Send what prodigy db-out writes.");
        }
        boolean accepted = answer.equals("accept");
        List<String> keys = !fields.names().isEmpty()
                ? fields.names()
                : List.of(task.has(CHOICES) || task.has("options") ? CHOICES : task.has(TYPED) ? TYPED : "answer");
        boolean decision = keys.equals(List.of("answer")) || keys.equals(List.of("label"));
        boolean skipped = answer.equals("ignore") || (!decision && !accepted);
        var values = new LinkedHashMap<String, List<String>>();
        for (String key : skipped ? List.<String>of() : keys) {
            values.put(
                    key,
                    decision
                            ? List.of(decided(
                                    Json.text(task.path("label")),
                                    accepted,
                                    study.design().label()))
                            : Json.each(task.path(key)).stream().map(Json::text).toList());
        }
        values.values().removeIf(List::isEmpty);
        String annotator = Json.name(task.path(task.has("_annotator_id") ? "_annotator_id" : "_session_id"));
        return List.of(new RemoteAnswer(
                "",
                "",
                Json.text(task.path("meta").path(RemoteAnswer.ITEM_ID)),
                "prodigy:" + (annotator.isEmpty() ? "unknown" : annotator),
                task.path("_timestamp").asLong(0),
                skipped ? RemoteAnswer.Kind.SKIPPED : RemoteAnswer.Kind.SUBMITTED,
                values));
    }

    /** To reject a label is to give the other one, which says enough only where there are two. */
    private static String decided(String label, boolean accepted, LabelScale scale) {
        double code = scale.code(label);
        List<String> values = scale.values();
        if (scale.type() == LabelScale.Type.BINARY) {
            return requireNonNullElse(values, List.of("0", "1")).get(accepted == (code != 0) ? 1 : 0);
        } else if (accepted) {
            return label;
        } else if (values != null && values.size() == 2 && !Double.isNaN(code)) {
            return values.get(1 - (int) code);
        }
        throw new ExportFault("rejecting " + Problem.quote(label)
                + " does not say which label is right. Use a choice task, or a study with a binary label.");
    }
}
