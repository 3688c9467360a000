package dev.querent.stats.learner;

/** The inner loop of the learners' linear algebra, in the form that the JVM turns into vector instructions. */
public final class RowSums {
    private RowSums() {}

    /** Adds factors[k]·rows[k], for k from {@code first} until {@code last}, to the cells from {@code from} until {@code to}. */
    static void add(double[] factors, double[][] rows, int first, int last, double[] sums, int from, int to) {
        int k = first;
        for (; k + 4 <= last; k += 4) {
            double a = factors[k];
            double b = factors[k + 1];
            double c = factors[k + 2];
            double d = factors[k + 3];
            double[] rowA = rows[k];
            double[] rowB = rows[k + 1];
            double[] rowC = rows[k + 2];
            double[] rowD = rows[k + 3];
            for (int j = from; j < to; j++) {
                sums[j] += (a * rowA[j] + b * rowB[j]) + (c * rowC[j] + d * rowD[j]);
            }
        }
        for (; k < last; k++) {
            double factor = factors[k];
            double[] row = rows[k];
            for (int j = from; j < to; j++) {
                sums[j] += factor * row[j];
            }
        }
    }

    /** Adds {@code factor} times a row to the sums. */
    public static void add(float factor, float[] row, float[] sums) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += factor * row[i];
        }
    }
}
