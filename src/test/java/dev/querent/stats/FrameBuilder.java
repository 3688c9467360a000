package dev.querent.stats;

import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.data.ColumnProfile;
import dev.querent.stats.data.IdHash;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.data.Words;
import dev.querent.text.MissingValues;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Collects columns of one length. Arrays are kept, not copied. */
public final class FrameBuilder {
    private final int size;
    private final IntFunction<String> ids;
    private final Map<String, ArrayFrame.Cells> columns = new LinkedHashMap<>();

    private FrameBuilder(int size, IntFunction<String> ids) {
        this.size = size;
        this.ids = ids;
    }

    /** Starts a frame whose ids are the row numbers, from 1. */
    public static FrameBuilder of(int size) {
        return new FrameBuilder(size, row -> Integer.toString(row + 1));
    }

    public static FrameBuilder of(List<String> ids) {
        return new FrameBuilder(ids.size(), ids::get);
    }

    /** Adds a numeric column; NaN is a blank cell. */
    public FrameBuilder numbers(String name, double... values) {
        requireSize(name, values.length);
        return add(name, values, null, row -> spell(values[row]));
    }

    /** Adds a column as a file would hold it: numeric if every cell is a number or missing, else text. */
    public FrameBuilder words(String name, String... cells) {
        requireSize(name, cells.length);
        double[] values = new double[size];
        for (int row = 0; row < size; row++) {
            values[row] = LabelScale.NUMBER.code(cells[row]);
            if (Double.isNaN(values[row]) && !MissingValues.isMissing(cells[row])) {
                return add(name, null, ids.apply(row), i -> cells[i]);
            }
        }
        return add(name, values, null, row -> cells[row]);
    }

    public ArrayFrame build() {
        long[] hashes = new long[size];
        Arrays.setAll(hashes, row -> IdHash.of(ids.apply(row)));
        return new ArrayFrame(hashes, new LinkedHashMap<>(columns));
    }

    private FrameBuilder add(String name, double[] values, String firstTextItem, IntFunction<String> cells) {
        long missing = 0;
        String firstMissing = null;
        double min = Double.POSITIVE_INFINITY;
        double max = Double.NEGATIVE_INFINITY;
        for (int row = 0; row < size; row++) {
            if (values == null ? cells.apply(row).isBlank() : Double.isNaN(values[row])) {
                firstMissing = missing++ == 0 ? ids.apply(row) : firstMissing;
            } else if (values != null) {
                min = Math.min(min, values[row]);
                max = Math.max(max, values[row]);
            }
        }
        ColumnProfile profile = new ColumnProfile(
                name,
                values != null,
                missing,
                firstMissing,
                firstTextItem,
                min <= max ? min : null,
                min <= max ? max : null,
                distinct(cells));
        columns.put(name, new ArrayFrame.Cells(profile, values, () -> encode(cells)));
        return this;
    }

    private Map<String, String> distinct(IntFunction<String> cells) {
        Map<String, String> distinct = new LinkedHashMap<>();
        for (int row = 0; row < size && distinct.size() <= ColumnProfile.MAX_DISTINCT; row++) {
            String cell = cells.apply(row);
            if (!cell.isBlank() && !distinct.containsKey(cell)) {
                distinct.put(cell, ids.apply(row));
            }
        }
        return distinct.size() > ColumnProfile.MAX_DISTINCT ? null : distinct;
    }

    private Words encode(IntFunction<String> cells) {
        Map<String, Integer> dictionary = new LinkedHashMap<>();
        int[] codes = new int[size];
        for (int row = 0; row < size; row++) {
            String cell = cells.apply(row);
            codes[row] = cell.isBlank() ? Words.BLANK : Words.code(dictionary, cell);
        }
        return new Words(codes, List.copyOf(dictionary.keySet()));
    }

    private void requireSize(String name, int length) {
        if (length != size) {
            throw new IllegalArgumentException("Column '" + name + "' has " + length + " rows, not " + size);
        }
    }

    private static String spell(double value) {
        if (Double.isNaN(value)) {
            return "";
        }
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : Double.toString(value);
    }

    /** The columns of a CSV file; its ids are in {@code id}, if it has that. */
    public static FrameBuilder read(Path file) throws IOException {
        try (CSVParser parser = CSVParser.parse(
                file,
                StandardCharsets.UTF_8,
                CSVFormat.RFC4180.builder().setHeader().get())) {
            List<CSVRecord> rows = parser.getRecords();
            FrameBuilder builder = parser.getHeaderNames().contains("id")
                    ? of(rows.stream().map(row -> row.get("id")).toList())
                    : of(rows.size());
            for (String column : parser.getHeaderNames()) {
                builder.words(column, rows.stream().map(row -> row.get(column)).toArray(String[]::new));
            }
            return builder;
        }
    }
}
