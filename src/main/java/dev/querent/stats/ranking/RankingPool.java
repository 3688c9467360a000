package dev.querent.stats.ranking;

import static java.util.Objects.requireNonNullElse;

import dev.querent.stats.data.Frame;
import dev.querent.stats.data.Vectors;
import dev.querent.stats.design.Answers;
import dev.querent.stats.design.Draws;
import dev.querent.stats.design.Inclusion;
import dev.querent.stats.kernel.Column;
import dev.querent.stats.kernel.Outcomes;
import dev.querent.stats.ranking.Solver.Solution;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StudyDesign;
import dev.querent.stats.statistic.Coding;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A ranking, bound to the columns of one pool. The coefficients solve "the pool's mean of A′(θ·ΔX)·ΔX = b", and the
 * estimators differ in how they estimate b, the mean of κ(y₁, y₂)·ΔX. Threads may share it.
 */
public final class RankingPool {
    private final Solver solver;
    private final Terms terms;
    private final Pairs pool;
    private final double @Nullable [] predictions;
    private final int[] knownRows;
    private final double[] knownLabels;
    private final int dependentTerm;

    public RankingPool(StudyDesign design, StatisticSpec spec, Frame frame) {
        solver = new Solver(PairLoss.of(spec), requireNonNullElse(spec.ridge(), 0.0));
        terms = new Terms(spec, frame);
        pool = Pairs.unweighted(terms.read(frame));
        Outcomes given = Coding.predictions(design, frame);
        predictions = given == null ? null : given.values();
        String column = design.knownLabelColumn();
        double[] known = column == null ? new double[0] : Coding.labels(frame, column, design.label());
        knownRows = IntStream.range(0, known.length)
                .filter(row -> !Double.isNaN(known[row]))
                .toArray();
        knownLabels = Column.gather(known, knownRows);
        dependentTerm = solver.ridge() > 0 ? -1 : Matrices.firstDependent(pool.covariance());
    }

    /** The fit with every item labelled; its sample is the pool. */
    public RankingFit census(double[] labels) {
        double[] ones = pool.weights;
        RankingFit result = new RankingFit(terms.list, pool.size(), 0, 0, new int[0], new double[0]);
        fit(result, IntStream.range(0, labels.length).toArray(), labels, ones, null, EnumSet.of(Estimator.CLASSICAL));
        return result;
    }

    /** Fits each of the wanted estimators, and always labels alone. */
    public RankingFit fit(Draws draws, Answers answers, Vectors refit, Set<Estimator> wanted) {
        int[] positions = IntStream.range(0, draws.size())
                .filter(i -> !Double.isNaN(answers.labels()[i]))
                .toArray();
        int skipped = (int) IntStream.range(0, draws.size())
                .filter(i -> answers.skipped()[i] && Double.isNaN(answers.labels()[i]))
                .count();
        double[] probabilities = Column.gather(Inclusion.probabilities(draws, answers), positions);
        RankingFit result = new RankingFit(
                terms.list, pool.size(), draws.size() - positions.length - skipped, skipped, positions, probabilities);
        Outcomes refitted = Outcomes.ofRefit(refit);
        fit(
                result,
                IntStream.concat(Arrays.stream(positions).map(i -> draws.rows()[i]), Arrays.stream(knownRows))
                        .toArray(),
                DoubleStream.concat(
                                Arrays.stream(positions).mapToDouble(i -> answers.labels()[i]),
                                Arrays.stream(knownLabels))
                        .toArray(),
                DoubleStream.concat(
                                Arrays.stream(probabilities).map(p -> 1 / p),
                                Arrays.stream(knownRows).mapToDouble(row -> 1))
                        .toArray(),
                refitted == null ? null : refitted.values(),
                wanted);
        return result;
    }

    private void fit(
            RankingFit result,
            int[] rows,
            double[] labels,
            double[] weights,
            double @Nullable [] refitted,
            Set<Estimator> wanted) {
        boolean census = rows.length == pool.size();
        double[] best = census ? null : refitted != null ? refitted : predictions;
        double[] plain = census ? null : predictions != null ? predictions : refitted;
        SampleFit sample;
        try {
            requireEnough(census ? rows.length : result.labels(), labels);
            Pairs pairs = new Pairs(Terms.select(pool.columns, rows), weights);
            sample = new SampleFit(
                    solver, pairs, labels, best == null ? null : Column.gather(best, rows), terms.names());
        } catch (NoFitException none) {
            result.failAll(none.warning());
            return;
        }
        result.setLabelsOnly(sample);
        if (best != null && wanted.contains(Estimator.CALIBRATED_AIPW) && sample.calibrates()) {
            solve(result, Estimator.CALIBRATED_AIPW, sample, sample.calibratedMean(pool, best), sample.residuals());
        }
        if (plain != null && (wanted.contains(Estimator.AIPW) || wanted.contains(Estimator.UNNORMALIZED_AIPW))) {
            atFaceValue(result, sample, plain, rows, wanted);
        }
    }

    /** b(ŷ) over the pool, plus the sample's b(y) − b(ŷ); unnormalized, with the pairs' weights over C(n, 2). */
    private void atFaceValue(RankingFit result, SampleFit sample, double[] guesses, int[] rows, Set<Estimator> wanted) {
        double[] predicted = pool.mean(solver.loss().contrasts(guesses));
        UnaryOperator<double[]> contrasts = solver.loss().contrasts(Column.gather(guesses, rows));
        double[] correction = Matrices.plus(sample.mean, -1, sample.pairs.mean(contrasts));
        double[][] residuals = Matrices.plus(sample.influence, -1, sample.pairs.influence(contrasts));
        if (wanted.contains(Estimator.AIPW)) {
            solve(result, Estimator.AIPW, sample, Matrices.plus(predicted, 1, correction), residuals);
        }
        if (wanted.contains(Estimator.UNNORMALIZED_AIPW)) {
            // The weights' total varies too, so the residuals are not centred.
            double[][] uncentred = new double[residuals.length][];
            Arrays.setAll(
                    uncentred,
                    j -> Arrays.stream(residuals[j])
                            .map(e -> e + 2 * correction[j])
                            .toArray());
            solve(
                    result,
                    Estimator.UNNORMALIZED_AIPW,
                    sample,
                    Matrices.plus(predicted, sample.pairs.mass / pool.mass, correction),
                    uncentred);
        }
    }

    private void solve(
            RankingFit result, Estimator estimator, SampleFit sample, double[] target, double[][] residuals) {
        try {
            Solution solution = solver.solve(pool, target, sample.labelsOnly.theta());
            result.set(estimator, sample, solution, residuals);
        } catch (NoFitException none) {
            result.fail(estimator, none.warning());
        }
    }

    private void requireEnough(int count, double[] labels) {
        if (dependentTerm >= 0) {
            throw new NoFitException(
                    "collinear",
                    "In this pool, '" + terms.names().get(dependentTerm)
                            + "' is constant or follows from the columns before it. Leave it out, or set a ridge penalty.");
        }
        int least = labels.length == pool.size() ? 2 : 2 * terms.list.size() + 5;
        if (count < least) {
            throw new NoFitException(
                    "too_few_labels", "This ranking needs at least " + least + " labels, and has " + count + ".");
        }
        if (Arrays.stream(labels).allMatch(label -> label == labels[0])) {
            throw new NoFitException("undefined", "All labels so far are equal, so they put the items in no order.");
        }
    }
}
