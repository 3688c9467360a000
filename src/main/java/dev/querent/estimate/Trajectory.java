package dev.querent.estimate;

import dev.querent.stats.design.Answers;
import dev.querent.stats.report.Estimate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The estimate at several points of the labelling. Each point takes the first so many answers, as they stand now, and
 * today's refitted predictions.
 */
record Trajectory(String statistic, @Nullable Double predictionsOnly, List<Point> points) {
    private static final int MOST_POINTS = 40;
    private static final int FEWEST_ANSWERS = 10;

    /** @param labelsAlone the classical estimate, with the standard error of as many uniformly drawn labels
     * @param coefficients those of a statistic with several values, or its groups
     */
    record Point(
            int labels,
            @Nullable Double value,
            Estimate.@Nullable Interval interval,
            Estimate.Baseline labelsAlone,
            @Nullable List<Estimate.Coefficient> coefficients) {}

    static Trajectory of(Answers answers, int[] order, Function<Answers, Estimate> estimator) {
        double[] labels = new double[answers.labels().length];
        Arrays.fill(labels, Double.NaN);
        var soFar = new Answers(labels, new boolean[labels.length]);
        var points = new ArrayList<Point>();
        int[] answered =
                IntStream.of(order).filter(position -> position < labels.length).toArray();
        int spacing = spacing(answered.length);
        for (int count = 1; count < answered.length; count++) {
            int position = answered[count - 1];
            labels[position] = answers.labels()[position];
            soFar.skipped()[position] = answers.skipped()[position];
            if (count % spacing == 0 && count >= FEWEST_ANSWERS) {
                points.add(point(estimator.apply(soFar)));
            }
        }
        Estimate latest = estimator.apply(answers);
        if (latest.labels() > 0) {
            points.add(point(latest));
        }
        return new Trajectory(
                latest.statistic(), latest.comparison().predictionsOnly().value(), points);
    }

    /** It only ever doubles, so that points stay where they are as labels arrive. */
    private static int spacing(int answered) {
        int spacing = 5;
        while (answered / spacing > MOST_POINTS) {
            spacing *= 2;
        }
        return spacing;
    }

    private static Point point(Estimate estimate) {
        return new Point(
                estimate.labels(),
                estimate.value(),
                estimate.interval(),
                new Estimate.Baseline(estimate.comparison().classical().value(), estimate.uniformStandardError()),
                estimate.coefficients() == null && estimate.groups() == null ? null : estimate.values());
    }
}
