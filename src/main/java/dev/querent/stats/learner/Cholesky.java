package dev.querent.stats.learner;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.ejml.simple.SimpleMatrix;

/** EJML's Cholesky solver, for the learners' plain arrays. One thread at a time may use it. */
record Cholesky(LinearSolverDense<DMatrixRMaj> solver, int size) {
    /** Reads the upper triangle. Empty if the matrix is not positive definite. */
    static Optional<Cholesky> of(double[][] matrix) {
        int size = matrix.length;
        var symmetric = new DMatrixRMaj(size, size);
        for (int i = 0; i < size; i++) {
            for (int j = i; j < size; j++) {
                symmetric.unsafe_set(i, j, matrix[i][j]);
                symmetric.unsafe_set(j, i, matrix[i][j]);
            }
        }
        LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.chol(size);
        return !MatrixFeatures_DDRM.hasUncountable(symmetric) && solver.setA(symmetric)
                ? Optional.of(new Cholesky(solver, size))
                : Optional.empty();
    }

    double[] solve(double[] right) {
        var solution = new DMatrixRMaj(size, 1);
        solver.solve(new DMatrixRMaj(right), solution);
        return solution.data;
    }

    double[][] inverse() {
        var inverse = new DMatrixRMaj(size, size);
        solver.invert(inverse);
        return SimpleMatrix.wrap(inverse).toArray2();
    }
}
