package dev.querent.stats.learner;

import dev.querent.stats.data.Frame;
import dev.querent.stats.data.Words;
import java.util.Arrays;

/** One feature of one frame, read on demand. */
record FeatureColumn(Variable variable, Reader reader) {
    /** Rows are read this many at a time. */
    static final int BLOCK = 1 << 17;

    private static final int HATS = 6;

    @FunctionalInterface
    interface Reader {
        double[] read(int from, int to);
    }

    /** Decides how to code a column of the pool, from the cells in the sampled rows. */
    static FeatureColumn fit(Frame pool, String name, int[] sampledRows) {
        if (pool.profile(name).numeric()) {
            Reader reader = (from, to) -> pool.numbers(name, from, to);
            return new FeatureColumn(NumericVariable.of(gather(reader, sampledRows), HATS), reader);
        }
        Words words = pool.words(name);
        TextVariable variable = new TextVariable(words);
        return new FeatureColumn(variable, reader(variable.binsOf(words)));
    }

    /** The same feature, coded alike, in another frame. */
    FeatureColumn in(Frame other, String name) {
        return new FeatureColumn(
                variable,
                variable instanceof TextVariable text
                        ? reader(text.binsOf(other.words(name)))
                        : (from, to) -> other.numbers(name, from, to));
    }

    double[] at(int[] rows) {
        return gather(reader, rows);
    }

    private static Reader reader(byte[] bins) {
        return (from, to) -> {
            double[] raw = new double[to - from];
            Arrays.setAll(raw, i -> bins[from + i]);
            return raw;
        };
    }

    private static double[] gather(Reader reader, int[] rows) {
        double[] cells = new double[rows.length];
        int end = Arrays.stream(rows).max().orElse(-1) + 1;
        for (int from = 0; from < end; from += BLOCK) {
            int to = Math.min(end, from + BLOCK);
            double[] block = reader.read(from, to);
            for (int i = 0; i < rows.length; i++) {
                if (rows[i] >= from && rows[i] < to) {
                    cells[i] = block[rows[i] - from];
                }
            }
        }
        return cells;
    }
}
