package dev.querent.labelling;

import dev.querent.table.Cells;
import dev.querent.table.ColumnNames;
import dev.querent.table.Row;
import dev.querent.table.Sieve;
import dev.querent.table.UploadWarning;
import dev.querent.text.MissingValues;
import dev.querent.text.Spaces;
import java.util.List;

/** The rows of a crowd market's results whose work the requester has rejected, or has marked to be. */
final class RejectedWork implements Sieve {
    private static final List<String> STATUS_COLUMNS = List.of("AssignmentStatus", "ASSIGNMENT:status");
    private static final String MARK_COLUMN = "Reject";

    static final List<String> COLUMNS = List.of(STATUS_COLUMNS.get(0), STATUS_COLUMNS.get(1), MARK_COLUMN);

    private final List<String> shown;
    private int knownColumns;
    private int status = -1;
    private int mark = -1;
    private int count;
    private int firstRow;
    private int lastRow;

    /** @param shown the pool's columns in a query sheet, which tell of the item and not of the work */
    RejectedWork(List<String> shown) {
        this.shown = shown;
    }

    @Override
    public boolean keeps(List<String> columns, Row row) {
        if (columns.size() > knownColumns) {
            find(columns);
        }
        String state = Spaces.strip(row.get(status));
        boolean rejected = state.equalsIgnoreCase("rejected")
                || (state.equalsIgnoreCase("submitted") && !MissingValues.isMissing(row.get(mark)));
        if (rejected && row.number() > lastRow) {
            firstRow = count++ == 0 ? row.number() : firstRow;
            lastRow = row.number();
        }
        return !rejected;
    }

    private void find(List<String> columns) {
        knownColumns = columns.size();
        status = STATUS_COLUMNS.stream()
                .filter(name -> ColumnNames.indexOf(shown, name) < 0)
                .mapToInt(name -> ColumnNames.indexOf(columns, name))
                .max()
                .orElse(-1);
        mark = ColumnNames.indexOf(columns, MARK_COLUMN);
    }

    int count() {
        return count;
    }

    List<UploadWarning> warnings() {
        return count == 0
                ? List.of()
                : List.of(new UploadWarning(
                        "rejected_work",
                        "Passed over as rejected work: %s, from row %d."
                                .formatted(Cells.count(count, "row"), firstRow)));
    }
}
