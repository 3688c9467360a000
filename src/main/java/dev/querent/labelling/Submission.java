package dev.querent.labelling;

import dev.querent.access.Caller;
import dev.querent.platform.Problem;
import dev.querent.table.Cells;
import org.jspecify.annotations.Nullable;

/**
 * An answer as it arrives, not yet checked.
 *
 * @param value the label as text, in any form that the study's scale reads
 */
public record Submission(
        String itemId,
        @Nullable String annotator,
        AnswerKind kind,
        @Nullable String value,
        @Nullable String reason,
        @Nullable String note,
        Place place) {

    /** Where a submission stood in its request, for an error that names it. */
    public interface Place {
        /** A fault in one part: {@code itemId}, {@code value}, {@code annotator}, {@code reason} or {@code note}. */
        Problem.Fault fault(String part, @Nullable String text, String message);

        static Place field(String path) {
            return (part, text, message) -> Problem.Fault.ofField(path.isEmpty() ? part : path + "." + part, message);
        }

        static Place row(int row) {
            return (part, text, message) ->
                    Problem.Fault.ofCell(row, part, text == null ? null : Cells.abbreviate(text), message);
        }
    }

    public static Submission label(String itemId, @Nullable String annotator, String value, Place place) {
        return new Submission(itemId, annotator, AnswerKind.LABEL, value, null, null, place);
    }

    public static Submission skip(String itemId, @Nullable String annotator, @Nullable String reason, Place place) {
        return new Submission(itemId, annotator, AnswerKind.SKIP, null, reason, null, place);
    }

    public static Submission withdrawal(
            String itemId, @Nullable String annotator, @Nullable String reason, Place place) {
        return new Submission(itemId, annotator, AnswerKind.WITHDRAW, null, reason, null, place);
    }

    /** The same, under the name that this caller may use. */
    public Submission by(Caller caller) {
        return new Submission(itemId, AnnotatorNames.of(caller, annotator), kind, value, reason, note, place);
    }

    Submission orBy(@Nullable String defaultAnnotator) {
        return AnnotatorNames.stored(annotator).equals(AnnotatorNames.NAMELESS)
                ? new Submission(itemId, defaultAnnotator, kind, value, reason, note, place)
                : this;
    }

    Submission asOverrule() {
        return new Submission(itemId, annotator, AnswerKind.OVERRULE, value, reason, note, place);
    }
}
