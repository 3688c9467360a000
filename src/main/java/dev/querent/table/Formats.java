package dev.querent.table;

import java.io.IOException;
import java.io.Reader;
import java.util.Locale;
import java.util.regex.Pattern;

/** Tells a file's format from its first bytes. */
final class Formats {
    private static final int HEAD_LENGTH = 4096;
    private static final Pattern JSON = Pattern.compile("\\s*+(\\{\\s*+[\"}]|\\[\\s*+[{\\]]|\\[\\s*+$)");
    private static final Pattern MARKUP = Pattern.compile("(?i)\\s*+<(\\?xml|!doctype|html)");
    private static final String FORMATS = "Send CSV, JSON, JSON Lines, .xlsx or Parquet, plain or as gzip.";

    private Formats() {}

    static Source open(Payload payload, ReadOptions options, TableLimits limits) throws IOException {
        if (payload.startsWith('P', 'K', 3, 4)) {
            return WorkbookSource.open(payload.file(), options, limits);
        }
        if (payload.startsWith('P', 'A', 'R', '1', 0x15) || payload.startsWith('P', 'A', 'R', '1', 0x19)) {
            return ParquetSource.open(payload.file(), limits);
        }
        if (payload.startsWith(0xd0, 0xcf, 0x11, 0xe0)) {
            throw TableException.unreadable(
                    "This is an .xls workbook or one with a password. Save it as .xlsx with no password, or as CSV.");
        }
        if (payload.startsWith('%', 'P', 'D', 'F', '-')) {
            throw notATable();
        }
        TextFile text = TextFile.of(payload, options.encoding());
        String head = head(text);
        if (head.isBlank() && head.length() < HEAD_LENGTH) {
            throw TableException.unreadable("The file is empty. With curl, send it as --data-binary @items.csv");
        }
        if (MARKUP.matcher(head).lookingAt()) {
            throw notATable();
        }
        boolean calledJson = payload.contentType().toLowerCase(Locale.ROOT).contains("json");
        String start = head.stripLeading();
        if (JSON.matcher(head).lookingAt() || (calledJson && (start.startsWith("[") || start.startsWith("{")))) {
            return new JsonSource(text, start.startsWith("["), limits);
        }
        Source csv = DelimitedSource.open(text, options, limits);
        if (calledJson && csv.names().size() < 2) {
            throw TableException.unreadable("The body is not JSON. Send an array of objects, or an object a line.");
        }
        return csv;
    }

    static TableException notATable() {
        return TableException.unreadable("This file is not a table in a format that Querent reads. " + FORMATS);
    }

    private static String head(TextFile text) throws IOException {
        try (Reader reader = text.open()) {
            var head = new char[HEAD_LENGTH];
            return new String(head, 0, Math.max(0, reader.read(head)));
        }
    }
}
