package dev.querent.stats.text;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.querent.stats.data.Texts;

/**
 * Gives each text of one column two vectors, whose lengths are about 1: its terms, weighted by their inverse document
 * frequency (Spärck Jones 1972), and its embedding less the mean of all. Both come from the texts alone, not from any label.
 */
final class TextSpace {
    static final int TERMS = Character.MAX_VALUE + 1;

    private final float[] rarity = new float[TERMS];
    private final float[] centre = new float[Texts.DIMENSIONS];
    private final float stretch;

    /** Whole-number sums, so that the order of the texts does not matter. */
    static final class Counts {
        private final int[] uses = new int[TERMS];
        private final long[] sums = new long[Texts.DIMENSIONS];
        private long squares;
        private int texts;
        private int embedded;

        void add(Texts some) {
            texts += some.terms().length;
            for (char[] terms : some.terms()) {
                for (char term : terms) {
                    uses[term]++;
                }
            }
            for (byte[] embedding : requireNonNullElse(some.embeddings(), new byte[0][])) {
                embedded++;
                for (int d = 0; d < sums.length; d++) {
                    sums[d] += embedding[d];
                    squares += (long) embedding[d] * embedding[d];
                }
            }
        }
    }

    TextSpace(Counts counts) {
        for (int term = 0; term < TERMS; term++) {
            // A term of one text alone says nothing of any other.
            rarity[term] =
                    counts.uses[term] < 2 ? 0 : (float) (1 + Math.log((double) counts.texts / counts.uses[term]));
        }
        double spread = counts.squares / (double) counts.texts;
        for (int d = 0; d < centre.length; d++) {
            centre[d] = (float) (counts.sums[d] / (double) counts.texts);
            spread -= (double) centre[d] * centre[d];
        }
        stretch = counts.embedded < counts.texts ? 0 : (float) (1 / Math.sqrt(Math.max(1, spread)));
    }

    /** Whether every text has an embedding. */
    boolean embedded() {
        return stretch > 0;
    }

    float[] termValues(char[] terms) {
        float[] values = new float[terms.length];
        float squares = Float.MIN_NORMAL;
        for (char term : terms) {
            squares += rarity[term] * rarity[term];
        }
        float scale = (float) (1 / Math.sqrt(squares));
        for (int k = 0; k < terms.length; k++) {
            values[k] = scale * rarity[terms[k]];
        }
        return values;
    }

    float[] centred(byte[] embedding) {
        float[] values = new float[centre.length];
        for (int d = 0; d < values.length; d++) {
            values[d] = stretch * (embedding[d] - centre[d]);
        }
        return values;
    }

    /** A linear function of a text's two vectors, in the form that reads a stored text fastest. */
    final class Direction {
        private final float[] ofTerms;
        private final float[] ofEmbedding = new float[Texts.DIMENSIONS];
        private double atZero;

        Direction(float[] ofTerms, float[] ofCentred) {
            this.ofTerms = ofTerms;
            for (int d = 0; d < ofCentred.length; d++) {
                ofEmbedding[d] = stretch * ofCentred[d];
                atZero -= (double) ofEmbedding[d] * centre[d];
            }
        }

        double at(Texts texts, int row) {
            float sum = 0;
            float squares = Float.MIN_NORMAL;
            for (char term : texts.terms()[row]) {
                sum += ofTerms[term] * rarity[term];
                squares += rarity[term] * rarity[term];
            }
            return sum / Math.sqrt(squares) + (embedded() ? atZero + dot(requireNonNull(texts.embeddings())[row]) : 0);
        }

        /** Four sums, as each addition to one would wait for the last. */
        private float dot(byte[] embedding) {
            float a = 0;
            float b = 0;
            float c = 0;
            float e = 0;
            for (int d = 0; d < Texts.DIMENSIONS; d += 4) {
                a += ofEmbedding[d] * embedding[d];
                b += ofEmbedding[d + 1] * embedding[d + 1];
                c += ofEmbedding[d + 2] * embedding[d + 2];
                e += ofEmbedding[d + 3] * embedding[d + 3];
            }
            return a + b + c + e;
        }
    }
}
