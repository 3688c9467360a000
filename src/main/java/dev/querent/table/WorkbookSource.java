package dev.querent.table;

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
final class WorkbookSource implements Source {
    private static final String FORMAT = ".xlsx";

    private final Path file;
    private final Sample sheet;
    private final Header header;
    private final List<String> otherSheets;

    private record Sample(int index, String name, List<RawRow> rows) {}

    private WorkbookSource(Path file, Sample sheet, List<String> otherSheets, ReadOptions options) {
        this.otherSheets = otherSheets;
        this.file = file;
        this.sheet = sheet;
        this.header = Header.find(sheet.rows(), options);
    }

    static WorkbookSource open(Path file, ReadOptions options, TableLimits limits) throws IOException {
        WorkbookGuard.check(file, limits);
        try (ReadableWorkbook workbook = workbook(file)) {
            List<Sheet> sheets = workbook.getSheets().toList();
            String wanted = options.sheet();
            Sample sheet =
                    wanted != null ? sample(workbook, named(sheets, wanted)) : onlyTable(workbook, sheets, options);
            List<String> others = sheets.stream()
                    .filter(other -> wanted == null && other.getIndex() != sheet.index())
                    .map(other -> String.valueOf(other.getName()))
                    .toList();
            return new WorkbookSource(file, sheet, others, options);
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
            throw TableException.invalid(
                    "The workbook has no sheet '" + Cells.abbreviate(wanted) + "'. Pass one of " + names + ".");
        }
        return sheets.get(index);
    }

    /** Passes over hidden and empty sheets, and over notes beside the one sheet that has the expected columns. */
    private static Sample onlyTable(ReadableWorkbook workbook, List<Sheet> sheets, ReadOptions options) {
        var filled = new ArrayList<Sample>();
        var expected = new ArrayList<Sample>();
        var wide = new ArrayList<Sample>();
        for (Sheet sheet : sheets) {
            List<RawRow> rows = sheet.getVisibility() == SheetVisibility.VISIBLE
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
                    ? TableException.unreadable(
                            "The workbook has no visible sheet with rows. Pass sheet for a hidden one.")
                    : TableException.invalid("Several sheets hold a table: "
                            + candidates.stream().map(Sample::name).toList()
                            + ". Choose one with the parameter sheet.");
        }
        return sample(workbook, sheets.get(candidates.get(0).index()));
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

    private static void read(ReadableWorkbook workbook, Sheet sheet, Predicate<RawRow> visitor) {
        var cells = new WorkbookCells(workbook.isDate1904());
        try (var stream = Guarded.read(FORMAT, sheet::openStream)) {
            var rows = stream.iterator();
            boolean more = true;
            while (more && Guarded.read(FORMAT, rows::hasNext)) {
                more = visitor.test(Guarded.read(FORMAT, () -> cells.read(rows.next())));
            }
        }
    }

    @Override
    public void walk(Consumer<RawRow> visitor) throws IOException {
        try (ReadableWorkbook workbook = workbook(file)) {
            read(workbook, workbook.getSheet(sheet.index()).orElseThrow(), row -> {
                if (header.admits(row)) {
                    visitor.accept(row);
                }
                return true;
            });
        }
    }

    @Override
    public List<String> names() {
        return header.columns();
    }

    @Override
    public Layout layout() {
        return new Layout("xlsx", null, null, sheet.name(), header.row().number());
    }

    @Override
    public List<UploadWarning> warnings() {
        var warnings = new ArrayList<>(header.warnings());
        if (!otherSheets.isEmpty()) {
            warnings.add(new UploadWarning(
                    "sheets_passed_over",
                    "The sheet '%s' was read, and not %s. For another, pass sheet."
                            .formatted(sheet.name(), Cells.list(otherSheets))));
        }
        return warnings;
    }
}
