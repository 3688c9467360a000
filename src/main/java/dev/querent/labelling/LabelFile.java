package dev.querent.labelling;

import static java.util.Objects.requireNonNullElse;

import dev.querent.definition.Prompt;
import dev.querent.labelling.queue.QuerySheet;
import dev.querent.pool.PoolItems;
import dev.querent.problem.Problem;
import dev.querent.problem.ProblemType;
import dev.querent.stats.data.LabelScale;
import dev.querent.study.Study;
import dev.querent.table.CellError;
import dev.querent.table.Cells;
import dev.querent.table.ColumnNames;
import dev.querent.table.Detected;
import dev.querent.table.ReadOptions;
import dev.querent.table.Row;
import dev.querent.table.Table;
import dev.querent.table.UploadWarning;
import dev.querent.table.sheet.SheetWriter;
import dev.querent.text.MissingValues;
import dev.querent.text.Remedy;
import dev.querent.text.Spaces;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The answers in a table, such as a query sheet that has been filled in. A row with no value and no skip is not yet answered. */
final class LabelFile {
    private static final Set<String> NO = Set.of("", "0", "0.0", "false", "no");
    private static final Set<String> YES = Set.of("1", "1.0", "true", "yes", "x", "skip");
    private static final String SWAPPED = "swapped";
    private static final Pattern WITH_EXPONENT = Pattern.compile("\\d([.,]\\d+)?[eE]\\+\\d+");

    private final Table table;
    private final boolean severalQuestions;
    private final RejectedWork rejected;
    private final ShownCells shown;
    private final int itemId;
    private final Map<Prompt, Integer> values = new LinkedHashMap<>();
    private final int swapped;
    private final int skip;
    private final int reason;
    private final int annotator;
    private final int note;
    private final int downloaded;
    private final List<Submission> submissions = new ArrayList<>();
    private final List<Problem.Fault> faults = new ArrayList<>();
    private final List<UploadWarning> doubts = new ArrayList<>();
    private int unanswered;
    private int untouched;
    private int notesAlone;
    private int missingWords;
    private @Nullable String firstMissingWord;

    private LabelFile(Table table, Study study, RejectedWork rejected, LabelColumns columns) {
        this.table = table;
        this.severalQuestions = study.prompts().size() > 1;
        this.rejected = rejected;
        this.shown = new ShownCells(study, table);
        this.note = columns.noteColumn() != null
                ? required(columns.noteColumn(), "noteColumn")
                : table.indexOf(columns.note(study.task().displayColumns()));
        this.itemId = required(columns.itemId(), "itemIdColumn");
        this.skip = table.indexOf(QuerySheet.SKIP);
        for (Prompt prompt : study.prompts()) {
            values.put(
                    prompt,
                    columns.values(study, prompt).stream()
                            .mapToInt(table::indexOf)
                            .filter(index -> index >= 0)
                            .findFirst()
                            .orElse(-1));
        }
        if (values.values().stream().allMatch(index -> index < 0)
                && !(skip >= 0 && columns.valueColumn() == null && isJson())) {
            Prompt first = study.prompts().get(0);
            required(
                    columns.valueColumn() == null && study.hasQuestions()
                            ? first.name()
                            : columns.values(study, first).get(0),
                    severalQuestions ? null : "valueColumn");
        }
        this.swapped = isJson() ? table.indexOf(SWAPPED) : -1;
        this.downloaded = table.indexOf(DownloadedLabels.COLUMN);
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
        for (Prompt prompt : study.prompts()) {
            String[] names = columns.values(study, prompt).toArray(String[]::new);
            options = (prompt.label().type() == LabelScale.Type.NUMBER
                            ? options.withNumberColumns(names)
                            : options.withTextColumns(names))
                    .alwaysKeeping(names);
        }
        return options.alwaysKeeping(
                        columns.itemId(),
                        columns.annotators(),
                        columns.note(study.task().displayColumns()),
                        QuerySheet.SKIP,
                        QuerySheet.REASON,
                        DownloadedLabels.COLUMN)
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
        file.values.forEach((prompt, column) ->
                file.refuseUnits(prompt, column, requireNonNullElse(given.numberColumns(), List.of())));
        table.forEach(row -> {
            file.add(row);
            limit.accept(file.submissions.size() + file.faults.size());
        });
        if (!file.faults.isEmpty()) {
            throw Faults.refusal(ProblemType.INVALID, file.faults);
        }
        return file;
    }

    /** A monitor's batches ask the same question and may share ids, so there the likeliest cause is another week's sheet. */
    void compareWith(PoolItems items, BooleanSupplier isBatch) {
        shown.foreignColumn(items).ifPresent(column -> {
            String doubt = "The file's cells under " + Problem.quote(column)
                    + " are not those of this study's items, so it may be another study's sheet.";
            if (isBatch.getAsBoolean()) {
                throw new Problem(
                        ProblemType.INVALID,
                        doubt + " Post it to the batch that it came from; if that is this one, remove the column.");
            }
            doubts.add(new UploadWarning("cells_differ", doubt));
        });
    }

    List<Submission> submissions() {
        return submissions;
    }

    /** The rows of a sheet of labels that are as they were downloaded. */
    int untouched() {
        return untouched;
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
        warnings.addAll(doubts);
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
    private void refuseUnits(Prompt prompt, int value, List<String> askedAsNumbers) {
        CellError unit = table.firstWithUnit(value);
        if (unit != null && askedAsNumbers.stream().noneMatch(name -> table.indexOf(name) == value)) {
            String message = Problem.quote(String.valueOf(unit.value())) + " has a unit; write the bare number";
            throw Faults.refusal(
                            ProblemType.INVALID,
                            List.of(place(unit.row()).fault(Submission.part(prompt.name()), unit.value(), message)))
                    .mendedBy(
                            "label_has_unit",
                            Remedy.of(
                                    "numberColumns",
                                    "To drop the unit and keep the number as it is written, pass numberColumns="
                                            + unit.column() + ".",
                                    String.valueOf(unit.column())));
        }
    }

    /** R and others write a word such as {@code NA} in every cell that was left blank. */
    private String cell(Row row, int column, @Nullable LabelScale scale) {
        String cell = Spaces.strip(row.get(column));
        if (scale != null && Double.isNaN(scale.code(cell)) && !Double.isNaN(scale.code(SheetWriter.restore(cell)))) {
            return SheetWriter.restore(cell); // Our own sheets guard a label such as +1.
        }
        if (!MissingValues.isMissingWord(cell) || (scale != null && !Double.isNaN(scale.code(cell)))) {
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
        boolean filledIn = MissingValues.isMissingWord(text)
                && (text.equals(row.get(skip))
                        || values.values().stream().map(row::get).anyMatch(text::equals));
        return filledIn || Spaces.isBlank(text) ? "" : text;
    }

    private void add(Row row) {

        var given = new LinkedHashMap<String, @Nullable String>();
        values.forEach((prompt, column) -> given.put(prompt.name(), cell(row, column, prompt.label())));
        given.values().removeIf(""::equals);
        String mark = cell(row, skip, null);
        String remark = text(row, note);
        boolean skipped = !NO.contains(mark.toLowerCase(Locale.ROOT));
        boolean skipsLabels = skipped && given.size() == values.size();
        if ((skipped || !given.isEmpty())
                && !skipsLabels
                && remark.isEmpty()
                && DownloadedLabels.areUnchanged(row.get(downloaded), List.copyOf(values.keySet()), given)) {
            untouched++;
            return;
        }
        if (given.isEmpty() && !skipped) {
            if (isJson() && values.values().stream().map(row::get).allMatch(Spaces::isBlank)) {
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
        if (skipsLabels) {
            faults.add(Problem.Fault.ofCell(
                    row.number(),
                    table.columns().get(skip),
                    Cells.abbreviate(mark),
                    "the row has a value and a skip; clear one of them"));
            return;
        }
        // Any other word in the skip column is the reason.
        String why = skipped && !YES.contains(mark.toLowerCase(Locale.ROOT)) ? mark : cell(row, reason, null);
        AnswerKind kind = given.isEmpty() ? AnswerKind.SKIP : AnswerKind.LABEL;
        if (skipped && !given.isEmpty()) {
            // Beside some labels, the mark skips the questions that are blank.
            values.keySet().forEach(prompt -> given.putIfAbsent(prompt.name(), null));
        }
        String order = row.get(swapped);
        shown.add(SheetWriter.restore(row.get(itemId)), row);
        submissions.add(new Submission(
                SheetWriter.restore(row.get(itemId)),
                SheetWriter.restore(text(row, annotator)),
                kind,
                given,
                why.isEmpty() ? null : why,
                remark.isEmpty() ? null : remark,
                order.isEmpty() ? null : Boolean.valueOf(YES.contains(order)),
                place(row.number())));
    }

    private boolean isJson() {
        return table.detected().format().startsWith("json");
    }

    private Submission.Place place(int row) {
        return (part, text, message) -> {
            int column = switch (part) {
                case QuerySheet.ITEM_ID -> itemId;
                case QuerySheet.REASON -> reason;
                case QuerySheet.ANNOTATOR -> annotator;
                case QuerySheet.NOTE -> note;
                default ->
                    values.entrySet().stream()
                            .filter(each ->
                                    Submission.part(each.getKey().name()).equals(part))
                            .mapToInt(Map.Entry::getValue)
                            .findFirst()
                            .orElse(-1);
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

    private int required(String column, @Nullable String parameter) {
        int index = table.indexOf(column);
        if (index < 0 && table.detected().rows() > 0) {
            String message = "the file has no column " + Problem.quote(column)
                    + (parameter == null
                            ? "; call each column after its question"
                            : "; add it, or name another with ?" + parameter + "="
                                    + ColumnNames.nearMiss(table.columns(), column)
                                            .orElse(""));
            throw Faults.refusal(
                    ProblemType.INVALID,
                    List.of(Problem.Fault.ofCell(
                            requireNonNullElse(table.detected().headerRow(), 1), column, null, message)));
        }
        return index;
    }
}
