package dev.querent.stats.ranking;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/** Small dense matrices, as arrays of rows. */
final class Matrices {
    private Matrices() {}

    /** The inverse of a symmetric matrix, or null if it is not positive definite. */
    static double @Nullable [][] inverse(double[][] matrix) {
        DMatrixRMaj inverse = new DMatrixRMaj(matrix.length, matrix.length);
        return CommonOps_DDRM.invertSPD(new DMatrixRMaj(matrix), inverse)
                        && Arrays.stream(inverse.data).allMatch(Double::isFinite)
                ? inverse.get2DData()
                : null;
    }

    static double[] times(double[][] matrix, double[] vector) {
        return Arrays.stream(matrix).mapToDouble(row -> Pairs.dot(row, vector)).toArray();
    }

    static double[][] times(double[][] left, double[][] right) {
        double[][] product = new double[left.length][right[0].length];
        for (int a = 0; a < left.length; a++) {
            for (int b = 0; b < right.length; b++) {
                for (int i = 0; i < right[b].length; i++) {
                    product[a][i] += left[a][b] * right[b][i];
                }
            }
        }
        return product;
    }

    /** first + factor·second. */
    static double[] plus(double[] first, double factor, double[] second) {
        double[] sum = new double[first.length];
        Arrays.setAll(sum, i -> first[i] + factor * second[i]);
        return sum;
    }

    static double[][] plus(double[][] first, double factor, double[][] second) {
        double[][] sum = new double[first.length][];
        Arrays.setAll(sum, j -> plus(first[j], factor, second[j]));
        return sum;
    }

    static double norm(double[] vector) {
        return Math.sqrt(Pairs.dot(vector, vector));
    }

    /**
     * The first column of a covariance matrix of standardised columns that those before it explain, or −1. It is where a
     * Cholesky factorisation runs out of variance.
     */
    static int firstDependent(double[][] covariance) {
        double[][] factor = new double[covariance.length][covariance.length];
        for (int a = 0; a < factor.length; a++) {
            for (int b = 0; b < a; b++) {
                factor[a][b] = (covariance[a][b] - Pairs.dot(factor[a], factor[b])) / factor[b][b];
            }
            double left = covariance[a][a] - Pairs.dot(factor[a], factor[a]);
            if (left < 1e-9) {
                return a;
            }
            factor[a][a] = Math.sqrt(left);
        }
        return -1;
    }
}
