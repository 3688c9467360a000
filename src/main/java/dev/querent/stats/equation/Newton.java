package dev.querent.stats.equation;

import dev.querent.stats.data.Column;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;

/** Solves score(θ) = penalty·θ by Newton's method with step halving. Steps are measured by the information, so units do not matter. */
public record Newton(
        UnaryOperator<double[]> score, Function<double[], double[][]> information, double[] penalty, double tolerance) {
    private static final int MAX_STEPS = 60;
    private static final int MAX_HALVINGS = 12;

    /** A variance that has grown this many times over belongs to a coefficient that is running away. */
    private static final double RUNAWAY = 1e7;

    /** θ, with the inverse of the information there. */
    public record Root(double[] theta, SimpleMatrix inverse) {
        double[] solve(double[] vector) {
            return inverse.mult(new SimpleMatrix(vector)).getDDRM().getData();
        }
    }

    /** Null if there is no root, or none is found. */
    @Nullable
    Root solve(double[] start) {
        double[] theta = start;
        double[] gradient = gradient(theta);
        SimpleMatrix first = null;
        for (int iteration = 0; iteration < MAX_STEPS; iteration++) {
            SimpleMatrix curvature = curvature(theta);
            SimpleMatrix inverse = curvature.createLike();
            if (!CommonOps_DDRM.invertSPD(curvature.copy().getDDRM(), inverse.getDDRM()) || inverse.hasUncountable()) {
                return null;
            }
            first = first == null ? inverse : first;
            if (inverse.diag().elementDiv(first.diag()).elementMax() > RUNAWAY) {
                return null;
            }
            Root here = new Root(theta, inverse);
            double[] step = here.solve(gradient);
            double decrement = Column.dot(step, gradient);
            double[] next = Column.plus(theta, 1, step);
            SimpleMatrix position = new SimpleMatrix(theta);
            if (decrement <= tolerance * tolerance * (1e-6 + position.dot(curvature.mult(position)))) {
                return new Root(next, inverse);
            }
            gradient = gradient(next);
            for (int halving = 1;
                    halving <= MAX_HALVINGS && !(Column.dot(here.solve(gradient), gradient) <= decrement);
                    halving++) {
                next = Column.plus(theta, Math.pow(0.5, halving), step);
                gradient = gradient(next);
            }
            theta = next;
        }
        return null;
    }

    /** The first coordinate that those before it explain, or −1. It is where a Cholesky factorisation runs out of variance. */
    int firstDependent() {
        SimpleMatrix matrix = curvature(new double[penalty.length]);
        double[][] factor = new double[penalty.length][penalty.length];
        for (int a = 0; a < factor.length; a++) {
            for (int b = 0; b < a; b++) {
                factor[a][b] = (matrix.get(a, b) - Column.dot(factor[a], factor[b])) / factor[b][b];
            }
            double left = matrix.get(a, a) - Column.dot(factor[a], factor[a]);
            if (!(left > 1e-13 + 1e-9 * matrix.get(a, a))) {
                return a;
            }
            factor[a][a] = Math.sqrt(left);
        }
        return -1;
    }

    private SimpleMatrix curvature(double[] theta) {
        return new SimpleMatrix(information.apply(theta)).plus(SimpleMatrix.diag(penalty));
    }

    private double[] gradient(double[] theta) {
        double[] gradient = score.apply(theta).clone();
        Arrays.setAll(gradient, k -> gradient[k] - penalty[k] * theta[k]);
        return gradient;
    }
}
