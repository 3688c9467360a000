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
import tools.jackson.databind.json.JsonMapper;

/** Reads bytes as a table, for tests. */
final class Sheets {
    static final ReadOptions WITH_ID = ReadOptions.DETECT.withTextColumns("id");

    /** @param rows the header, then each row */
    record Read(List<List<String>> rows, List<Integer> numbers, Detected detected) {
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

    static Read read(byte[] bytes) {
        return read(bytes, null, WITH_ID, TableLimits.DEFAULT);
    }

    static Read read(byte[] bytes, String contentType, ReadOptions options, TableLimits limits) {
        try {
            Path file = Files.write(Files.createTempFile("sheet", null), bytes);
            try (Table table = Table.open(file, contentType, options, limits)) {
                var rows = new ArrayList<List<String>>();
                var numbers = new ArrayList<Integer>();
                rows.add(table.columns());
                table.forEach(row -> {
                    rows.add(row.cells());
                    numbers.add(row.number());
                });
                return new Read(rows, numbers, table.detected());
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
        return JsonMapper.shared()
                .convertValue(Map.of(name, value), ReadOptions.class)
                .withTextColumns("id");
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
