package dev.querent.labelling;

import org.jspecify.annotations.Nullable;

/**
 * One entry in a study's record of answers.
 *
 * @param value the coded label; NaN where there is none
 */
record Entry(
        int position,
        AnswerKind kind,
        String annotator,
        double value,
        @Nullable String reason,
        @Nullable String note) {
    boolean hasLabel() {
        return !Double.isNaN(value);
    }

    boolean says(@Nullable Entry other) {
        return other != null && Double.compare(value, other.value) == 0;
    }

    /** The same answer with another note is news. */
    boolean repeats(@Nullable Entry other) {
        return other != null && says(other) && (note == null || note.equals(other.note));
    }
}
