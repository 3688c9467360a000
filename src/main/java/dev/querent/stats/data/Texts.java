package dev.querent.stats.data;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Some rows of a column of free text, as numbers.
 *
 * @param terms each text's hashed words and pairs of words, once each
 * @param embeddings each text's vector; null if they were not asked for, or cannot be had
 */
public record Texts(char[][] terms, byte @Nullable [][] embeddings) {
    public static final int DIMENSIONS = 384;

    /** That of an embedding, at which nearly all of its numbers fit a byte. */
    public static final double LENGTH = 400;

    /** Models learn from no more texts than this. */
    public static final int MOST_EXAMPLES = 10_000;

    /** One below the other; with embeddings only if all have them. */
    public static Texts join(List<Texts> pieces) {
        return new Texts(
                pieces.stream().flatMap(piece -> Stream.of(piece.terms)).toArray(char[][]::new),
                pieces.stream().anyMatch(piece -> piece.embeddings == null)
                        ? null
                        : pieces.stream()
                                .flatMap(piece -> Stream.of(requireNonNull(piece.embeddings)))
                                .toArray(byte[][]::new));
    }

    public Texts slice(int from, int to, boolean embedded) {
        return new Texts(
                Arrays.copyOfRange(terms, from, to),
                embeddings == null || !embedded ? null : Arrays.copyOfRange(embeddings, from, to));
    }
}
