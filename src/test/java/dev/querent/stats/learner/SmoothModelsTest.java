package dev.querent.stats.learner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.querent.stats.FrameBuilder;
import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.learner.MarginalLikelihood.Choice;
import dev.querent.stats.learner.MeanLearner.Effort;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

/** The Gaussian process, the grades' chances and the product of factors. */
class SmoothModelsTest {
    private static final int POOL = 3000;

    private final Random random = new Random(5);

    /** Standard normal features, as {@code [feature][row]}. */
    private double[][] normals(int features) {
        double[][] columns = new double[features][];
        Arrays.setAll(columns, j -> each(POOL, row -> random.nextGaussian()));
        return columns;
    }

    private static double[] each(int size, IntToDoubleFunction value) {
        return IntStream.range(0, size).mapToDouble(value).toArray();
    }

    /** The first rows are the examples. */
    private static CrossFit regression(double[][] columns, int labelled) {
        List<String> names =
                IntStream.range(0, columns.length).mapToObj(j -> "x" + j).toList();
        FrameBuilder builder = FrameBuilder.of(POOL);
        IntStream.range(0, columns.length).forEach(j -> builder.numbers(names.get(j), columns[j]));
        ArrayFrame pool = builder.build();
        Features features = new Features(pool, pool.idHashes(), pool.idHashes(), 5, names, null, new int[0]);
        return new Examples(features, IntStream.range(0, labelled).toArray()).on(List.of());
    }

    private static double meanSquare(IntToDoubleFunction error) {
        return Arrays.stream(each(POOL, error)).map(e -> e * e).average().orElseThrow();
    }

    @Test
    void theEvidencesSlopesAreThoseOfTheLikelihood() {
        double[][] x = normals(2);
        double[] target = each(60, row -> Math.sin(x[0][row]) + 0.3 * random.nextGaussian());
        CrossFit regression = regression(x, 60);
        int[] rows = IntStream.range(0, 60).toArray();
        Metric metric = Metric.even(regression.block, new int[] {0, 1});
        double[] at = {metric.weights()[0], metric.weights()[1], 0.4};

        double[] slopes = new MarginalLikelihood(regression, metric, rows, new double[][] {target})
                .slopes(new Choice(metric, at[2]));

        float[][] bins = metric.points(regression.block, rows).bins();
        for (int j = 0; j < at.length; j++) {
            double[] above = at.clone();
            double[] below = at.clone();
            above[j] *= Math.exp(1e-4);
            below[j] *= Math.exp(-1e-4);
            double rise = logLikelihood(bins, target, above) - logLikelihood(bins, target, below);
            assertThat(slopes[j]).isCloseTo(rise / 2e-4, within(1e-3));
        }
    }

    /** At the likeliest variance, for two weights and the noise. */
    private static double logLikelihood(float[][] bins, double[] target, double[] parameters) {
        DMatrixRMaj covariance = new DMatrixRMaj(target.length, target.length);
        for (int a = 0; a < target.length; a++) {
            for (int b = 0; b < target.length; b++) {
                double distance = parameters[0] * Math.pow(bins[0][a] - bins[0][b], 2)
                        + parameters[1] * Math.pow(bins[1][a] - bins[1][b], 2);
                covariance.set(a, b, 1 / (1 + distance) + (a == b ? parameters[2] : 0));
            }
        }
        DMatrixRMaj labels = new DMatrixRMaj(target);
        DMatrixRMaj solved = labels.createLike();
        CommonOps_DDRM.solve(covariance, labels, solved);
        return -(target.length * Math.log(CommonOps_DDRM.dot(labels, solved))
                        + Math.log(CommonOps_DDRM.det(covariance)))
                / 2;
    }

    @Test
    void theProcessFindsTwoFeaturesAmongAHundred() {
        double[][] x = normals(100);
        double[] truth = each(POOL, row -> Math.tanh(2 * x[97][row]) * (1.5 + Math.tanh(2 * x[99][row])) + x[99][row]);
        double[] labels = each(600, row -> truth[row] + 0.3 * random.nextGaussian());
        CrossFit regression = regression(x, 600);

        double[] predicted =
                regression.predict(GaussianProcess.fit(regression, 0, labels)).pool();

        // The interaction alone has a variance of 0.4, which no additive model takes away.
        assertThat(meanSquare(row -> predicted[row] - truth[row])).isLessThan(0.25);
    }

    @Test
    void gradesWithOneMeanCanDifferInTheirSpread() {
        double[][] x = normals(2);
        double[] grades = each(800, row -> x[0][row] > 0 ? 1 : 2 * random.nextInt(2));

        List<Signal> chances = GradeLearner.fit(regression(x, 800), grades, 3);

        assertThat(meanSquare(row -> chances.get(1).pool()[row] - (x[0][row] > 0 ? 1 : 0)))
                .isLessThan(0.05);
        assertThat(meanSquare(row -> chances.get(0).pool()[row] - (x[0][row] > 0 ? 0 : 0.5)))
                .isLessThan(0.025);
        assertThat(IntStream.range(0, POOL)).allSatisfy(row -> {
            double[] own = each(3, grade -> chances.get(grade).pool()[row]);
            assertThat(Arrays.stream(own).min().orElseThrow()).isNotNegative();
            assertThat(Arrays.stream(own).sum()).isCloseTo(1, within(1e-12));
        });
    }

    @Test
    void aProductIsLearnedWithoutTrees() {
        double[][] x = normals(3);
        Arrays.stream(x).forEach(column -> Arrays.setAll(column, row -> column[row] > 0 ? 3 : 1));
        double[] truth = each(POOL, row -> x[0][row] * x[1][row] * x[2][row]);
        double[] labels = each(800, row -> truth[row] * (0.5 + random.nextDouble()));
        CrossFit regression = regression(x, 800);

        double[] predicted = regression
                .predict(MeanLearner.fit(regression, labels, Effort.LINEAR))
                .pool();

        // Of the product's variance of 61, the best sum of three terms leaves 13.
        assertThat(meanSquare(row -> predicted[row] - truth[row])).isLessThan(2);
    }

    @Test
    void noneSeesTheLabelsOfItsOwnFold() {
        double[][] x = normals(3);
        CrossFit regression = regression(x, 300);
        double[] labels = each(300, row -> (x[0][row] > 0 ? 1 : 0) + random.nextInt(2));
        double[] changed = each(300, row -> regression.folds[row] == 2 ? 2 - labels[row] : labels[row]);
        List<Function<double[], Signal>> learners = List.of(
                y -> regression.predict(GaussianProcess.fit(regression, 0, y)),
                y -> regression.predict(Multiplicative.fit(regression, y)),
                y -> GradeLearner.fit(regression, y, 3).get(1));

        for (Function<double[], Signal> learner : learners) {
            double[] before = learner.apply(labels).pool();
            double[] after = learner.apply(changed).pool();
            assertThat(IntStream.range(0, 300))
                    .allMatch(row -> (before[row] == after[row]) == (regression.folds[row] == 2));
        }
    }
}
