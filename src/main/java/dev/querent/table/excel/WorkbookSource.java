package dev.querent.table.excel;

import dev.querent.table.Cells;
import dev.querent.table.ColumnNames;
import dev.querent.table.Guarded;
import dev.querent.table.Header;
import dev.querent.table.RawRow;
import dev.querent.table.ReadOptions;
import dev.querent.table.Source;
import dev.querent.table.TableException;
import dev.querent.table.TableLimits;
import dev.querent.table.UploadWarning;
import dev.querent.table.sheet.WorkbookSheet;
import dev.querent.text.Remedy;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** One sheet of an .xlsx workbook. */
public final class WorkbookSource implements Source {
    private static final String FORMAT = ".xlsx";

    private final Path file;
    private final Sample sheet;
    private final Header header;
    private final List<String> otherSheets;
    private final ReadOptions options;
    private final boolean toBeComputed;

    private record Sample(int index, String name, List<RawRow> rows) {}

    private WorkbookSource(
            Path file, Sample sheet, List<String> otherSheets, ReadOptions options, boolean toBeComputed) {
        this.otherSheets = otherSheets;
        this.options = options;
        this.toBeComputed = toBeComputed;
        this.file = file;
        this.sheet = sheet;
        this.header = Header.find(sheet.rows(), options);
    }

    public static WorkbookSource open(Path file, ReadOptions options, TableLimits limits) throws IOException {
        boolean toBeComputed = WorkbookGuard.check(file, limits);
        try (ReadableWorkbook workbook = workbook(file)) {
            List<Sheet> sheets = workbook.getSheets().toList();
            String wanted = options.sheet();
            Sample sheet =
                    wanted != null ? sample(workbook, named(sheets, wanted)) : onlyTable(workbook, sheets, options);
            List<String> others = sheets.stream()
                    .filter(other -> wanted == null && other.getIndex() != sheet.index())
                    .map(other -> String.valueOf(other.getName()))
                    .filter(name -> !name.equals(WorkbookSheet.GUIDE))
                    .toList();
            return new WorkbookSource(file, sheet, others, options, toBeComputed);
        }
    }

    private static ReadableWorkbook workbook(Path file) {
        return Guarded.read(FORMAT, () -> new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true)));
    }

    private static Sheet named(List<Sheet> sheets, String wanted) {
        List<String> names =
                sheets.stream().map(sheet -> String.valueOf(sheet.getName())).toList();
        int index = ColumnNames.indexOf(names, wanted);
        index = index < 0 && wanted.matches("\\d{1,5}") ? Integer.parseInt(wanted) - 1 : index;
        if (index < 0 || index >= sheets.size()) {
            throw TableException.invalid("The workbook has no sheet '" + Cells.abbreviate(wanted) + "'.")
                    .mendedBy("sheet_not_found", oneOf(names));
        }
        return sheets.get(index);
    }

    /** Passes over hidden and empty sheets, and over notes beside the one sheet that has the expected columns. */
    private static Sample onlyTable(ReadableWorkbook workbook, List<Sheet> sheets, ReadOptions options) {
        var filled = new ArrayList<Sample>();
        var expected = new ArrayList<Sample>();
        var wide = new ArrayList<Sample>();
        for (Sheet sheet : sheets) {
            List<RawRow> rows =
                    sheet.getVisibility() == SheetVisibility.VISIBLE && !WorkbookSheet.GUIDE.equals(sheet.getName())
                            ? sample(workbook, sheet).rows()
                            : List.of();
            if (!rows.isEmpty()) {
                var found = new Sample(sheet.getIndex(), String.valueOf(sheet.getName()), List.of());
                RawRow header = Header.locate(rows, options);
                filled.add(found);
                if (header != null && header.namesAny(options.expectedColumns())) {
                    expected.add(found);
                }
                if (header != null && header.span() > 1) {
                    wide.add(found);
                }
            }
        }
        List<Sample> candidates = !expected.isEmpty() ? expected : !wide.isEmpty() ? wide : filled;
        if (candidates.size() != 1) {
            throw candidates.isEmpty()
                    ? TableException.unreadable("The workbook has no visible sheet with rows.")
                            .mendedBy(
                                    "sheet_not_found",
                                    oneOf(sheets.stream().map(Sheet::getName).toList()))
                    : TableException.invalid("Several sheets hold a table.")
                            .mendedBy(
                                    "several_sheets",
                                    oneOf(candidates.stream().map(Sample::name).toList()));
        }
        return sample(workbook, sheets.get(candidates.get(0).index()));
    }

    private static Remedy oneOf(List<String> sheets) {
        return new Remedy("sheet", sheets, "Choose one of " + sheets + " with the parameter sheet.");
    }

    private static Sample sample(ReadableWorkbook workbook, Sheet sheet) {
        var rows = new ArrayList<RawRow>();
        read(workbook, sheet, row -> {
            if (row.span() > 0) {
                rows.add(row);
            }
            return rows.size() < Header.SAMPLE_ROWS;
        });
        return new Sample(sheet.getIndex(), String.valueOf(sheet.getName()), rows);
    }

    private static WorkbookCells read(ReadableWorkbook workbook, Sheet sheet, Predicate<RawRow> visitor) {
        var cells = new WorkbookCells(workbook.isDate1904());
        try (var stream = Guarded.read(FORMAT, sheet::openStream)) {
            var rows = stream.iterator();
            boolean more = true;
            while (more && Guarded.read(FORMAT, rows::hasNext)) {
                more = visitor.test(Guarded.read(FORMAT, () -> cells.read(rows.next())));
            }
        }
        return cells;
    }

    @Override
    public void walk(Consumer<RawRow> visitor) throws IOException {
        try (ReadableWorkbook workbook = workbook(file)) {
            WorkbookCells cells =
                    read(workbook, workbook.getSheet(sheet.index()).orElseThrow(), row -> {
                        if (header.admits(row)) {
                            visitor.accept(row);
                        }
                        return true;
                    });
            List<String> columns = ColumnNames.completed(names());
            List<String> uncomputed = cells.withZerosAlone()
                    .filter(column -> toBeComputed && column < columns.size())
                    .mapToObj(columns::get)
                    .filter(options::keeps)
                    .toList();
            if (!uncomputed.isEmpty()) {
                throw TableException.invalid(
                                "The formulas under " + Cells.list(uncomputed)
                                        + " have never been worked out, and would all read as 0. Open the workbook in a spreadsheet, let it calculate, and save it again.")
                        .mendedBy(
                                "formulas_not_computed", Remedy.of("columns", "Or name the other columns in columns."));
            }
        }
    }

    @Override
    public List<String> names() {
        return header.columns();
    }

    @Override
    public Layout layout() {
        return new Layout("xlsx", null, null, sheet.name(), header.number());
    }

    @Override
    public List<UploadWarning> warnings() {
        var warnings = new ArrayList<>(header.warnings());
        if (!otherSheets.isEmpty()) {
            warnings.add(UploadWarning.of(
                    "sheets_passed_over",
                    "The sheet '%s' was read, and not %s.".formatted(sheet.name(), Cells.list(otherSheets)),
                    new Remedy("sheet", otherSheets, "For another, pass sheet.")));
        }
        return warnings;
    }
}
