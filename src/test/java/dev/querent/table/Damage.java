package dev.querent.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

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

    private static final Pattern JSON_VALUE = Pattern.compile("(?<=:)(\"[^\"]*\"|[\\w.]+|\\{[^{}]*}|\\[[^\\[\\]]*])");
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

    /** Mostly puts a value of another kind in the place of one, as random bytes seldom get past the parser. */
    public static byte[] toJson(byte[] sample, SplittableRandom random) {
        if (random.nextInt(5) == 0) {
            return to(sample, random);
        }
        String json = new String(sample, UTF_8);
        Matcher value = JSON_VALUE.matcher(json);
        return value.find(random.nextInt(json.length()))
                ? (json.substring(0, value.start())
                                + JSON_VALUES.get(random.nextInt(JSON_VALUES.size()))
                                + json.substring(value.end()))
                        .getBytes(UTF_8)
                : sample;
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
