package dev.querent.stats.learner;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.ColumnProfile;
import dev.querent.stats.data.Frame;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.data.Outliers;
import dev.querent.stats.data.Words;
import java.util.Arrays;
import java.util.function.Predicate;

/** One feature of one frame, read on demand. */
record FeatureColumn(Variable variable, Reader reader, Bounds trimmed) {
    /** Rows are read this many at a time. */
    static final int BLOCK = 1 << 17;

    private static final int SPLINE_FUNCTIONS = 6;
    /** A column of text is one of numbers, with some errors among them, if this share of its filled cells are. */
    private static final double LEAST_NUMBERS = 0.8;

    @FunctionalInterface
    interface Reader {
        double[] read(int from, int to);
    }

    /** Decides how to code a column of the pool, from the cells in the sampled rows. */
    static FeatureColumn fit(Frame pool, String name, int[] sampledRows) {
        ColumnProfile profile = pool.profile(name);
        if (profile.numeric()) {
            return ofNumbers(pool, name, sample(pool, name, sampledRows));
        }
        Words words = pool.words(name);
        double needed = LEAST_NUMBERS * sampledRows.length * (1 - profile.missing() / (double) pool.size());
        // To read a column of text as numbers can take a scan of the stored pool, so its words are asked first.
        if (possibleNumbers(words, sampledRows) > needed) {
            double[] sample = sample(pool, name, sampledRows);
            if (Arrays.stream(sample).filter(Double::isFinite).count() > needed) {
                return ofNumbers(pool, name, sample);
            }
        }
        FactorVariable variable = new FactorVariable(words);
        return new FeatureColumn(variable, reader(variable.binsOf(words)), Bounds.NONE);
    }

    private static FeatureColumn ofNumbers(Frame pool, String name, double[] sample) {
        Bounds trimmed = Outliers.usualRange(sample, Bounds.NONE);
        return new FeatureColumn(
                NumericVariable.of(within(trimmed, sample), SPLINE_FUNCTIONS), numbers(pool, name, trimmed), trimmed);
    }

    private static double[] sample(Frame pool, String name, int[] rows) {
        return gather(numbers(pool, name, Bounds.NONE), rows);
    }

    /** The cells in these rows that are numbers. One that the dictionary had no room for counts if any of its words is. */
    private static long possibleNumbers(Words words, int[] rows) {
        Predicate<String> isNumber = word -> !Double.isNaN(LabelScale.NUMBER.code(word));
        boolean unlisted = words.dictionary().size() == Words.MAX_DISTINCT
                && words.dictionary().stream().anyMatch(isNumber);
        return Arrays.stream(rows)
                .map(row -> words.codes()[row])
                .filter(code -> Words.unlisted(code)
                        ? unlisted
                        : code >= 0 && isNumber.test(words.dictionary().get(code)))
                .count();
    }

    /** The same feature, coded alike, in another frame. */
    FeatureColumn in(Frame other, String name) {
        return new FeatureColumn(
                variable,
                variable instanceof FactorVariable text
                        ? reader(text.binsOf(other.words(name)))
                        : numbers(other, name, trimmed),
                trimmed);
    }

    /** How many of the pool's cells that have something in them are read as blank. */
    double ignored(Frame pool, String name) {
        ColumnProfile profile = pool.profile(name);
        return variable instanceof FactorVariable || (profile.numeric() && trimmed.equals(Bounds.NONE))
                ? 0
                : Arrays.stream(reader.read(0, pool.size()))
                                .filter(Double::isNaN)
                                .count()
                        - profile.missing();
    }

    private static Reader numbers(Frame frame, String name, Bounds trimmed) {
        return (from, to) -> within(trimmed, frame.numbers(name, from, to));
    }

    private static double[] within(Bounds trimmed, double[] values) {
        return trimmed.equals(Bounds.NONE)
                ? values
                : Arrays.stream(values)
                        .map(value -> trimmed.contains(value) ? value : Double.NaN)
                        .toArray();
    }

    double[] at(int[] rows) {
        return gather(reader, rows);
    }

    private static Reader reader(byte[] bins) {
        return (from, to) -> {
            double[] raw = new double[to - from];
            for (int i = 0; i < raw.length; i++) {
                raw[i] = bins[from + i];
            }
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
