package dev.querent.stats.data;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.IntStream;

/** Some rows of a frame's columns of numbers and words. The profiles stay those of the whole. */
public record SomeRows(Frame whole, int[] rows) implements Frame {
    /** Each row about so many times, and at least once. Fractions carry over to the next. */
    public static SomeRows repeated(Frame whole, double[] counts) {
        IntStream.Builder rows = IntStream.builder();
        double owed = 0;
        for (int row = 0; row < counts.length; row++) {
            owed += counts[row];
            do {
                rows.add(row);
                owed--;
            } while (owed > 0.5);
        }
        return new SomeRows(whole, rows.build().toArray());
    }

    @Override
    public int size() {
        return rows.length;
    }

    @Override
    public long[] idHashes() {
        long[] all = whole.idHashes();
        return Arrays.stream(rows).mapToLong(row -> all[row]).toArray();
    }

    @Override
    public ColumnProfile profile(String column) {
        return whole.profile(column);
    }

    @Override
    public double[] numbers(String column, int from, int to) {
        return Column.gather(whole.numbers(column), Arrays.copyOfRange(rows, from, to));
    }

    /** With only the words that these rows have. */
    @Override
    public Words words(String column) {
        Words all = whole.words(column);
        var dictionary = new LinkedHashMap<String, Integer>();
        int[] codes = Arrays.stream(rows)
                .map(row -> all.codes()[row])
                .map(code -> code < 0
                        ? code
                        : Words.code(dictionary, all.dictionary().get(code)))
                .toArray();
        return new Words(codes, List.copyOf(dictionary.keySet()));
    }

    @Override
    public Texts texts(String column, int from, int to, boolean embedded) {
        throw new UnsupportedOperationException("Free text is read from the whole frame");
    }
}
