package dev.querent.table;

import dev.querent.table.csv.DelimitedSource;
import dev.querent.table.excel.WorkbookSource;
import dev.querent.table.json.ExtractingSource;
import dev.querent.table.json.JsonLayouts;
import dev.querent.table.parquet.ParquetSource;
import dev.querent.text.Remedy;
import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Tells a file's format from its first bytes. */
final class Formats {
    private static final int HEAD_LENGTH = 4096;
    private static final Pattern JSON = Pattern.compile(
            "\\s*+(\\{\\s*+[\"}]|\\[\\s*+[{\\]]|\\[\\s*+\\[\\s*+(\"|[^\\[\\]]*+]\\s*+,\\s*+\\[|-?\\d[^\\[\\]]*+$)|\\[\\s*+$)");
    private static final Pattern MARKUP = Pattern.compile("(?i)\\s*+<(\\?xml|!doctype|html)");
    private static final Pattern PYTHON = Pattern.compile("\\s*+\\[?\\s*+\\{\\s*+'[^']*+':");
    private static final Pattern COMMENT = Pattern.compile("\\s*+(//|/\\*|\\*|#|```|$)");
    private static final Pattern JSON_START =
            Pattern.compile("\\s*+(\\[\\s*+)?(\\{\\s*+\"[^\"]++\"\\s*+:|[\\[{]\\s*+$)");
    private static final Pattern JSON_ROW =
            Pattern.compile("\\[?\\{\\s*+\"[^\"]++\"\\s*+:[^\\t]*,\\s*+\"[^\\t]*}[,\\]]?");
    private static final int LINES_BEFORE_JSON = 20;
    private static final String FORMATS = "Send CSV, JSON, JSON Lines, .xlsx or Parquet, plain or as gzip or zip.";

    private Formats() {}

    /** The rows and columns that the selection asks for, and perhaps more columns. */
    static Source open(Payload payload, ReadOptions options, Selection selection, TableLimits limits)
            throws IOException {
        Source source = detect(payload, options, selection, limits);
        if (!selection.extractions().isEmpty()) {
            source = new ExtractingSource(source, selection.extractions(), limits);
        }
        for (var condition : selection.conditions().entrySet()) {
            source = new FilteredSource(source, condition.getKey(), condition.getValue());
        }
        return source;
    }

    private static Source detect(Payload payload, ReadOptions options, Selection selection, TableLimits limits)
            throws IOException {
        OtherFormats.refuse(payload);
        if (payload.startsWith('P', 'K', 3, 4)) {
            return WorkbookSource.open(payload.file(), options, limits);
        }
        if (payload.startsWith('P', 'A', 'R', '1', 0x15) || payload.startsWith('P', 'A', 'R', '1', 0x19)) {
            return ParquetSource.open(payload.file(), selection, limits);
        }
        TextFile text = TextFile.of(payload, options.encoding());
        String head = head(text);
        if (head.isBlank() && head.length() < HEAD_LENGTH) {
            throw TableException.unreadable("The file is empty.")
                    .mendedBy("file_empty", Remedy.of("file", "With curl, send it as --data-binary @items.csv"));
        }
        if (MARKUP.matcher(head).lookingAt()) {
            throw notATable();
        }
        boolean calledJson = payload.contentType().toLowerCase(Locale.ROOT).contains("json");
        String start = head.stripLeading();
        if (JSON.matcher(head).lookingAt() || (calledJson && (start.startsWith("[") || start.startsWith("{")))) {
            return new JsonLayouts(payload, text, options, selection, limits).open(start);
        }
        if (options.delimiter() == null) {
            refuseNearJson(head);
        }
        Source csv = DelimitedSource.open(text, options, limits);
        if (calledJson && csv.names().size() < 2) {
            throw TableException.unreadable("The body is not JSON. Send an array of objects, or an object a line.");
        }
        return csv;
    }

    /** As CSV these would give nonsense, or a refusal that misses the cause. */
    private static void refuseNearJson(String head) {
        if (PYTHON.matcher(head).lookingAt()) {
            throw TableException.unreadable(
                    "This is how Python prints a dict, and not JSON. Write the file with json.dumps, or as CSV.");
        }
        List<String> lines = head.lines().limit(LINES_BEFORE_JSON).toList();
        boolean commentsOnly = true;
        for (int i = 1; i < lines.size(); i++) {
            commentsOnly &= COMMENT.matcher(lines.get(i - 1)).lookingAt();
            String line = lines.get(i).strip();
            if (commentsOnly
                    ? JSON_START.matcher(line).lookingAt()
                    : JSON_ROW.matcher(line).matches()) {
                String message = "line 1 is not JSON, but line " + (i + 1)
                        + " is. JSON has no comments or titles: remove what stands above that line.";
                throw TableException.at(
                        TableException.Kind.UNREADABLE, List.of(new CellError(1, null, lines.get(0), message)));
            }
        }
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
