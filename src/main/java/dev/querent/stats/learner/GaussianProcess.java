package dev.querent.stats.learner;

import dev.querent.stats.learner.Metric.Points;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * A smooth function of several inputs at once, for one or more targets: the mean of a Gaussian process, by the subset of
 * regressors (Rasmussen and Williams 2006, section 8.3.1). With K the kernel between the examples and a few landmarks among them,
 * and L that between the landmarks, the coefficients solve (KᵀWK + noise·L)·α = KᵀWy.
 *
 * @param coefficients as {@code [landmark][target]}
 */
record GaussianProcess(Metric metric, Points landmarks, double[] centres, float[][] coefficients) implements Model {
    private static final int LANDMARKS = 256;

    /** So few landmarks gain little from more examples than this. */
    private static final int MOST_EXAMPLES = 10_000;

    /** Keeps the system solvable where landmarks coincide. */
    private static final double JITTER = 1e-3;

    /** Rows are predicted this many at a time, so that they stay in the processor's cache. */
    private static final int STRETCH = 1024;

    /** One for each fold, on the inputs from {@code firstInput} on. */
    static List<GaussianProcess> fit(CrossFit regression, int firstInput, double[]... targets) {
        return IntStream.range(0, regression.foldCount)
                .mapToObj(fold -> without(fold, regression, firstInput, targets))
                .toList();
    }

    /** Nothing of the {@code fold}'s own examples enters, not even the choice of the metric. */
    private static GaussianProcess without(int fold, CrossFit regression, int firstInput, double[][] targets) {
        int[] examples = regression.outside(fold).limit(MOST_EXAMPLES).toArray();
        double total = Arrays.stream(examples)
                .mapToDouble(row -> regression.weights[row])
                .sum();
        double[] centres = new double[targets.length];
        double[][] centred = new double[targets.length][];
        for (int t = 0; t < targets.length; t++) {
            double[] target = targets[t];
            double centre = Arrays.stream(examples)
                    .mapToDouble(row -> regression.weights[row] * target[row] / total)
                    .sum();
            centres[t] = centre;
            centred[t] = Arrays.stream(target).map(value -> value - centre).toArray();
        }
        int[] inputs = Screening.inputs(regression, firstInput, examples, centred);
        MarginalLikelihood.Choice choice =
                new MarginalLikelihood(regression, Metric.even(regression.block, inputs), examples, centred).choose();
        Points landmarks =
                choice.metric().points(regression.block, Arrays.copyOf(examples, Math.min(examples.length, LANDMARKS)));
        return new GaussianProcess(
                choice.metric(), landmarks, centres, solve(regression, examples, centred, choice, landmarks));
    }

    @Override
    public void add(Block block, double weight, double[] sums) {
        double[] values = predictEach(block)[0];
        Arrays.setAll(sums, row -> sums[row] + weight * values[row]);
    }

    /** The predictions as {@code [target][row]}. */
    double[][] predictEach(Block block) {
        double[][] predictions = new double[centres.length][block.size()];
        for (int from = 0; from < block.size(); from += STRETCH) {
            Points points = metric.points(
                    block,
                    IntStream.range(from, Math.min(block.size(), from + STRETCH))
                            .toArray());
            float[] likeness = new float[points.size()];
            float[][] sums = new float[centres.length][points.size()];
            for (int landmark = 0; landmark < landmarks.size(); landmark++) {
                metric.likeness(landmarks, landmark, points, likeness);
                for (int t = 0; t < sums.length; t++) {
                    addTimes(coefficients[landmark][t], likeness, sums[t]);
                }
            }
            for (int t = 0; t < sums.length; t++) {
                for (int i = 0; i < points.size(); i++) {
                    predictions[t][from + i] = centres[t] + sums[t][i];
                }
            }
        }
        return predictions;
    }

    private static float[][] solve(
            CrossFit regression,
            int[] examples,
            double[][] targets,
            MarginalLikelihood.Choice choice,
            Points landmarks) {
        int size = landmarks.size();
        Metric metric = choice.metric();
        Points points = metric.points(regression.block, examples);
        double[][] gram = new double[size][size];
        double[][] moments = new double[targets.length][size];
        float[] likeness = new float[size];
        double[] row = new double[size];
        for (int i = 0; i < examples.length; i++) {
            metric.likeness(points, i, landmarks, likeness);
            Arrays.setAll(row, a -> likeness[a]);
            double weight = regression.weights[examples[i]];
            for (int a = 0; a < size; a++) {
                addTimes(weight * row[a], row, gram[a], a + 1);
            }
            for (int t = 0; t < targets.length; t++) {
                addTimes(weight * targets[t][examples[i]], row, moments[t], size);
            }
        }
        DMatrixRMaj system = new DMatrixRMaj(size, size);
        for (int a = 0; a < size; a++) {
            metric.likeness(landmarks, a, landmarks, likeness);
            for (int b = 0; b <= a; b++) {
                double cell = gram[a][b] + choice.noise() * (likeness[b] + (a == b ? JITTER : 0));
                system.unsafe_set(a, b, cell);
                system.unsafe_set(b, a, cell);
            }
        }
        float[][] coefficients = new float[size][targets.length];
        LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.chol(size);
        boolean solvable = solver.setA(system);
        DMatrixRMaj solution = new DMatrixRMaj(size, 1);
        for (int t = 0; solvable && t < targets.length; t++) {
            solver.solve(new DMatrixRMaj(moments[t]), solution);
            for (int a = 0; a < size; a++) {
                coefficients[a][t] = (float) solution.get(a);
            }
        }
        return coefficients;
    }

    private static void addTimes(double factor, double[] values, double[] sums, int count) {
        for (int i = 0; i < count; i++) {
            sums[i] += factor * values[i];
        }
    }

    private static void addTimes(float factor, float[] values, float[] sums) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += factor * values[i];
        }
    }
}
