package dev.querent.stats.learner;

import dev.querent.stats.data.Words;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** An input of categories: a bin and an indicator for each common value, most common first, and bin 0 for blank and rare ones. */
final class FactorVariable implements Variable {
    private static final int MAX_VALUES = 100;
    private static final double LEAST_SHARE = 0.001;

    private final Map<String, Integer> binOfValue = new HashMap<>();

    FactorVariable(Words words) {
        int[] counts = words.uses();
        IntStream.range(0, counts.length)
                .filter(code -> counts[code] >= Math.max(5, LEAST_SHARE * words.codes().length))
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(code -> -counts[code]).thenComparing(words.dictionary()::get))
                .limit(MAX_VALUES)
                .forEachOrdered(code -> binOfValue.put(words.dictionary().get(code), binOfValue.size() + 1));
    }

    /** The bins of a column of this or another frame. */
    byte[] binsOf(Words words) {
        int[] binOfCode = words.dictionary().stream()
                .mapToInt(value -> binOfValue.getOrDefault(value, MISSING))
                .toArray();
        byte[] bins = new byte[words.codes().length];
        for (int row = 0; row < bins.length; row++) {
            bins[row] = (byte) (words.codes()[row] < 0 ? MISSING : binOfCode[words.codes()[row]]);
        }
        return bins;
    }

    @Override
    public int bins() {
        return binOfValue.size() + 1;
    }

    @Override
    public int terms() {
        return bins();
    }

    @Override
    public boolean hasTrend() {
        return false;
    }

    @Override
    public List<Piece> pieces(int bin) {
        return List.of(new Piece(bin, 1, 0));
    }

    @Override
    public BinnedColumn code(double[] raw) {
        byte[] bins = new byte[raw.length];
        for (int i = 0; i < raw.length; i++) {
            bins[i] = (byte) raw[i];
        }
        return new BinnedColumn(this, bins, new float[raw.length]);
    }
}
