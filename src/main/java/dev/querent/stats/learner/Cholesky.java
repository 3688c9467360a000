package dev.querent.stats.learner;

import java.util.Optional;

/**
 * A symmetric positive definite matrix as UᵀU, with U upper triangular. The learners solve thousands of small systems, and
 * EJML's sums run term by term; these are whole rows at a time, which the processor does side by side.
 */
final class Cholesky {
    private final double[][] upper;

    private Cholesky(double[][] upper) {
        this.upper = upper;
    }

    /** Reads the upper triangle, and overwrites it. Empty if the matrix is not positive definite. */
    static Optional<Cholesky> of(double[][] matrix) {
        int size = matrix.length;
        double[] factors = new double[size];
        for (int i = 0; i < size; i++) {
            for (int k = 0; k < i; k++) {
                factors[k] = -matrix[k][i];
            }
            RowSums.add(factors, matrix, 0, i, matrix[i], i, size);
            if (!(matrix[i][i] > 0)) {
                return Optional.empty();
            }
            scale(matrix[i], 1 / Math.sqrt(matrix[i][i]), i, size);
        }
        return Optional.of(new Cholesky(matrix));
    }

    double[] solve(double[] right) {
        double[] solution = right.clone();
        for (int k = 0; k < solution.length; k++) {
            double[] row = upper[k];
            solution[k] /= row[k];
            double found = solution[k];
            for (int j = k + 1; j < solution.length; j++) {
                solution[j] -= found * row[j];
            }
        }
        for (int k = solution.length - 1; k >= 0; k--) {
            double[] row = upper[k];
            double rest = solution[k];
            for (int j = k + 1; j < solution.length; j++) {
                rest -= row[j] * solution[j];
            }
            solution[k] = rest / row[k];
        }
        return solution;
    }

    /** From the last row up, by U·A⁻¹ = U⁻ᵀ, which is 0 above its diagonal (Takahashi's recurrence). */
    double[][] inverse() {
        int size = upper.length;
        double[][] inverse = new double[size][size];
        for (int i = size - 1; i >= 0; i--) {
            double[] row = inverse[i];
            RowSums.add(upper[i], inverse, i + 1, size, row, i + 1, size);
            scale(row, -1 / upper[i][i], i + 1, size);
            double rest = 1 / upper[i][i];
            for (int j = i + 1; j < size; j++) {
                inverse[j][i] = row[j];
                rest -= upper[i][j] * row[j];
            }
            row[i] = rest / upper[i][i];
        }
        return inverse;
    }

    private static void scale(double[] row, double factor, int from, int to) {
        for (int j = from; j < to; j++) {
            row[j] *= factor;
        }
    }
}
