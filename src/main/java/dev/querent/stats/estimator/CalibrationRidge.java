package dev.querent.stats.estimator;

import dev.querent.stats.data.Column;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A weighted ridge regression with no intercept and a penalty of 1 on every coefficient; callers scale their columns to
 * suit. The inputs are factored once, for any number of responses.
 */
final class CalibrationRidge {
    private final double[][] rows;
    private final double[] weights;
    private final int width;
    private final DMatrixRMaj inverse;
    private final double[] leverages;

    CalibrationRidge(double[][] rows, double[] weights, int width) {
        this.rows = rows;
        this.weights = weights;
        this.width = width;
        inverse = CommonOps_DDRM.identity(width);
        double[] gram = inverse.getData();
        for (int i = 0; i < rows.length; i++) {
            double[] row = rows[i];
            for (int j = 0; j < width; j++) {
                double weighted = weights[i] * row[j];
                for (int k = 0; k <= j; k++) {
                    gram[j * width + k] += weighted * row[k];
                }
            }
        }
        for (int j = 0; j < width; j++) {
            for (int k = 0; k < j; k++) {
                gram[k * width + j] = gram[j * width + k];
            }
        }
        if (width > 0) {
            CommonOps_DDRM.invert(inverse);
        }
        leverages = new double[rows.length];
        Arrays.setAll(leverages, i -> weights[i] * quadraticForm(rows[i]));
    }

    double[] coefficients(double[] response) {
        return coefficients(response, new double[width]);
    }

    /** Shrunk toward the {@code priors}, not toward 0. */
    double[] coefficients(double[] response, double[] priors) {
        double[] moments = priors.clone();
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < width; j++) {
                moments[j] += weights[i] * response[i] * rows[i][j];
            }
        }
        return solve(moments);
    }

    /** Each row's residual under a fit to all the others. */
    double[] leftOutResiduals(double[] response, double[] coefficients) {
        double[] residuals = new double[rows.length];
        Arrays.setAll(residuals, i -> (response[i] - Column.dot(rows[i], coefficients)) / (1 - leverages[i]));
        return residuals;
    }

    /** g: the factor by which calibrating on these gaps changes each row's weight. */
    double[] weightFactors(double[] gaps) {
        double[] direction = Column.times(Arrays.stream(weights).sum(), solve(gaps));
        return Arrays.stream(rows)
                .mapToDouble(row -> 1 + Column.dot(row, direction))
                .toArray();
    }

    /** x′A⁻¹x, from one triangle of the symmetric inverse. */
    private double quadraticForm(double[] row) {
        double[] matrix = inverse.getData();
        double sum = 0;
        for (int j = 0; j < width; j++) {
            double before = 0;
            for (int k = 0; k < j; k++) {
                before += matrix[j * width + k] * row[k];
            }
            sum += row[j] * (2 * before + matrix[j * width + j] * row[j]);
        }
        return sum;
    }

    private double[] solve(double[] vector) {
        double[] matrix = inverse.getData();
        double[] solution = new double[width];
        for (int j = 0; j < width; j++) {
            for (int k = 0; k < width; k++) {
                solution[k] += matrix[j * width + k] * vector[j];
            }
        }
        return solution;
    }
}
