package dev.querent.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import tools.jackson.databind.json.JsonMapper;

/** Reads bytes as a table, for tests. */
final class Sheets {
    static final ReadOptions WITH_ID = ReadOptions.DETECT.withTextColumns("id");

    /** @param rows the header, then each row */
    record Read(List<List<String>> rows, List<Integer> numbers, Detected detected, List<UploadWarning> warnings) {
        /** The header and the rows, each with bars between its cells. */
        List<String> lines() {
            return rows.stream().map(row -> String.join("|", row)).toList();
        }

        List<String> codes() {
            return warnings.stream().map(UploadWarning::code).toList();
        }

        List<String> column(String name) {
            int index = rows.get(0).indexOf(name);
            return rows.stream().skip(1).map(row -> row.get(index)).toList();
        }
    }

    private Sheets() {}

    static Read read(String text) {
        return read(text, WITH_ID);
    }

    static Read read(String text, ReadOptions options) {
        return read(text.getBytes(UTF_8), null, options, TableLimits.DEFAULT);
    }

    /** Single quotes stand for double ones. */
    static Read json(String text, ReadOptions options) {
        return read(text.replace('\'', '"'), options);
    }

    static Read json(String text) {
        return json(text, WITH_ID);
    }

    static Read read(byte[] bytes) {
        return read(bytes, null, WITH_ID, TableLimits.DEFAULT);
    }

    static Read read(byte[] bytes, String contentType, ReadOptions options, TableLimits limits) {
        try {
            Path file = Files.write(Files.createTempFile("sheet", null), bytes);
            try (Table table = Table.open(file, contentType, options, null, null, limits)) {
                var rows = new ArrayList<List<String>>();
                var numbers = new ArrayList<Integer>();
                rows.add(table.columns());
                table.forEach(row -> {
                    rows.add(row.cells());
                    numbers.add(row.number());
                });
                return new Read(rows, numbers, table.detected(), table.warnings());
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static TableException refusal(Runnable reading) {
        return org.junit.jupiter.api.Assertions.assertThrows(TableException.class, reading::run);
    }

    /** Options from a query string such as {@code decimal=comma}. */
    static ReadOptions option(String name, Object value) {
        return options(Map.of(name, value));
    }

    static ReadOptions options(Map<String, ?> parameters) {
        return JsonMapper.shared().convertValue(parameters, ReadOptions.class).withTextColumns("id");
    }

    static byte[] zip(Map<String, byte[]> parts) {
        var out = new ByteArrayOutputStream();
        try (var zip = new ZipOutputStream(out)) {
            for (var part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    static byte[] gzip(byte[] bytes) throws IOException {
        var packed = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    static byte[] resource(String name) throws IOException {
        try (InputStream in = Sheets.class.getResourceAsStream("/table/" + name)) {
            return in.readAllBytes();
        }
    }
}
