package dev.querent.table;

import dev.querent.table.TableException.Kind;
import dev.querent.table.numbers.ColumnReader;
import dev.querent.table.numbers.ColumnReader.Demand;
import dev.querent.table.numbers.DecimalMark;
import dev.querent.text.Remedy;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The first pass over a file: it enforces the limits and learns how to read each column. */
public final class TableScan {
    private final Source source;
    private final ReadOptions options;
    private final Selection selection;
    private final TableLimits limits;
    private final @Nullable DecimalMark chosen;
    private final List<ColumnReader> readers = new ArrayList<>();
    private final BitSet unwanted = new BitSet();
    private int rows;
    private @Nullable RawRow last;

    private TableScan(Source source, ReadOptions options, Selection selection, TableLimits limits) {
        this.source = source;
        this.options = options;
        this.selection = selection;
        this.limits = limits;
        this.chosen = DecimalMark.parse(options.decimal());
    }

    static TableScan of(Source source, ReadOptions options, Selection selection, TableLimits limits)
            throws IOException {
        var survey = new TableScan(source, options, selection, limits);
        survey.addNewColumns();
        source.walk(survey::visit);
        survey.addNewColumns();
        survey.requireChosenColumns();
        survey.settle();
        return survey;
    }

    private void addNewColumns() {
        List<String> names = source.names();
        if (names.size() == readers.size()) {
            return;
        }
        Set<Integer> text = positions(names, options.textColumns());
        Set<Integer> numbers = positions(names, options.numberColumns());
        Demand others = options.expectedColumns().contains(ReadOptions.ALL_OTHERS) ? Demand.TEXT : Demand.NONE;
        for (int i = readers.size(); i < names.size(); i++) {
            Demand demand = text.contains(i) ? Demand.TEXT : numbers.contains(i) ? Demand.NUMBERS : others;
            String name = names.get(i).isEmpty() ? ColumnNames.ofPosition(i) : names.get(i);
            unwanted.set(i, !selection.keeps(name));
            readers.add(new ColumnReader(name, demand, chosen));
        }
        if (readers.size() - unwanted.cardinality() > limits.maxColumns()) {
            throw tooManyColumns(limits.maxColumns());
        }
    }

    public static TableException tooManyRows(TableLimits limits) {
        return TableException.tooLarge("The file has more than " + limits.maxRows() + " rows.")
                .mendedBy(
                        "too_many_rows",
                        Remedy.of(
                                "sample",
                                "Send a uniform sample of them, or for a pool, pass sample.",
                                String.valueOf(limits.maxRows())));
    }

    public static TableException tooManyColumns(int maxColumns) {
        return TableException.tooLarge("The file has more than " + maxColumns + " columns.")
                .mendedByFewerColumns();
    }

    private static Set<Integer> positions(List<String> names, @Nullable List<String> wanted) {
        return wanted == null
                ? Set.of()
                : wanted.stream().map(name -> position(names, name)).collect(Collectors.toSet());
    }

    private static int position(List<String> names, String name) {
        int unnamed = ColumnNames.unnamedPosition(name);
        return unnamed >= 0 && unnamed < names.size() && names.get(unnamed).isEmpty()
                ? unnamed
                : ColumnNames.indexOf(names, name);
    }

    /** The columns that a caller expects need not exist, but a mistyped one would be left out in silence. */
    private void requireChosenColumns() {
        List<String> names = ColumnNames.completed(source.names());
        for (String chosenName : Objects.requireNonNullElse(options.columns(), List.<String>of())) {
            String key = ColumnNames.key(chosenName);
            if (rows > 0
                    && !options.expectedColumns().contains(chosenName)
                    && names.stream().noneMatch(name -> Selection.isWithin(ColumnNames.key(name), key))) {
                throw TableException.invalid("columns: " + ColumnNames.absent(names, chosenName))
                        .mendedBy(
                                "column_absent",
                                Remedy.of(
                                        "columns",
                                        "Without columns and where, dryRun=true shows those that it has.",
                                        chosenName));
            }
        }
    }

    private void visit(RawRow row) {
        if (++rows > limits.maxRows()) {
            throw tooManyRows(limits);
        }
        addNewColumns();
        last = row;
        String[] cells = row.cells();
        for (int i = Math.min(cells.length, readers.size()) - 1; i >= 0; i--) {
            if (unwanted.get(i)) {
                continue;
            }
            ColumnReader reader = readers.get(i);
            if (cells[i].length() > limits.maxCellLength()) {
                String message = "the cell is longer than " + limits.maxCellLength()
                        + " characters.  Shorten it, or leave its column out.";
                throw TableException.at(
                                Kind.TOO_LARGE, List.of(new CellError(row.number(), reader.name(), cells[i], message)))
                        .mendedByFewerColumns();
            }
            reader.survey(row.number(), cells[i], row.isTyped(i));
        }
    }

    private void settle() {
        boolean point = readers.stream().anyMatch(ColumnReader::showsPoint);
        boolean comma = readers.stream().anyMatch(ColumnReader::showsComma);
        var errors = new ArrayList<CellError>();
        for (ColumnReader reader : readers) {
            errors.addAll(reader.settle(point, comma, source.layout().suggestsDecimalPoint()));
        }
        if (!errors.isEmpty()) {
            errors.sort(Comparator.comparingInt(CellError::row));
            var refusal = TableException.invalid(errors.subList(0, Math.min(errors.size(), TableException.MAX_ERRORS)));
            throw readers.stream().anyMatch(reader -> reader.doubts(errors.get(0)))
                    ? refusal.mendedBy(
                            "decimal_in_doubt",
                            Remedy.of(
                                    "decimal",
                                    "Pass decimal=point or decimal=comma, or name the column in textColumns.",
                                    "point",
                                    "comma"))
                    : refusal;
        }
    }

    /** The positions in the file of the columns that are wanted, and have a name or any content. */
    int[] keptColumns() {
        return IntStream.range(0, readers.size())
                .filter(i -> !unwanted.get(i))
                .filter(i -> !source.names().get(i).isEmpty() || readers.get(i).filled())
                .toArray();
    }

    List<UploadWarning> warnings() {
        var warnings = new ArrayList<>(source.warnings());
        for (int position : keptColumns()) {
            ColumnReader reader = readers.get(position);
            reader.warning().ifPresent(warnings::add);
            CellError unit = reader.firstWithUnit();
            if (unit != null) {
                String cell = String.valueOf(unit.value());
                warnings.add(new UploadWarning(
                        "units_removed",
                        "The numbers under '%s' were read without their unit: '%s' in row %d is %s."
                                .formatted(reader.name(), cell, unit.row(), reader.read(cell, false))));
            }
        }
        List<String> nameless = IntStream.of(keptColumns())
                .filter(position -> source.names().get(position).isEmpty())
                .mapToObj(ColumnNames::ofPosition)
                .toList();
        if (!nameless.isEmpty()) {
            warnings.add(new UploadWarning(
                    "columns_numbered",
                    "A column with no name is called after its position: " + Cells.list(nameless) + "."));
        }
        return warnings;
    }

    @Nullable
    RawRow lastRow() {
        return last;
    }

    ColumnReader reader(int position) {
        return readers.get(position);
    }

    Detected detected(boolean gzip) {
        boolean point = readers.stream().anyMatch(ColumnReader::showsPoint);
        boolean comma = readers.stream().anyMatch(ColumnReader::showsComma);
        DecimalMark mark = DecimalMark.shownBy(point, comma);
        String decimal = mark != null ? mark.word() : point ? "mixed" : null;
        Source.Layout layout = source.layout();
        return new Detected(
                layout.format(),
                gzip,
                layout.encoding(),
                layout.delimiter(),
                decimal,
                layout.sheet(),
                layout.headerRow(),
                rows);
    }
}
