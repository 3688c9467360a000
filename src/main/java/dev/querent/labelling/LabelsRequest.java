package dev.querent.labelling;

import dev.querent.problem.Problem;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A batch of answers as JSON. */
record LabelsRequest(
        @Schema(requiredMode = Schema.RequiredMode.REQUIRED) @Nullable
        List<Label> labels) {

    record Label(
            @Schema(example = "i17", requiredMode = Schema.RequiredMode.REQUIRED) @Nullable
            String itemId,

            @Schema(description = "A number, true or false, or one of the label's values.", example = "512.5") @Nullable
            Object value,

            @Schema(example = "ana") @Nullable String annotator,
            @Nullable Boolean skip,

            @Schema(description = "Why the item was skipped, or the answer changed.") @Nullable
            String reason,

            @Schema(description = "Free text, kept and exported with the answer. An empty one clears the last.")
            @Nullable
            String note,

            @Schema(description = "In place of `value`: a label by each question's name. Null skips that question.")
            @Nullable
            Map<String, @Nullable Object> values,

            @Schema(
                    description =
                            "Whether two sides were shown the other way round. The label is as if they had not been.")
            @Nullable
            Boolean swapped) {

        Submission submission(String path) {
            if (itemId == null) {
                throw Problem.invalid(path + ".itemId", "is needed");
            }
            boolean skipped = Boolean.TRUE.equals(skip);
            if (skipped && (value != null || values != null)) {
                throw Problem.invalid(path + ".skip", "a skipped item has no value; leave one of the two out");
            }
            if (value != null && values != null) {
                throw Problem.invalid(path + ".values", "stands in place of value; leave one of the two out");
            }
            var texts = new LinkedHashMap<String, @Nullable String>();
            if (values != null) {
                values.forEach((name, label) -> texts.put(
                        name,
                        label == null && !name.isEmpty() ? null : text(label, path + "." + Submission.part(name))));
            } else if (!skipped) {
                texts.put(Submission.UNNAMED, text(value, path + ".value"));
            }
            return new Submission(
                    itemId,
                    annotator,
                    skipped ? AnswerKind.SKIP : AnswerKind.LABEL,
                    texts,
                    reason,
                    note != null && note.isBlank() ? "" : note,
                    swapped,
                    Submission.Place.field(path));
        }

        private static String text(@Nullable Object label, String field) {
            if (label == null || label instanceof Map || label instanceof List) {
                throw Problem.invalid(
                        field, "must be a number, true or false, or a word; for no answer, send \"skip\": true");
            }
            return label.toString();
        }
    }

    List<Submission> submissions() {
        List<Label> given = labels;
        if (given == null) {
            throw Problem.invalid("labels", "is needed: a list of {itemId, value}");
        }
        return IntStream.range(0, given.size())
                .mapToObj(i -> given.get(i).submission("labels[" + i + "]"))
                .toList();
    }
}
