package dev.querent.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.json.JsonMapper;

/** Seeded damage to a file, for fuzzing. */
public final class Damage {
    private static final List<String> TOKENS = List.of(
            "\"",
            ",",
            ";",
            "\t",
            "\n",
            "\r",
            "\0",
            "{",
            "}",
            "[",
            "]",
            ":",
            "\\",
            "-",
            ".",
            "e",
            "1e999",
            "1E-9999",
            "99999999999",
            "null",
            "sep=",
            "\ufeff",
            "\\ud800",
            "\\u0000",
            "<",
            ">",
            "&",
            "é");

    /** Sorted, because {@code Map.of} orders its keys anew in each JVM, and a seed would damage another field. */
    private static final JsonMapper SORTED =
            JsonMapper.builder().enable(JsonNodeFeature.WRITE_PROPERTIES_SORTED).build();

    private static final List<String> JSON_VALUES = List.of(
            "null",
            "[]",
            "{}",
            "[null, [1], {}]",
            "true",
            "-1",
            "1e999",
            "9".repeat(40),
            "\"\"",
            "\"\\u0000\"",
            "\"\\ud800\"",
            "\"+999999999-01-01T00:00:00Z\"",
            "\"" + "é".repeat(5000) + "\"");

    private Damage() {}

    /** Each value in turn replaced by each odd one, as random bytes seldom get past the parser; then random bytes. */
    public static List<byte[]> toJson(String sample, int randomCopies) {
        byte[] sorted = SORTED.writeValueAsBytes(SORTED.readTree(sample));
        var copies = new ArrayList<byte[]>();
        for (Span value : values(sorted)) {
            JSON_VALUES.forEach(odd -> copies.add(splice(sorted, value.from(), value.to(), odd.getBytes(UTF_8))));
        }
        for (int seed = 0; seed < randomCopies; seed++) {
            copies.add(to(sorted, new SplittableRandom(seed)));
        }
        return copies;
    }

    private record Span(int from, int to) {}

    /** Where each value stands, objects and arrays among them. */
    private static List<Span> values(byte[] json) {
        var spans = new ArrayList<Span>();
        var starts = new ArrayDeque<Integer>();
        try (JsonParser parser = SORTED.createParser(json)) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                if (token.isScalarValue() || token.isStructStart()) {
                    starts.push((int) parser.currentTokenLocation().getByteOffset());
                }
                if (token.isScalarValue() || token.isStructEnd()) {
                    parser.finishToken();
                    spans.add(new Span(
                            starts.pop(), (int) parser.currentLocation().getByteOffset()));
                }
            }
        }
        return spans;
    }

    public static byte[] to(byte[] sample, SplittableRandom random) {
        byte[] bytes = sample;
        for (int left = 1 + random.nextInt(3); left > 0 && bytes.length > 0; left--) {
            int from = random.nextInt(bytes.length);
            int to = Math.min(bytes.length, from + 1 + random.nextInt(12));
            byte[] token = TOKENS.get(random.nextInt(TOKENS.size())).getBytes(UTF_8);
            bytes = switch (random.nextInt(9)) {
                case 0 -> Arrays.copyOf(bytes, from);
                case 1 -> splice(bytes, from, to, new byte[0]);
                case 2 -> splice(bytes, from, from, Arrays.copyOfRange(bytes, from, to));
                case 3, 4 -> splice(bytes, from, from, token);
                case 5 -> splice(bytes, from, Math.min(bytes.length, from + token.length), token);
                case 6 -> splice(bytes, from, from + 1, new byte[] {(byte) (bytes[from] ^ (1 << random.nextInt(8)))});
                default -> splice(bytes, from, from + 1, new byte[] {(byte) random.nextInt(256)});
            };
        }
        return bytes;
    }

    private static byte[] splice(byte[] bytes, int from, int to, byte[] insert) {
        return ByteBuffer.allocate(bytes.length - (to - from) + insert.length)
                .put(bytes, 0, from)
                .put(insert)
                .put(bytes, to, bytes.length - to)
                .array();
    }
}
