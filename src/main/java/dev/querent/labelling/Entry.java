package dev.querent.labelling;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One entry in a study's record of answers.
 *
 * @param labels the coded label for each question; NaN where there is none
 */
public record Entry(
        int position,
        AnswerKind kind,
        String annotator,
        double[] labels,
        @Nullable String reason,
        @Nullable String note,
        @Nullable Boolean swapped) {
    static double[] none(int questions) {
        double[] labels = new double[questions];
        Arrays.fill(labels, Double.NaN);
        return labels;
    }

    static boolean anyIn(double[] labels) {
        return Arrays.stream(labels).anyMatch(label -> !Double.isNaN(label));
    }

    boolean hasLabel() {
        return anyIn(labels);
    }

    public boolean says(@Nullable Entry other) {
        return other != null && Arrays.equals(labels, other.labels);
    }

    /** Whether it changes or drops a label of the other, and does not just fill in what that skipped. */
    boolean contradicts(Entry other) {
        return IntStream.range(0, labels.length)
                .anyMatch(q -> !Double.isNaN(other.labels[q]) && Double.compare(labels[q], other.labels[q]) != 0);
    }

    /** The same answer with another note is news, and an empty note clears the last. */
    boolean repeats(@Nullable Entry other) {
        return other != null
                && says(other)
                && (note == null || note.equals(requireNonNullElse(other.note, "")))
                && (swapped == null || swapped.equals(other.swapped));
    }
}
