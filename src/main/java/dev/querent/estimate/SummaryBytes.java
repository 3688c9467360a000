package dev.querent.estimate;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.querent.platform.StoredJson;
import dev.querent.stats.Summary;
import dev.querent.stats.data.Vectors;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A summary as bytes: the length of a JSON head, the head, and then each array's doubles. */
final class SummaryBytes {
    private SummaryBytes() {}

    record Head(List<String> words, List<String> names, List<Integer> lengths) {}

    static byte[] write(Summary summary) {
        Map<String, double[]> arrays = summary.numbers().byName();
        byte[] head = StoredJson.write(new Head(
                        summary.words(),
                        List.copyOf(arrays.keySet()),
                        arrays.values().stream().map(array -> array.length).toList()))
                .getBytes(UTF_8);
        var bytes =
                ByteBuffer.allocate(Integer.BYTES + head.length + Math.multiplyExact(Double.BYTES, numbers(summary)));
        var doubles = bytes.putInt(head.length).put(head).asDoubleBuffer();
        arrays.values().forEach(doubles::put);
        return bytes.array();
    }

    static Summary read(byte[] stored) {
        var bytes = ByteBuffer.wrap(stored);
        byte[] json = new byte[bytes.getInt()];
        var doubles = bytes.get(json).asDoubleBuffer();
        Head head = StoredJson.read(new String(json, UTF_8), Head.class);
        var arrays = new LinkedHashMap<String, double[]>();
        for (int i = 0; i < head.names().size(); i++) {
            double[] array = new double[head.lengths().get(i)];
            doubles.get(array);
            arrays.put(head.names().get(i), array);
        }
        return new Summary(new Vectors(arrays), head.words());
    }

    static int numbers(Summary summary) {
        return summary.numbers().byName().values().stream()
                .mapToInt(array -> array.length)
                .sum();
    }
}
