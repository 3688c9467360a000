package dev.querent.pool;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.querent.stats.data.IdHash;
import dev.querent.stats.data.Words;
import dev.querent.table.Cells;
import dev.querent.text.Spaces;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A way to pack a run of one column into bytes. Numbers and hashes take eight bytes a row. */
enum Packing {
    HASHES,
    NUMBERS,
    /** A code for each row, and then the run's own dictionary. */
    WORDS;

    interface Packer {
        void add(@Nullable String cell);

        byte[] bytes();
    }

    Packer packer(int rows) {
        return this == WORDS ? new WordPacker(rows) : new FixedPacker(rows, this == HASHES);
    }

    private static final class FixedPacker implements Packer {
        private final ByteBuffer values;
        private final boolean hashes;

        FixedPacker(int rows, boolean hashes) {
            this.values = ByteBuffer.allocate(rows * Long.BYTES);
            this.hashes = hashes;
        }

        @Override
        public void add(@Nullable String cell) {
            if (hashes) {
                values.putLong(IdHash.of(requireNonNull(cell)));
            } else {
                values.putDouble(cell == null ? Double.NaN : Cells.number(cell));
            }
        }

        @Override
        public byte[] bytes() {
            return values.array();
        }
    }

    private static final class WordPacker implements Packer {
        private final ByteBuffer codes;
        private final Map<String, Integer> dictionary = new LinkedHashMap<>();

        WordPacker(int rows) {
            codes = ByteBuffer.allocate(rows * Integer.BYTES);
        }

        @Override
        public void add(@Nullable String cell) {
            codes.putInt(
                    cell == null
                            ? Words.BLANK
                            : dictionary.computeIfAbsent(Spaces.strip(cell), word -> dictionary.size()));
        }

        @Override
        public byte[] bytes() {
            // No stored cell holds a NUL.
            byte[] words = String.join("\0", dictionary.keySet()).getBytes(UTF_8);
            return ByteBuffer.allocate(codes.capacity() + words.length)
                    .put(codes.array())
                    .put(words)
                    .array();
        }
    }

    /** The dictionary of a run of {@link #WORDS}. */
    static String[] dictionary(byte[] run, int rows) {
        int start = rows * Integer.BYTES;
        return start == run.length ? new String[0] : new String(run, start, run.length - start, UTF_8).split("\0", -1);
    }
}
