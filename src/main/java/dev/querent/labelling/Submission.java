package dev.querent.labelling;

import dev.querent.access.Caller;
import dev.querent.problem.Problem;
import dev.querent.table.Cells;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An answer as it arrives, not yet checked.
 *
 * @param values each question's label as text, in any form that its scale reads, or null for a skip; a label that names
 *     no question is under {@link #UNNAMED}
 * @param swapped whether two sides were shown the other way round
 */
public record Submission(
        String itemId,
        @Nullable String annotator,
        AnswerKind kind,
        Map<String, @Nullable String> values,
        @Nullable String reason,
        @Nullable String note,
        @Nullable Boolean swapped,
        Place place) {

    public static final String UNNAMED = "";

    /** Where a submission stood in its request, for an error that names it. */
    public interface Place {
        /** A fault in one part: {@code itemId}, {@code value}, {@code values.NAME}, {@code annotator}, {@code reason} or {@code note}. */
        Problem.Fault fault(String part, @Nullable String text, String message);

        static Place field(String path) {
            return (part, text, message) -> Problem.Fault.ofField(path.isEmpty() ? part : path + "." + part, message);
        }

        static Place row(int row) {
            return (part, text, message) ->
                    Problem.Fault.ofCell(row, part, text == null ? null : Cells.abbreviate(text), message);
        }
    }

    public static Submission label(
            String itemId, @Nullable String annotator, Map<String, @Nullable String> values, Place place) {
        return new Submission(itemId, annotator, AnswerKind.LABEL, values, null, null, null, place);
    }

    /** A skip, a withdrawal or the end of an overrule. */
    public static Submission withoutLabel(
            AnswerKind kind, String itemId, @Nullable String annotator, @Nullable String reason, Place place) {
        return new Submission(itemId, annotator, kind, Map.of(), reason, null, null, place);
    }

    /** The part that holds a question's label. */
    public static String part(String question) {
        return question.isEmpty() ? "value" : "values." + question;
    }

    /** The same, under the name that this caller may use. */
    public Submission by(Caller caller) {
        return with(AnnotatorNames.of(caller, annotator), kind);
    }

    Submission orBy(@Nullable String defaultAnnotator) {
        return AnnotatorNames.stored(annotator).equals(AnnotatorNames.NAMELESS) ? with(defaultAnnotator, kind) : this;
    }

    Submission asOverrule() {
        return with(annotator, AnswerKind.OVERRULE);
    }

    private Submission with(@Nullable String otherAnnotator, AnswerKind otherKind) {
        return new Submission(itemId, otherAnnotator, otherKind, values, reason, note, swapped, place);
    }
}
