package dev.querent.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** A zip archive that holds one table, perhaps beside a note or what an operating system adds. */
final class ZipArchive {
    private static final Pattern CLUTTER = Pattern.compile("(?is)(.*/)?(__MACOSX/.*|\\.[^/]*|Thumbs\\.db)");
    private static final Pattern TABLE = Pattern.compile("(?is).*\\.(csv|tsv|jsonl?|ndjson|xlsx|parquet)(\\.gz)?");

    private ZipArchive() {}

    /**
     * Unpacks the table.
     *
     * @return the names of the other files; null if the archive is a workbook, and nothing was unpacked
     */
    static @Nullable List<String> unpack(Path from, Payload.Inflating into) throws IOException {
        // Any name decodes as Latin-1; one that is marked as UTF-8 is still read so.
        try (var zip = new ZipFile(from.toFile(), ISO_8859_1)) {
            if (zip.getEntry("[Content_Types].xml") != null || zip.getEntry("mimetype") != null) {
                return null;
            }
            List<String> files = zip.stream()
                    .filter(entry -> !entry.isDirectory())
                    .map(ZipEntry::getName)
                    .filter(name -> !CLUTTER.matcher(name).matches())
                    .toList();
            List<String> tables = files.size() == 1
                    ? files
                    : files.stream().filter(TABLE.asMatchPredicate()).toList();
            if (tables.size() != 1) {
                throw TableException.unreadable(
                        files.isEmpty()
                                ? "The zip archive holds no file. Send the table itself."
                                : "The zip archive holds " + Cells.list(files)
                                        + ". Unpack it, and send one table at a time.");
            }
            ZipEntry table = zip.getEntry(tables.get(0));
            try (var in = new CheckedInputStream(zip.getInputStream(table), new CRC32())) {
                into.copy(in);
                if (in.getChecksum().getValue() != table.getCrc()) {
                    throw new ZipException("Checksum");
                }
            }
            return files.stream().filter(name -> !tables.contains(name)).toList();
        }
    }
}
