package dev.querent.labelling;

import static java.util.Objects.requireNonNullElse;

import dev.querent.table.ColumnNames;
import io.swagger.v3.oas.annotations.Parameter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Which columns of a file hold the answers, where they are not named as in a query sheet. */
record LabelColumns(
        @Parameter(description = "`itemId` by default.") @Nullable
        String itemIdColumn,

        @Parameter(description = "`value` by default.") @Nullable
        String valueColumn,

        @Parameter(description = "`annotator` by default.") @Nullable
        String annotatorColumn,

        @Parameter(description = "`note` by default, or `answer.note` if the study shows a column of that name.")
        @Nullable
        String noteColumn,

        @Parameter(description = "The annotator of answers that name none.") @Nullable
        String annotator) {

    String itemId() {
        return requireNonNullElse(itemIdColumn, QuerySheet.ITEM_ID);
    }

    String value() {
        return requireNonNullElse(valueColumn, QuerySheet.VALUE);
    }

    String annotators() {
        return requireNonNullElse(annotatorColumn, QuerySheet.ANNOTATOR);
    }

    /** A sheet has the columns that the study shows, and one of them must not pass for the annotator's note. */
    String note(List<String> shown) {
        return requireNonNullElse(
                noteColumn,
                ColumnNames.indexOf(shown, QuerySheet.NOTE) < 0 ? QuerySheet.NOTE : "answer." + QuerySheet.NOTE);
    }
}
