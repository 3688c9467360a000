package dev.querent.stats.learner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CholeskyTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5, 8, 83})
    void solvesAndInvertsAsAGeneralSolverDoes(int size) {
        var random = new Random(size);
        SimpleMatrix root = SimpleMatrix.random_DDRM(size, size + 3, -1, 1, random);
        SimpleMatrix matrix = root.mult(root.transpose());
        double[] right = random.doubles(size).toArray();

        Cholesky cholesky = Cholesky.of(matrix.toArray2()).orElseThrow();

        assertThat(cholesky.solve(right))
                .containsExactly(matrix.solve(new SimpleMatrix(right)).getDDRM().data, within(1e-8));
        assertThat(new SimpleMatrix(cholesky.inverse()).minus(matrix.invert()).elementMaxAbs())
                .isLessThan(1e-8);
    }

    @Test
    void hasNoFactorOfAMatrixThatIsNotPositiveDefinite() {
        assertThat(Cholesky.of(new double[][] {{1, 2}, {2, 1}})).isEmpty();
        assertThat(Cholesky.of(new double[][] {{Double.NaN}})).isEmpty();
    }
}
