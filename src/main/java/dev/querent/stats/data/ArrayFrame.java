package dev.querent.stats.data;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A frame held in memory. It is safe to share between threads. */
public final class ArrayFrame implements Frame {
    private static final Set<String> MISSING = Set.of("", "na", "n/a", "nan", "null");

    private record Column(ColumnProfile profile, double @Nullable [] numbers, Supplier<Words> words) {}

    private final long[] idHashes;
    private final Map<String, Column> columns;
    private final Map<String, Words> words = new ConcurrentHashMap<>();

    private ArrayFrame(long[] idHashes, Map<String, Column> columns) {
        this.idHashes = idHashes;
        this.columns = columns;
    }

    /** Starts a frame whose ids are the row numbers, from 1. */
    public static Builder builder(int size) {
        return new Builder(size, row -> Integer.toString(row + 1));
    }

    public static Builder builder(List<String> ids) {
        return new Builder(ids.size(), ids::get);
    }

    /** Reads the chosen columns of another frame, both as numbers and as words; the source is not used afterwards. */
    public static ArrayFrame copyOf(Frame source, Collection<String> names) {
        Map<String, Column> columns = new LinkedHashMap<>();
        for (String name : new LinkedHashSet<>(names)) {
            ColumnProfile profile = source.profile(name);
            Words cells = source.words(name);
            columns.put(name, new Column(profile, profile.numeric() ? source.numbers(name) : null, () -> cells));
        }
        return new ArrayFrame(source.idHashes(), columns);
    }

    public Map<String, ColumnProfile> profiles() {
        Map<String, ColumnProfile> profiles = new LinkedHashMap<>();
        columns.forEach((name, column) -> profiles.put(name, column.profile()));
        return profiles;
    }

    @Override
    public int size() {
        return idHashes.length;
    }

    @Override
    public long[] idHashes() {
        return idHashes;
    }

    @Override
    public ColumnProfile profile(String column) {
        return column(column).profile();
    }

    @Override
    public double[] numbers(String column, int from, int to) {
        double[] all = column(column).numbers();
        if (all == null) {
            throw new IllegalArgumentException("Column '" + column + "' holds text");
        }
        return from == 0 && to == all.length ? all : Arrays.copyOfRange(all, from, to);
    }

    @Override
    public Words words(String column) {
        return words.computeIfAbsent(column, name -> column(name).words().get());
    }

    private Column column(String name) {
        Column column = columns.get(name);
        if (column == null) {
            throw new IllegalArgumentException("No column '" + name + "' among " + columns.keySet());
        }
        return column;
    }

    /** Collects columns of one length. Arrays are kept, not copied. */
    public static final class Builder {
        private final int size;
        private final IntFunction<String> ids;
        private final Map<String, Column> columns = new LinkedHashMap<>();

        private Builder(int size, IntFunction<String> ids) {
            this.size = size;
            this.ids = ids;
        }

        /** Adds a numeric column; NaN is a blank cell. */
        public Builder numbers(String name, double... values) {
            requireSize(name, values.length);
            return add(name, values, null, row -> spell(values[row]));
        }

        /** Adds a column as a file would hold it: numeric if every cell is a number or missing, else text. */
        public Builder words(String name, String... cells) {
            requireSize(name, cells.length);
            double[] values = new double[size];
            for (int row = 0; row < size; row++) {
                values[row] = LabelScale.NUMBER.code(cells[row]);
                if (Double.isNaN(values[row])
                        && !MISSING.contains(cells[row].strip().toLowerCase(Locale.ROOT))) {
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

        private Builder add(
                String name, double @Nullable [] values, @Nullable String firstTextItem, IntFunction<String> cells) {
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
            columns.put(name, new Column(profile, values, () -> encode(cells)));
            return this;
        }

        private @Nullable Map<String, String> distinct(IntFunction<String> cells) {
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
                if (!cell.isBlank() && dictionary.size() < Words.MAX_DISTINCT) {
                    dictionary.putIfAbsent(cell, dictionary.size());
                }
                codes[row] = cell.isBlank() ? Words.BLANK : dictionary.getOrDefault(cell, Words.OTHER);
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
    }
}
