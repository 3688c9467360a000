package dev.querent.table.csv;

import static java.util.Objects.requireNonNull;

import dev.querent.table.CellError;
import dev.querent.table.Cells;
import dev.querent.table.ColumnNames;
import dev.querent.table.Header;
import dev.querent.table.RawRow;
import dev.querent.table.ReadOptions;
import dev.querent.table.Source;
import dev.querent.table.TableException;
import dev.querent.table.TableLimits;
import dev.querent.table.TextFile;
import dev.querent.table.UploadWarning;
import dev.querent.text.Remedy;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Delimited text. */
public final class DelimitedSource implements Source {
    private static final String DELIMITERS = ",;\t|";
    private static final int SAMPLE_CHARACTERS = 1 << 20;
    private static final int HEAD_CHARACTERS = 1 << 16;

    private final TextFile text;
    private final CsvDialect dialect;
    private final Header header;
    private final boolean shortRows;
    private final TableLimits limits;

    private DelimitedSource(TextFile text, Trial trial, boolean quoted, ReadOptions options, TableLimits limits) {
        this.text = text;
        this.dialect = trial.dialect();
        Header found = Header.find(trial.sample(), options);
        this.header = quoted && hasRowNames(trial.sample(), options) ? found.afterRowNames() : found;
        this.shortRows = Boolean.TRUE.equals(options.shortRows());
        this.limits = limits;
    }

    /** Tries each delimiter on the first rows, and keeps the one that gives the most regular table. */
    public static DelimitedSource open(TextFile text, ReadOptions options, TableLimits limits) throws IOException {
        String head = head(text);
        Character declared = CsvDialect.declaredIn(head.lines().findFirst().orElse(""));
        String candidates = options.delimiter() != null
                ? String.valueOf(CsvDialect.named(options.delimiter()))
                : declared != null ? declared.toString() : DELIMITERS;
        Trial best = null;
        for (int i = 0; i < candidates.length(); i++) {
            char delimiter = candidates.charAt(i);
            boolean padded = delimiter != ' ' && hasPaddedQuote(head, delimiter);
            Trial trial = Trial.of(
                    text,
                    new CsvDialect(delimiter, padded, CsvDialect.WHITESPACE.equalsIgnoreCase(options.delimiter())),
                    declared != null,
                    options,
                    limits);
            best = best == null || trial.score() > best.score() ? trial : best;
        }
        TableException fault = requireNonNull(best).fault();
        if (fault != null) {
            throw fault;
        }
        if (options.delimiter() == null && isPartedBySpaces(best.sample())) {
            throw TableException.invalid(
                            "The file has one column, whose rows look like several with spaces between them.")
                    .mendedBy(
                            "delimiter_in_doubt",
                            Remedy.of(
                                    "delimiter",
                                    "If they are, pass delimiter=whitespace, with headerRow=0 if it has no header; if not, pass delimiter=comma.",
                                    CsvDialect.WHITESPACE,
                                    "comma"));
        }
        boolean quoted = head.lines().limit(2).allMatch(line -> line.startsWith("\""));
        return new DelimitedSource(text, best, quoted, options, limits);
    }

    /** Every row has the same number of words, and in one place always a number. Above two words, the first row may be a header. */
    private static boolean isPartedBySpaces(List<RawRow> sample) {
        if (sample.size() < 3 || sample.stream().anyMatch(row -> row.span() > 1)) {
            return false;
        }
        List<String[]> words = sample.stream()
                .map(row -> row.cell(0).strip().split("\\s+", -1))
                .toList();
        int width = words.get(0).length;
        return width > 1
                && words.stream().allMatch(row -> row.length == width)
                && IntStream.range(0, width)
                        .anyMatch(place -> words.stream()
                                .skip(width > 2 ? 1 : 0)
                                .allMatch(row -> Cells.resemblesNumber(row[place])));
    }

    /** R's {@code write.table} quotes each row's number, and leaves no place for it in the header. */
    private static boolean hasRowNames(List<RawRow> sample, ReadOptions options) {
        RawRow header = sample.get(0);
        double previous = 0;
        for (RawRow row : sample.subList(1, sample.size())) {
            double number = Cells.number(row.cell(0));
            if (row.cells().length != header.cells().length + 1
                    || row.span() <= header.span()
                    || !(number > previous)) {
                return false;
            }
            previous = number;
        }
        return previous > 0 && options.headerRow() == null;
    }

    private static String head(TextFile text) throws IOException {
        try (Reader reader = text.open()) {
            var head = new char[HEAD_CHARACTERS];
            return new String(head, 0, Math.max(0, reader.read(head)));
        }
    }

    /** Whether a quote outside any quoted cell follows a delimiter and a space, as in {@code 1, "a, b"}. */
    private static boolean hasPaddedQuote(String head, char delimiter) {
        boolean quoted = false;
        for (int i = head.indexOf('"'); i >= 0; i = head.indexOf('"', i + 1)) {
            if (quoted ? head.startsWith(" " + delimiter, i + 1) : head.startsWith(delimiter + " ", i - 2)) {
                return true;
            }
            quoted = !quoted;
        }
        return false;
    }

    /** The first rows under one dialect. */
    private record Trial(
            CsvDialect dialect,
            List<RawRow> sample,
            @Nullable TableException fault,
            double score) {
        static Trial of(
                TextFile text, CsvDialect dialect, boolean skipFirstLine, ReadOptions options, TableLimits limits)
                throws IOException {
            var sample = new ArrayList<RawRow>();
            var characters = new AtomicLong();
            TableException fault = null;
            try {
                dialect.split(text, limits, row -> {
                    if (row.span() > 0 && !(skipFirstLine && row.number() == 1)) {
                        sample.add(row);
                        characters.addAndGet(Stream.of(row.cells())
                                .mapToLong(cell -> cell.length() + 1L)
                                .sum());
                    }
                    return sample.size() < Header.SAMPLE_ROWS && characters.get() < SAMPLE_CHARACTERS;
                });
            } catch (TableException e) {
                fault = e;
            }
            return new Trial(dialect, sample, fault, score(sample, options));
        }

        /** An expected name counts most, then a header of several cells, then rows of its length, then its width. */
        private static double score(List<RawRow> sample, ReadOptions options) {
            RawRow header = sample.isEmpty() ? null : Header.locate(sample, options);
            if (header == null) {
                return -1;
            }
            int width = header.span();
            long fitting = sample.stream()
                    .filter(row ->
                            row.number() >= header.number() && row.cells().length >= width && row.span() <= width)
                    .count();
            double regularity =
                    width > 1 && !isStray(header, sample) ? 1 + (double) fitting / sample.size() + width * 1e-7 : 0;
            return (header.namesAny(options.expectedColumns()) ? 4 : 0) + regularity;
        }

        /** In one column of texts, the first that holds a delimiter looks like a header below a title, but no table follows it. */
        private static boolean isStray(RawRow header, List<RawRow> sample) {
            List<RawRow> below = sample.subList(sample.indexOf(header) + 1, sample.size());
            return header.number() > sample.get(0).number()
                    && 2 * below.stream().filter(row -> row.cells().length > 1).count() < below.size();
        }
    }

    @Override
    public void walk(Consumer<RawRow> visitor) throws IOException {
        int width = names().size();
        dialect.split(text, limits, row -> {
            if (header.admits(row)) {
                if (row.cells().length < width && !shortRows) {
                    throw tooShort(row);
                }
                visitor.accept(row);
            }
            return true;
        });
    }

    private TableException tooShort(RawRow row) {
        if (row.cell(0).startsWith("```")) {
            return TableException.at(
                    TableException.Kind.INVALID,
                    row.number(),
                    "this closes a block of Markdown. Remove it, and the line that opens the block.");
        }
        int length = row.cells().length;
        String message = "the row ends after " + length + " of " + names().size()
                + " cells. If the file was cut short, send it again.";
        return TableException.invalid(List.of(new CellError(
                        row.number(), ColumnNames.completed(names()).get(length), null, message)))
                .mendedBy(
                        "row_too_short",
                        Remedy.of("shortRows", "To read the missing cells as blank, pass shortRows=true.", "true"));
    }

    @Override
    public List<String> names() {
        return header.columns();
    }

    @Override
    public Layout layout() {
        return new Layout(
                "csv",
                text.charset().name(),
                dialect.runs() ? CsvDialect.WHITESPACE : String.valueOf(dialect.delimiter()),
                null,
                header.number());
    }

    @Override
    public List<UploadWarning> warnings() {
        return header.warnings();
    }
}
