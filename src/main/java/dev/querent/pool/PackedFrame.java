package dev.querent.pool;

import static dev.querent.pool.PackedColumns.RUN_ROWS;

import dev.querent.pool.PackedColumns.Part;
import dev.querent.stats.data.ColumnProfile;
import dev.querent.stats.data.Frame;
import dev.querent.stats.data.Texts;
import dev.querent.stats.data.Words;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A frame that holds nothing but what its caller asks for, and reads that from packed columns. */
final class PackedFrame implements Frame {
    private static final int WHOLE_RUN = 1 << 30;

    private final PackedColumns packed;
    private final PackedTexts texts;
    private final Map<String, Boolean> hasEmbeddings = new HashMap<>();
    private final Map<String, ColumnProfile> profiles;
    private final List<String> wanted;
    private final Set<Part> ready = new HashSet<>();
    private @Nullable List<String> storedNames;

    PackedFrame(PackedColumns packed, PackedTexts texts, List<ColumnProfile> columns, Collection<String> wanted) {
        this.packed = packed;
        this.texts = texts;
        this.profiles = columns.stream().collect(Collectors.toMap(ColumnProfile::name, Function.identity()));
        this.wanted = List.copyOf(wanted);
    }

    @Override
    public int size() {
        return packed.size();
    }

    @Override
    public ColumnProfile profile(String column) {
        ColumnProfile profile = profiles.get(column);
        if (profile == null) {
            throw new IllegalArgumentException("The frame has no column " + column);
        }
        return profile;
    }

    @Override
    public long[] idHashes() {
        var hashes = new long[size()];
        readFixed(
                Part.IDS,
                0,
                size(),
                (bytes, at) -> bytes.asLongBuffer().get(hashes, at, bytes.remaining() / Long.BYTES));
        return hashes;
    }

    @Override
    public double[] numbers(String column, int from, int to) {
        Objects.checkFromToIndex(from, to, size());
        var numbers = new double[to - from];
        readFixed(
                part(Packing.NUMBERS, column),
                from,
                to,
                (bytes, at) -> bytes.asDoubleBuffer().get(numbers, at, bytes.remaining() / Double.BYTES));
        return numbers;
    }

    @Override
    public Words words(String column) {
        Part part = part(Packing.WORDS, column);
        prepare(part);
        var codes = new int[size()];
        var dictionary = new LinkedHashMap<String, Integer>();
        for (int from = 0; from < size(); from += RUN_ROWS) {
            int rows = packed.endOfRun(from) - from;
            byte[] run = packed.read(part, from, 0, WHOLE_RUN);
            int[] recoded = Stream.of(Packing.dictionary(run, rows))
                    .mapToInt(word -> Words.code(dictionary, word))
                    .toArray();
            ByteBuffer.wrap(run).asIntBuffer().get(codes, from, rows);
            for (int row = from; row < from + rows; row++) {
                codes[row] = codes[row] == Words.BLANK ? Words.BLANK : recoded[codes[row]];
            }
        }
        return new Words(codes, List.copyOf(dictionary.keySet()));
    }

    @Override
    public synchronized Texts texts(String name, int from, int to, boolean embedded) {
        var column = new PackedTexts.TextColumn(packed.poolKey(), name);
        boolean withEmbeddings =
                embedded && hasEmbeddings.computeIfAbsent(name, same -> texts.awaitEmbeddings(column, size()));
        texts.packTerms(column, to);
        return texts.read(column, from, to, withEmbeddings);
    }

    /** Hands over each run's share of a range, with its offset in the range. */
    private void readFixed(Part part, int from, int to, java.util.function.ObjIntConsumer<ByteBuffer> sink) {
        prepare(part);
        for (int row = from; row < to; ) {
            int run = row - row % RUN_ROWS;
            int end = Math.min(to, packed.endOfRun(run));
            sink.accept(
                    ByteBuffer.wrap(packed.read(part, run, (row - run) * Long.BYTES, (end - row) * Long.BYTES)),
                    row - from);
            row = end;
        }
    }

    private synchronized void prepare(Part part) {
        if (ready.contains(part)) {
            return;
        }
        var parts = new LinkedHashSet<>(List.of(part, Part.IDS));
        for (String column : wanted) {
            parts.add(part(profile(column).numeric() ? Packing.NUMBERS : Packing.WORDS, column));
        }
        packed.ensure(parts);
        ready.addAll(parts);
    }

    private synchronized Part part(Packing packing, String column) {
        if (storedNames == null) {
            storedNames = packed.names();
        }
        int index = storedNames.indexOf(profile(column).name());
        if (index < 0) {
            throw new IllegalArgumentException("The pool has no column " + column);
        }
        return new Part(packing, index + 1);
    }
}
