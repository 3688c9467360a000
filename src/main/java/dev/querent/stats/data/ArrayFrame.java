package dev.querent.stats.data;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A frame held in memory. It is safe to share between threads. */
public final class ArrayFrame implements Frame {
    /** A column; one of text has no numbers. */
    public record Cells(ColumnProfile profile, double @Nullable [] numbers, Supplier<Words> words) {

        /** Numbers that were worked out, and have no spelling. */
        public static Cells of(String name, double[] values) {
            return new Cells(
                    new ColumnProfile(name, true, 0, null, null, null, null, null),
                    values,
                    () -> new Words(
                            Arrays.stream(values)
                                    .mapToInt(value -> Double.isNaN(value) ? Words.BLANK : Words.OTHER)
                                    .toArray(),
                            List.of()));
        }

        /** Coded labels, as a file would hold them; NaN is a blank. */
        public static Cells ofLabels(String name, double[] codes, LabelScale scale) {
            return scale.type() == LabelScale.Type.NUMBER
                    ? of(name, codes)
                    : new Cells(
                            new ColumnProfile(name, false, 0, null, null, null, null, null),
                            null,
                            () -> new Words(
                                    Arrays.stream(codes)
                                            .mapToInt(code -> Double.isNaN(code) ? Words.BLANK : (int) code)
                                            .toArray(),
                                    requireNonNullElse(scale.values(), List.of("0", "1"))));
        }
    }

    private final long[] idHashes;
    private final Map<String, Cells> columns;
    private final Map<String, Texts> texts;
    private final Map<String, Words> words = new ConcurrentHashMap<>();

    public ArrayFrame(long[] idHashes, Map<String, Cells> columns) {
        this(idHashes, columns, Map.of());
    }

    private ArrayFrame(long[] idHashes, Map<String, Cells> columns, Map<String, Texts> texts) {
        this.idHashes = idHashes;
        this.columns = columns;
        this.texts = texts;
    }

    /** The same, with these columns read as free text. */
    public ArrayFrame with(Map<String, Texts> read) {
        return new ArrayFrame(idHashes, columns, read);
    }

    /** Reads the chosen columns of another frame, both as numbers and as words; the source is not used afterwards. */
    public static ArrayFrame copyOf(Frame source, Collection<String> names) {
        Map<String, Cells> columns = new LinkedHashMap<>();
        for (String name : new LinkedHashSet<>(names)) {
            ColumnProfile profile = source.profile(name);
            Words cells = source.words(name);
            columns.put(name, new Cells(profile, profile.numeric() ? source.numbers(name) : null, () -> cells));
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
            return words(column).read(LabelScale.NUMBER::code, from, to);
        }
        return from == 0 && to == all.length ? all : Arrays.copyOfRange(all, from, to);
    }

    @Override
    public Words words(String column) {
        return words.computeIfAbsent(column, name -> column(name).words().get());
    }

    @Override
    public Texts texts(String column, int from, int to, boolean embedded) {
        return requireNonNull(texts.get(column), column).slice(from, to, embedded);
    }

    private Cells column(String name) {
        return requireNonNull(columns.get(name), name);
    }
}
