package dev.querent.stats.spec;

import dev.querent.stats.data.LabelScale;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One of the labels that every item gets, with the columns that belong to it.
 *
 * @param name empty in a study that was defined without questions
 * @param priorLabelColumn its labels in the {@link PriorSample}
 */
public record Question(
        String name,
        LabelScale label,
        @Nullable String predictionColumn,
        List<String> classProbabilityColumns,
        @Nullable String knownLabelColumn,
        @Nullable String priorLabelColumn,
        @Nullable String historyLabelColumn) {

    /** The column with the labels that came with the pool, known or sampled. */
    public @Nullable String labelledColumn() {
        return priorLabelColumn == null ? knownLabelColumn : priorLabelColumn;
    }

    public Stream<String> predictionColumns() {
        return Stream.concat(classProbabilityColumns.stream(), Stream.ofNullable(predictionColumn));
    }

    public Question predictedBy(@Nullable String column, List<String> probabilityColumns) {
        return new Question(
                name, label, column, probabilityColumns, knownLabelColumn, priorLabelColumn, historyLabelColumn);
    }

    public Question withHistoryLabels(String column) {
        return new Question(
                name, label, predictionColumn, classProbabilityColumns, knownLabelColumn, priorLabelColumn, column);
    }
}
