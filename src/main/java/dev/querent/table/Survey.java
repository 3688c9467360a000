package dev.querent.table;

import dev.querent.table.ColumnReader.Demand;
import dev.querent.table.TableException.Kind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The first pass over a file: it enforces the limits and learns how to read each column. */
final class Survey {
    private final Source source;
    private final ReadOptions options;
    private final TableLimits limits;
    private final @Nullable DecimalMark chosen;
    private final List<ColumnReader> readers = new ArrayList<>();
    private int rows;
    private @Nullable RawRow last;

    private Survey(Source source, ReadOptions options, TableLimits limits) {
        this.source = source;
        this.options = options;
        this.limits = limits;
        this.chosen = DecimalMark.parse(options.decimal());
    }

    static Survey of(Source source, ReadOptions options, TableLimits limits) throws IOException {
        var survey = new Survey(source, options, limits);
        survey.addNewColumns();
        source.walk(survey::visit);
        survey.addNewColumns();
        survey.settle();
        return survey;
    }

    private void addNewColumns() {
        List<String> names = source.names();
        if (names.size() > limits.maxColumns()) {
            throw TableException.tooLarge(
                    "The file has more than " + limits.maxColumns() + " columns. Leave out those that are not needed.");
        }
        if (names.size() == readers.size()) {
            return;
        }
        Set<Integer> text = positions(names, options.textColumns());
        Set<Integer> numbers = positions(names, options.numberColumns());
        Demand others = options.expectedColumns().contains(ReadOptions.ALL_OTHERS) ? Demand.TEXT : Demand.NONE;
        for (int i = readers.size(); i < names.size(); i++) {
            Demand demand = text.contains(i) ? Demand.TEXT : numbers.contains(i) ? Demand.NUMBERS : others;
            readers.add(new ColumnReader(names.get(i).isEmpty() ? "column" + (i + 1) : names.get(i), demand, chosen));
        }
    }

    private static Set<Integer> positions(List<String> names, @Nullable List<String> wanted) {
        return wanted == null
                ? Set.of()
                : wanted.stream().map(name -> ColumnNames.indexOf(names, name)).collect(Collectors.toSet());
    }

    private void visit(RawRow row) {
        if (++rows > limits.maxRows()) {
            throw TableException.tooLarge(
                    "The file has more than " + limits.maxRows() + " rows. Send a uniform sample of them.");
        }
        addNewColumns();
        last = row;
        String[] cells = row.cells();
        for (int i = Math.min(cells.length, readers.size()) - 1; i >= 0; i--) {
            ColumnReader reader = readers.get(i);
            if (cells[i].length() > limits.maxCellLength()) {
                String message = "the cell is longer than " + limits.maxCellLength() + " characters. Shorten it.";
                throw TableException.at(
                        Kind.TOO_LARGE, List.of(new CellError(row.number(), reader.name(), cells[i], message)));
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
            throw TableException.invalid(errors.subList(0, Math.min(errors.size(), TableException.MAX_ERRORS)));
        }
    }

    /** The positions in the file of the columns that have a name or any content. */
    int[] keptColumns() {
        return IntStream.range(0, readers.size())
                .filter(i -> !source.names().get(i).isEmpty() || readers.get(i).filled())
                .toArray();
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
