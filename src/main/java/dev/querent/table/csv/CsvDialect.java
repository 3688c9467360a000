package dev.querent.table.csv;

import static java.util.Objects.requireNonNullElse;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import de.siegmar.fastcsv.reader.StringArrayHandler;
import dev.querent.table.Cells;
import dev.querent.table.RawRow;
import dev.querent.table.TableException;
import dev.querent.table.TableException.Kind;
import dev.querent.table.TableLimits;
import dev.querent.table.TextFile;
import java.io.IOException;
import java.util.Iterator;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A way to split text into cells.
 *
 * @param padded whether spaces may stand between a delimiter and a quote, which takes a slower parser
 * @param runs whether any run of spaces and tabs is one delimiter
 */
record CsvDialect(char delimiter, boolean padded, boolean runs) {
    static final String WHITESPACE = "whitespace";

    private static final Pattern SEPARATOR_LINE = Pattern.compile("(?i)\"?sep=(.)\"?[,;\t ]*");

    /** The most cells that the parser, or a spreadsheet, takes in a row. */
    private static final int MAX_CELLS = 16_384;

    /** Hands over rows, empty ones too, for as long as the visitor returns true. */
    void split(TextFile text, TableLimits limits, Predicate<RawRow> visitor) throws IOException {
        var handler = StringArrayHandler.of(builder ->
                builder.maxFields(MAX_CELLS).maxFieldSize(limits.maxRowLength()).maxRecordSize(limits.maxRowLength()));
        try (CsvReader<String[]> reader = CsvReader.builder()
                .fieldSeparator(delimiter)
                .skipEmptyLines(false)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .allowUnclosedQuote(false)
                .trimWhitespacesAroundQuotes(padded)
                .maxBufferSize(limits.maxRowLength())
                .build(handler, runs ? new SingleSpaces(text.open()) : text.open())) {
            Iterator<String[]> rows = reader.iterator();
            int number = 1;
            while (hasNext(rows, number, limits) && visitor.test(new RawRow(number, rows.next(), null))) {
                number++;
            }
        }
    }

    private static boolean hasNext(Iterator<String[]> rows, int number, TableLimits limits) {
        try {
            return rows.hasNext();
        } catch (CsvParseException e) {
            // The parser tells a limit from a fault of syntax only in its words.
            String cause = String.valueOf(requireNonNullElse(e.getCause(), e).getMessage());
            if (cause.contains("max") || cause.contains("Max")) {
                throw TableException.at(
                        Kind.TOO_LARGE,
                        number,
                        "the row has more than " + limits.maxRowLength() + " characters or " + limits.maxColumns()
                                + " cells. Shorten it, or close a quote that was left open.");
            }
            throw TableException.at(
                    Kind.UNREADABLE,
                    number,
                    "a quoted cell is not closed, or goes on after its closing quote. Close it, and write a quote inside a cell as two.");
        }
    }

    /** The delimiter that Excel's first line {@code sep=;} names, if the file has one. */
    static @Nullable Character declaredIn(String line) {
        Matcher matcher = SEPARATOR_LINE.matcher(line);
        return matcher.matches() && isUsable(matcher.group(1).charAt(0))
                ? matcher.group(1).charAt(0)
                : null;
    }

    static char named(String option) {
        return switch (option.toLowerCase(Locale.ROOT)) {
            case "comma" -> ',';
            case "semicolon" -> ';';
            case "tab", "\\t" -> '\t';
            case "pipe" -> '|';
            case "space", WHITESPACE -> ' ';
            default -> {
                if (option.length() != 1 || !isUsable(option.charAt(0))) {
                    throw TableException.invalid("delimiter is '" + Cells.abbreviate(option)
                            + "'. Pass comma, semicolon, tab, pipe, whitespace or one character.");
                }
                yield option.charAt(0);
            }
        };
    }

    private static boolean isUsable(char delimiter) {
        return "\"#\r\n".indexOf(delimiter) < 0;
    }
}
