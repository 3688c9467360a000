package dev.querent.labelling;

import static java.util.Objects.requireNonNullElse;

import dev.querent.platform.Problem;
import dev.querent.platform.ProblemType;
import dev.querent.stats.data.LabelScale;
import dev.querent.table.Cells;
import dev.querent.table.ReadOptions;
import dev.querent.table.Row;
import dev.querent.table.SheetWriter;
import dev.querent.table.Table;
import dev.querent.text.Spaces;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntConsumer;

/** The answers in a table, such as a query sheet that has been filled in. A row with no value and no skip is not yet answered. */
final class LabelFile {
    private static final Set<String> NO = Set.of("", "0", "false", "no");
    private static final Set<String> YES = Set.of("1", "true", "yes", "x", "skip");

    private final Table table;
    private final int itemId;
    private final int value;
    private final int skip;
    private final int reason;
    private final int annotator;
    private final List<Submission> submissions = new ArrayList<>();
    private final List<Problem.Fault> faults = new ArrayList<>();
    private int unanswered;

    private LabelFile(Table table, LabelColumns columns) {
        this.table = table;
        this.itemId = required(columns.itemId(), "itemIdColumn");
        this.skip = table.indexOf(QuerySheet.SKIP);
        this.value = skip >= 0 && columns.valueColumn() == null && isJson()
                ? table.indexOf(columns.value())
                : required(columns.value(), "valueColumn");
        this.reason = table.indexOf(QuerySheet.REASON);
        this.annotator = columns.annotatorColumn() == null
                ? table.indexOf(columns.annotators())
                : required(columns.annotators(), "annotatorColumn");
    }

    /** Only the values are read as numbers, so that no other column can make the file ambiguous. */
    static ReadOptions options(ReadOptions given, LabelColumns columns, LabelScale scale) {
        ReadOptions options = given.withTextColumns(columns.itemId())
                .keepingOtherColumnsAsText()
                .allowingShortRows();
        return scale.type() == LabelScale.Type.NUMBER
                ? options.withNumberColumns(columns.value())
                : options.withTextColumns(columns.value());
    }

    static LabelFile read(Table table, LabelColumns columns, IntConsumer limit) {
        var file = new LabelFile(table, columns);
        table.forEach(row -> {
            file.add(row);
            limit.accept(file.submissions.size() + file.faults.size());
        });
        if (!file.faults.isEmpty()) {
            throw Faults.refusal(ProblemType.INVALID, file.faults);
        }
        return file;
    }

    List<Submission> submissions() {
        return submissions;
    }

    int unanswered() {
        return unanswered;
    }

    private void add(Row row) {
        String given = Spaces.strip(row.get(value));
        String mark = Spaces.strip(row.get(skip));
        boolean skipped = !NO.contains(mark.toLowerCase(Locale.ROOT));
        if (given.isEmpty() && !skipped) {
            if (isJson()) {
                // A program meant something by this row, and may have misspelt a field.
                faults.add(place(row.number())
                        .fault(
                                QuerySheet.VALUE,
                                null,
                                "is missing; give a label or \"skip\": true, or leave the row out"));
            }
            unanswered++;
            return;
        }
        if (!given.isEmpty() && skipped) {
            faults.add(Problem.Fault.ofCell(
                    row.number(),
                    table.columns().get(skip),
                    Cells.abbreviate(mark),
                    "the row has a value and a skip; clear one of them"));
            return;
        }
        // Any other word in the skip column is the reason.
        String why = skipped && !YES.contains(mark.toLowerCase(Locale.ROOT)) ? mark : Spaces.strip(row.get(reason));
        submissions.add(new Submission(
                SheetWriter.restore(row.get(itemId)),
                SheetWriter.restore(row.get(annotator)),
                skipped ? AnswerKind.SKIP : AnswerKind.LABEL,
                skipped ? null : given,
                why.isEmpty() ? null : why,
                place(row.number())));
    }

    private boolean isJson() {
        return table.detected().format().startsWith("json");
    }

    private Submission.Place place(int row) {
        return (part, text, message) -> {
            int column = switch (part) {
                case QuerySheet.ITEM_ID -> itemId;
                case QuerySheet.VALUE -> value;
                case QuerySheet.ANNOTATOR -> annotator;
                default -> reason;
            };
            return Submission.Place.row(row)
                    .fault(column < 0 ? part : table.columns().get(column), text, message);
        };
    }

    private int required(String column, String parameter) {
        int index = table.indexOf(column);
        if (index < 0 && table.detected().rows() > 0) {
            String message = "the file has no column " + Problem.quote(column) + "; add it, or name another with ?"
                    + parameter + "=";
            throw Faults.refusal(
                    ProblemType.INVALID,
                    List.of(Problem.Fault.ofCell(
                            requireNonNullElse(table.detected().headerRow(), 1), column, null, message)));
        }
        return index;
    }
}
