package dev.querent.labelling;

import static java.util.Objects.requireNonNullElse;

import io.swagger.v3.oas.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** Which columns of a file hold the answers, where they are not named as in a query sheet. */
record LabelColumns(
        @Parameter(description = "`itemId` by default.") @Nullable
        String itemIdColumn,

        @Parameter(description = "`value` by default.") @Nullable
        String valueColumn,

        @Parameter(description = "`annotator` by default.") @Nullable
        String annotatorColumn,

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
}
