package dev.querent.stats.data;

import java.util.Arrays;

/** A pool as it was before it grew. Its columns' profiles are still those of the whole. */
public record FirstRows(Frame whole, int size) implements Frame {
    public static Frame of(Frame whole, int size) {
        return size == whole.size() ? whole : new FirstRows(whole, size);
    }

    @Override
    public long[] idHashes() {
        return Arrays.copyOf(whole.idHashes(), size);
    }

    @Override
    public ColumnProfile profile(String column) {
        return whole.profile(column);
    }

    @Override
    public double[] numbers(String column, int from, int to) {
        return whole.numbers(column, from, to);
    }

    @Override
    public Words words(String column) {
        Words all = whole.words(column);
        int[] codes = Arrays.copyOf(all.codes(), size);
        return new Words(
                codes,
                all.dictionary()
                        .subList(0, Math.max(0, 1 + Arrays.stream(codes).max().orElse(Words.BLANK))));
    }

    @Override
    public Texts texts(String column, int from, int to, boolean embedded) {
        return whole.texts(column, from, to, embedded);
    }
}
