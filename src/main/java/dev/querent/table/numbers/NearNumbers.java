package dev.querent.table.numbers;

import dev.querent.table.Cells;
import dev.querent.table.UploadWarning;
import dev.querent.text.Amount;
import dev.querent.text.Remedy;
import java.text.Normalizer;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Notices a column that is kept as text although most of its cells are numbers, or numbers in a notation that is not read. */
final class NearNumbers {
    /** Once words lead by so many, the column is text and is not looked at again. */
    private static final int CLEAR_LEAD = 20;

    private static final int LONGEST_NUMBER = 60;
    private static final Pattern ACCOUNTING = Pattern.compile("^\\((.+)\\)$|^(.+)-$");

    private long lead;
    private @Nullable String firstText;
    private int firstRow;

    boolean isOpen() {
        return lead > -CLEAR_LEAD;
    }

    void foundNumber() {
        lead++;
    }

    void foundText(int row, String cell) {
        lead += isNearNumber(cell) ? 1 : -1;
        if (firstText == null) {
            firstText = Cells.abbreviate(cell);
            firstRow = row;
        }
    }

    private static boolean isNearNumber(String cell) {
        if (cell.length() > LONGEST_NUMBER) {
            return false;
        }
        String bare = ACCOUNTING
                .matcher(Normalizer.normalize(cell, Normalizer.Form.NFKC))
                .replaceFirst("$1$2");
        return Cells.resemblesNumber(bare) || Amount.of(bare) != null;
    }

    Optional<UploadWarning> warning(String column) {
        return firstText == null || lead <= 0
                ? Optional.empty()
                : Optional.of(UploadWarning.of(
                        "numbers_as_text",
                        "'%s' is kept as text, because '%s' in row %d is no plain number."
                                .formatted(column, firstText, firstRow),
                        Remedy.of(
                                "numberColumns",
                                "If it should hold numbers, name it in numberColumns, which drops a percent sign or a currency and lists the other such cells.",
                                column)));
    }
}
