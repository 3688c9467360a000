package dev.querent.stats.text;

import static java.util.Objects.requireNonNull;

import dev.querent.stats.data.Texts;
import dev.querent.stats.learner.RowSums;
import java.util.Arrays;
import java.util.stream.Stream;

/** The examples' vectors in one column's {@link TextSpace}, as the rows of a matrix X. One thread at a time may use it. */
final class TextMatrix {
    private final TextSpace space;
    private final char[][] terms;
    private final float[][] termValues;
    private final float[][] byExample;

    /** The transpose of {@code byExample}, so that both products add whole rows, which the JVM does with vector instructions. */
    private final float[][] byDimension;

    private final float[] scratch = new float[TextSpace.TERMS];

    TextMatrix(TextSpace space, Texts examples) {
        this.space = space;
        terms = examples.terms();
        termValues = Stream.of(terms).map(space::termValues).toArray(float[][]::new);
        byExample = space.embedded()
                ? Stream.of(requireNonNull(examples.embeddings()))
                        .map(space::centred)
                        .toArray(float[][]::new)
                : new float[0][];
        byDimension = new float[space.embedded() ? Texts.DIMENSIONS : 0][terms.length];
        for (int i = 0; i < byExample.length; i++) {
            for (int d = 0; d < byDimension.length; d++) {
                byDimension[d][i] = byExample[i][d];
            }
        }
    }

    /** How many vectors of length 1 make up a row. */
    int parts() {
        return space.embedded() ? 2 : 1;
    }

    /** XXᵀα. */
    double[] kernelTimes(double[] alpha) {
        addTerms(alpha, scratch);
        float[] dense = combine(combine(singles(alpha), byExample, byDimension.length), byDimension, alpha.length);
        double[] product = new double[alpha.length];
        for (int i = 0; i < terms.length; i++) {
            float sum = dense[i];
            for (int k = 0; k < terms[i].length; k++) {
                sum += termValues[i][k] * scratch[terms[i][k]];
            }
            product[i] = sum;
        }
        Arrays.fill(scratch, 0);
        return product;
    }

    /** Xᵀα. */
    TextSpace.Direction direction(double[] alpha) {
        float[] ofTerms = new float[TextSpace.TERMS];
        addTerms(alpha, ofTerms);
        return space.new Direction(ofTerms, combine(singles(alpha), byExample, byDimension.length));
    }

    private void addTerms(double[] alpha, float[] sums) {
        for (int i = 0; i < terms.length; i++) {
            float factor = (float) alpha[i];
            for (int k = 0; factor != 0 && k < terms[i].length; k++) {
                sums[terms[i][k]] += factor * termValues[i][k];
            }
        }
    }

    private static float[] combine(float[] factors, float[][] rows, int length) {
        float[] sums = new float[length];
        for (int i = 0; i < rows.length; i++) {
            if (factors[i] != 0) {
                RowSums.add(factors[i], rows[i], sums);
            }
        }
        return sums;
    }

    private static float[] singles(double[] values) {
        float[] singles = new float[values.length];
        for (int i = 0; i < values.length; i++) {
            singles[i] = (float) values[i];
        }
        return singles;
    }
}
