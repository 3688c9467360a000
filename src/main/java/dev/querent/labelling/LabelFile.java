package dev.querent.labelling;

import static java.util.Objects.requireNonNullElse;

import dev.querent.platform.Problem;
import dev.querent.platform.ProblemType;
import dev.querent.stats.data.LabelScale;
import dev.querent.study.Study;
import dev.querent.table.CellError;
import dev.querent.table.Cells;
import dev.querent.table.ColumnNames;
import dev.querent.table.Detected;
import dev.querent.table.ReadOptions;
import dev.querent.table.Row;
import dev.querent.table.SheetWriter;
import dev.querent.table.Table;
import dev.querent.table.UploadWarning;
import dev.querent.text.MissingValues;
import dev.querent.text.Spaces;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The answers in a table, such as a query sheet that has been filled in. A row with no value and no skip is not yet answered. */
final class LabelFile {
    private static final Set<String> NO = Set.of("", "0", "0.0", "false", "no");
    private static final Set<String> YES = Set.of("1", "1.0", "true", "yes", "x", "skip");
    private static final Pattern WITH_EXPONENT = Pattern.compile("\\d([.,]\\d+)?[eE]\\+\\d+");

    private final Table table;
    private final LabelScale scale;
    private final RejectedWork rejected;
    private final int itemId;
    private final int value;
    private final int skip;
    private final int reason;
    private final int annotator;
    private final int note;
    private final List<Submission> submissions = new ArrayList<>();
    private final List<Problem.Fault> faults = new ArrayList<>();
    private int unanswered;
    private int notesAlone;
    private int missingWords;
    private @Nullable String firstMissingWord;

    private LabelFile(Table table, Study study, RejectedWork rejected, LabelColumns columns) {
        this.table = table;
        this.scale = study.design().label();
        this.rejected = rejected;
        this.note = columns.noteColumn() != null
                ? required(columns.noteColumn(), "noteColumn")
                : table.indexOf(columns.note(study.task().displayColumns()));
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
    static ReadOptions options(ReadOptions given, LabelColumns columns, Study study) {
        ReadOptions options = given.withTextColumns(columns.itemId())
                .keepingOtherColumnsAsText()
                .allowingShortRows();
        options = study.design().label().type() == LabelScale.Type.NUMBER
                ? options.withNumberColumns(columns.value())
                : options.withTextColumns(columns.value());
        return options.alwaysKeeping(
                        columns.itemId(),
                        columns.value(),
                        columns.annotators(),
                        columns.note(study.task().displayColumns()),
                        QuerySheet.SKIP,
                        QuerySheet.REASON)
                .alwaysKeeping(RejectedWork.COLUMNS.toArray(String[]::new));
    }

    /** @param given the options as the user gave them */
    static LabelFile read(
            Table table,
            Study study,
            RejectedWork rejected,
            ReadOptions given,
            LabelColumns columns,
            IntConsumer limit) {
        var file = new LabelFile(table, study, rejected, columns);
        file.refuseUnits(requireNonNullElse(given.numberColumns(), List.of()));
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

    Detected detected() {
        return table.detected();
    }

    int unanswered() {
        return unanswered;
    }

    int ignored() {
        return rejected.count();
    }

    List<UploadWarning> warnings() {
        var warnings = new ArrayList<>(table.warnings());
        warnings.addAll(rejected.warnings());
        if (notesAlone > 0) {
            warnings.add(new UploadWarning(
                    "notes_passed_over",
                    "A note is kept only with a value or a skip. Not kept: " + Cells.count(notesAlone, "note") + "."));
        }
        if (missingWords > 0) {
            warnings.add(new UploadWarning(
                    "missing_values",
                    "Read as blank, and so as no answer and no skip: %s, such as %s."
                            .formatted(Cells.count(missingWords, "cell"), firstMissingWord)));
        }
        return warnings;
    }

    /** 81% may be 81 or 0.81, and a label is never guessed. */
    private void refuseUnits(List<String> askedAsNumbers) {
        CellError unit = table.firstWithUnit(value);
        if (unit != null && askedAsNumbers.stream().noneMatch(name -> table.indexOf(name) == value)) {
            String message = Problem.quote(String.valueOf(unit.value()))
                    + " has a unit; write the bare number, or pass numberColumns=" + unit.column()
                    + " to drop the unit and keep the number as it is written";
            throw Faults.refusal(
                    ProblemType.INVALID, List.of(place(unit.row()).fault(QuerySheet.VALUE, unit.value(), message)));
        }
    }

    /** R and others write a word such as {@code NA} in every cell that was left blank. */
    private String cell(Row row, int column) {
        String cell = Spaces.strip(row.get(column));
        if (!MissingValues.isMissingWord(cell) || (column == value && !Double.isNaN(scale.code(cell)))) {
            return cell;
        }
        if (missingWords++ == 0) {
            firstMissingWord = "'%s' in row %d under '%s'"
                    .formatted(cell, row.number(), table.columns().get(column));
        }
        return "";
    }

    /** NA may be somebody's initials or remark, unless the row has it for another blank too. */
    private String text(Row row, int column) {
        String text = row.get(column);
        boolean filledIn =
                MissingValues.isMissingWord(text) && (text.equals(row.get(skip)) || text.equals(row.get(value)));
        return filledIn || Spaces.isBlank(text) ? "" : text;
    }

    private void add(Row row) {

        String given = cell(row, value);
        String mark = cell(row, skip);
        String remark = text(row, note);
        boolean skipped = !NO.contains(mark.toLowerCase(Locale.ROOT));
        if (given.isEmpty() && !skipped) {
            if (isJson() && Spaces.isBlank(row.get(value))) {
                // A program meant something by this row, and may have misspelt a field.
                faults.add(place(row.number())
                        .fault(
                                QuerySheet.VALUE,
                                null,
                                "is missing; give a label or \"skip\": true, or leave the row out"));
            }
            unanswered++;
            notesAlone += remark.isEmpty() ? 0 : 1;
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
        String why = skipped && !YES.contains(mark.toLowerCase(Locale.ROOT)) ? mark : cell(row, reason);
        submissions.add(new Submission(
                SheetWriter.restore(row.get(itemId)),
                SheetWriter.restore(text(row, annotator)),
                skipped ? AnswerKind.SKIP : AnswerKind.LABEL,
                skipped ? null : given,
                why.isEmpty() ? null : why,
                remark.isEmpty() ? null : remark,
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
                case QuerySheet.NOTE -> note;
                default -> reason;
            };
            return Submission.Place.row(row)
                    .fault(
                            column < 0 ? part : table.columns().get(column),
                            text,
                            part.equals(QuerySheet.ITEM_ID) && text != null ? aboutId(text, message) : message);
        };
    }

    private static String aboutId(String id, String message) {
        return Cells.isWholeWithDecimals(id) || WITH_EXPONENT.matcher(id).matches()
                ? "there is no item " + Problem.quote(id)
                        + " to answer. The ids seem to have become decimals in a program"
                        + " that took them for numbers; read that column as text, and save the file again"
                : message;
    }

    private int required(String column, String parameter) {
        int index = table.indexOf(column);
        if (index < 0 && table.detected().rows() > 0) {
            String message = "the file has no column " + Problem.quote(column) + "; add it, or name another with ?"
                    + parameter + "="
                    + ColumnNames.nearMiss(table.columns(), column).orElse("");
            throw Faults.refusal(
                    ProblemType.INVALID,
                    List.of(Problem.Fault.ofCell(
                            requireNonNullElse(table.detected().headerRow(), 1), column, null, message)));
        }
        return index;
    }
}
