package dev.querent.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Seeded damage to a file, for fuzzing. */
public final class Damage {
    private static final List<String> TOKENS = List.of(
            "\"", ",", ";", "\t", "\n", "\r", "\0", "{", "}", "[", "]", ":", "\\", "-", ".", "e", "1e999", "1E-9999",
            "99999999999", "null", "sep=", "\ufeff", "\\ud800", "\\u0000", "<", ">", "&", "é");

    private Damage() {}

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
