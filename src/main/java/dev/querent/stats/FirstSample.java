package dev.querent.stats;

import dev.querent.stats.data.Bisection;
import dev.querent.stats.data.Column;
import dev.querent.stats.data.Frame;
import dev.querent.stats.design.Answers;
import dev.querent.stats.design.PastRounds;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StudyDesign;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The labelled items of a study, as the first phase of a review. Their weights are fitted to the sizes of some strata of the
 * study's prediction, which keeps most of what that prediction saved.
 *
 * @param rows in ascending order
 * @param labels as {@code [question][item]}
 * @param counts how many of the pool's items each stands for
 * @param weights the same times the study's own weights
 */
public record FirstSample(
        int[] rows, double[][] labels, double[] probabilities, int[] strata, double[] counts, double[] weights) {
    private static final int MOST_STRATA = 8;
    private static final int LEAST_IN_A_STRATUM = 100;

    /** The answers are each question's. The first question decides which items have a label. */
    public static FirstSample of(StudyDesign design, Frame pool, PastRounds past, List<Answers> answers) {
        List<JoinedStudies.Sampled> byQuestion = IntStream.range(0, answers.size())
                .mapToObj(q -> JoinedStudies.sampled(
                        new JoinedStudies.Part("", design, pool, past, answers.get(q)),
                        StatisticSpec.of("mean", null)
                                .about(
                                        design.questions().isEmpty()
                                                ? null
                                                : design.questions().get(q).name())))
                .toList();
        JoinedStudies.Sampled first = byQuestion.get(0);
        int[] rows = IntStream.range(0, pool.size())
                .filter(row -> !Double.isNaN(first.labels()[row]))
                .toArray();
        double[] guesses = first.predictions() == null
                ? new double[pool.size()]
                : first.predictions().values();
        double[] ends = ends(Column.gather(guesses, rows));
        IntUnaryOperator stratum = row -> Bisection.least(0, ends.length, k -> guesses[row] <= ends[k]);
        double[] stated = design.weightColumn() == null ? null : pool.numbers(design.weightColumn());
        double[] probabilities = rows.length == pool.size()
                ? DoubleStream.generate(() -> 1).limit(rows.length).toArray()
                : Column.gather(first.probabilities(), rows);
        Function<IntToDoubleFunction, double[]> fitted = weight -> {
            double[] sizes = new double[ends.length + 1];
            double[] estimated = new double[sizes.length];
            IntStream.range(0, pool.size()).forEach(row -> sizes[stratum.applyAsInt(row)] += weight.applyAsDouble(row));
            double[] own = IntStream.range(0, rows.length)
                    .mapToDouble(k -> weight.applyAsDouble(rows[k]) / probabilities[k])
                    .toArray();
            IntStream.range(0, rows.length).forEach(k -> estimated[stratum.applyAsInt(rows[k])] += own[k]);
            Arrays.setAll(
                    own,
                    k -> own[k] == 0
                            ? 0
                            : own[k] * sizes[stratum.applyAsInt(rows[k])] / estimated[stratum.applyAsInt(rows[k])]);
            return own;
        };
        return new FirstSample(
                rows,
                byQuestion.stream()
                        .map(each -> Column.gather(each.labels(), rows))
                        .toArray(double[][]::new),
                probabilities,
                Arrays.stream(rows).map(stratum).toArray(),
                fitted.apply(row -> 1),
                fitted.apply(row -> stated == null ? 1 : stated[row]));
    }

    /** The greatest prediction of each stratum but the last. Ties stay together, and none leaves a stratum much too small. */
    private static double[] ends(double[] guesses) {
        double[] sorted = Arrays.stream(guesses).sorted().toArray();
        int size = Math.max(LEAST_IN_A_STRATUM, sorted.length / MOST_STRATA);
        DoubleStream.Builder ends = DoubleStream.builder();
        for (int start = 0, k = 0; k + size / 2 < sorted.length - 1; k++) {
            if (k + 1 - start >= size && sorted[k] < sorted[k + 1]) {
                ends.add(sorted[k]);
                start = k + 1;
            }
        }
        return ends.build().toArray();
    }
}
