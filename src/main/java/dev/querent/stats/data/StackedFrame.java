package dev.querent.stats.data;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Several frames, one below the other. Each has all of the columns that are read. */
public final class StackedFrame implements Frame {
    private final List<Frame> parts;
    private final int[] starts;

    public StackedFrame(List<Frame> parts) {
        this.parts = parts;
        starts = IntStream.concat(IntStream.of(0), parts.stream().mapToInt(Frame::size))
                .toArray();
        Arrays.parallelPrefix(starts, Integer::sum);
    }

    @Override
    public int size() {
        return starts[parts.size()];
    }

    @Override
    public long[] idHashes() {
        return parts.stream()
                .flatMapToLong(part -> Arrays.stream(part.idHashes()))
                .toArray();
    }

    @Override
    public ColumnProfile profile(String column) {
        return parts.stream()
                .map(part -> part.profile(column))
                .reduce(ColumnProfile::and)
                .orElseThrow();
    }

    @Override
    public double[] numbers(String column, int from, int to) {
        return Column.join(pieces(from, to, (part, start, end) -> part.numbers(column, start, end))
                .toArray(double[][]::new));
    }

    @Override
    public Words words(String column) {
        var dictionary = new LinkedHashMap<String, Integer>();
        IntStream.Builder codes = IntStream.builder();
        for (Frame part : parts) {
            Words own = part.words(column);
            int[] recoded = own.dictionary().stream()
                    .mapToInt(word -> Words.code(dictionary, word))
                    .toArray();
            Arrays.stream(own.codes()).forEach(code -> codes.add(code < 0 ? code : recoded[code]));
        }
        return new Words(codes.build().toArray(), List.copyOf(dictionary.keySet()));
    }

    @Override
    public Texts texts(String column, int from, int to, boolean embedded) {
        return Texts.join(pieces(from, to, (part, start, end) -> part.texts(column, start, end, embedded))
                .toList());
    }

    private interface Reader<T> {
        T read(Frame part, int from, int to);
    }

    private <T> Stream<T> pieces(int from, int to, Reader<T> reader) {
        return IntStream.range(0, parts.size())
                .filter(k -> starts[k] < to && starts[k + 1] > from)
                .mapToObj(k -> reader.read(
                        parts.get(k), Math.max(from, starts[k]) - starts[k], Math.min(to, starts[k + 1]) - starts[k]));
    }
}
