package dev.querent.integration.tool;

import dev.querent.database.StoredJson;
import dev.querent.labelling.Submission;
import dev.querent.problem.Problem;
import dev.querent.study.Study;
import dev.querent.table.ColumnNames;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Which of a platform's questions hold a study's labels: one field, or where the study has several questions, those of
 * the same names.
 *
 * @param field null for the only one that is answered
 * @param questions empty unless the study has several
 */
public record LabelFields(@Nullable String field, List<String> questions) {
    private static final int MAX_VALUE_LENGTH = 1000;

    public static LabelFields of(Study study, @Nullable String field) {
        List<String> names = study.questionNames();
        if (names.size() > 1 && field != null) {
            throw Problem.invalid(
                    "field",
                    "cannot serve several questions; leave it out, and call the platform's questions " + names);
        }
        return names.size() > 1
                ? new LabelFields(null, names)
                : new LabelFields(field == null && names.size() == 1 ? names.get(0) : field, List.of());
    }

    /** The names that are wanted; none if any will do. */
    public List<String> names() {
        return field == null ? questions : List.of(field);
    }

    /** Those of several questions that are not among a platform's. */
    public List<String> absentFrom(Collection<String> platform) {
        return questions.stream()
                .filter(name -> ColumnNames.indexOf(List.copyOf(platform), name) < 0)
                .toList();
    }

    /** Why a submitted answer cannot count. Of several questions, some may be left unanswered. */
    @Nullable
    public String fault(Map<String, List<String>> values) {
        if (questions.isEmpty()) {
            return field == null && values.size() > 1
                    ? "several questions are answered, " + Problem.quote(String.join(", ", values.keySet()))
                            + "; name one as field"
                    : fault(given(values), field);
        }
        // A question that is there with no readable value was answered, and is no skip.
        List<String> answered = questions.stream()
                .filter(name -> ColumnNames.indexOf(List.copyOf(values.keySet()), name) >= 0)
                .toList();
        return answered.isEmpty()
                ? fault(List.of(), String.join(", ", questions))
                : answered.stream()
                        .map(name -> fault(given(values, name), name))
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null);
    }

    /** An answer with no fault as one text: its label, or the labels of several questions as a JSON list. */
    public String text(Map<String, List<String>> values) {
        return questions.isEmpty()
                ? given(values).get(0)
                : StoredJson.write(questions.stream()
                        .map(name -> given(values, name).stream().findFirst().orElse(null))
                        .toList());
    }

    /** What a {@link Submission} takes of such a text. */
    public static Map<String, @Nullable String> labels(Study study, String text) {
        List<String> names = study.questionNames();
        if (names.size() < 2) {
            return Map.of(Submission.UNNAMED, text);
        }
        List<String> texts = StoredJson.readList(text, String.class);
        var labels = new LinkedHashMap<String, @Nullable String>();
        IntStream.range(0, names.size()).forEach(q -> labels.put(names.get(q), texts.get(q)));
        return labels;
    }

    private List<String> given(Map<String, List<String>> values) {
        return field != null
                ? given(values, field)
                : values.values().stream().flatMap(List::stream).toList();
    }

    private static List<String> given(Map<String, List<String>> values, String question) {
        List<String> keys = List.copyOf(values.keySet());
        int index = ColumnNames.indexOf(keys, question);
        return index < 0 ? List.of() : values.getOrDefault(keys.get(index), List.of());
    }

    private @Nullable String fault(List<String> given, @Nullable String name) {
        if (given.isEmpty()) {
            return "it was submitted with no answer" + (name == null ? "" : " to " + Problem.quote(name))
                    + " that is a choice, a rating, a number or a text; answer it or skip it";
        } else if (given.size() > 1) {
            return "it has " + given.size() + " values"
                    + (questions.isEmpty() || name == null ? "" : " for " + Problem.quote(name)) + "; choose one";
        }
        return given.get(0).length() > MAX_VALUE_LENGTH ? "it is too long to be a label; shorten it" : null;
    }
}
