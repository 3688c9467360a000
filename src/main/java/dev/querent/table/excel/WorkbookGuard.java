package dev.querent.table.excel;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.querent.table.Guarded;
import dev.querent.table.Payload;
import dev.querent.table.TableException;
import dev.querent.table.TableLimits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Unpacks a workbook once without keeping it, and refuses one that would exhaust the reader's time or memory. */
final class WorkbookGuard {
    private static final Pattern TO_BE_COMPUTED = Pattern.compile("fullCalcOnLoad=[\"'](1|true)");
    private static final int MAX_ENTRIES = 10_000;

    /** A cell reference with four letters is past the last column, XFD; the reader would pad the row up to it. */
    private static final int MAX_COLUMN_LETTERS = 3;

    private final TableLimits limits;
    private final long maxBytes;
    private long total;
    private long held;

    private WorkbookGuard(TableLimits limits, long packedBytes) {
        this.limits = limits;
        this.maxBytes = limits.maxInflatedBytes(packedBytes);
    }

    /** Gives whether the workbook asks for its formulas to be worked out when it is opened. */
    static boolean check(Path file, TableLimits limits) {
        return Guarded.read(".xlsx", () -> {
            var guard = new WorkbookGuard(limits, Files.size(file));
            try (var zip = new ZipFile(file.toFile())) {
                if (zip.getEntry("[Content_Types].xml") == null || zip.size() > MAX_ENTRIES) {
                    throw TableException.unreadable(
                            "This document is not an .xlsx workbook. Save the sheet as .xlsx or CSV.");
                }
                for (ZipEntry entry : Collections.list(zip.entries())) {
                    String name = entry.getName();
                    if (name.endsWith(".xml") || name.endsWith(".rels")) {
                        guard.scan(zip, entry);
                    }
                }
                ZipEntry book = zip.getEntry("xl/workbook.xml");
                try (InputStream in = book == null ? InputStream.nullInputStream() : zip.getInputStream(book)) {
                    return TO_BE_COMPUTED
                            .matcher(new String(in.readAllBytes(), UTF_8))
                            .find();
                }
            }
        });
    }

    private void scan(ZipFile zip, ZipEntry entry) throws IOException {
        boolean sheet = entry.getName().contains("worksheets/");
        boolean inMemory = entry.getName().matches("(?i).*(sharedStrings|styles|workbook)[^/]*");
        var buffer = new byte[1 << 16];
        long sinceRow = 0;
        int recent = 0;
        int letters = -1;
        try (InputStream in = zip.getInputStream(entry)) {
            for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
                count(read, inMemory);
                for (int i = 0; sheet && i < read; i++) {
                    byte b = buffer[i];
                    letters = letters >= 0 && b >= 'A' && b <= 'Z' ? letters + 1 : -1;
                    recent = recent << 8 | (b & 0xff);
                    letters = recent == (' ' << 24 | 'r' << 16 | '=' << 8 | '"') ? 0 : letters;
                    sinceRow = (recent & 0xffffff) == ('o' << 16 | 'w' << 8 | '>') ? 0 : sinceRow + 1;
                    if (letters > MAX_COLUMN_LETTERS || sinceRow > 4L * limits.maxRowLength()) {
                        throw TableException.tooLarge("A row of the workbook is too long. Shorten it, or send CSV.");
                    }
                }
            }
        }
    }

    private void count(int bytes, boolean inMemory) {
        total += bytes;
        held += inMemory ? bytes : 0;
        if (total > maxBytes) {
            throw Payload.inflatesTooFar(maxBytes);
        }
        if (held > limits.maxMemoryBytes()) {
            throw TableException.tooLarge("The workbook's text needs more than " + limits.maxMemoryBytes()
                    + " bytes of memory. Save the sheet as CSV, which has no such limit.");
        }
    }
}
