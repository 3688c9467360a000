package dev.querent.stats.policy;

import dev.querent.stats.estimator.FixedPoint;
import dev.querent.stats.kernel.Column;
import dev.querent.stats.kernel.GroupPairKernel;
import dev.querent.stats.kernel.Items;
import dev.querent.stats.kernel.Outcomes;
import dev.querent.stats.kernel.Weights;
import dev.querent.stats.learner.Signal;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.statistic.Catalog;
import dev.querent.stats.statistic.Statistic;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Steers by the energy distance, whose influence vanishes when the groups are alike, with the {@link FixedPoint} rule. */
record FixedPointGoal(StudyData data, Statistic statistic, Goal firstOrder) implements Goal {
    /** The goal itself, unless its statistic needs this rule. */
    static Goal ifNeeded(StudyData data, StatisticSpec spec, Goal goal) {
        Statistic statistic = Catalog.define(spec, data.design.label());
        return statistic.isDistributionGap() ? new FixedPointGoal(data, statistic, goal) : goal;
    }

    @Override
    public List<Signal> columns() {
        return firstOrder.columns();
    }

    @Override
    public Optional<Errors> calibrated(Training training, LabelModel model) {
        Predictions predictions = model.predictions();
        Items pilot = new Items(
                Outcomes.of(training.labels()),
                new Column(training.examples().gather(columns().get(0))),
                Column.NONE,
                Weights.of(training.weights()),
                data.pool.size());
        if (Influence.of(statistic, pilot)
                .filter(z -> Arrays.stream(z.values()).anyMatch(value -> value != 0))
                .isEmpty()) {
            return Optional.empty();
        }
        double[] scores = FixedPoint.scores(
                statistic,
                data.design.label(),
                pilot,
                training.examples().gather(predictions.values()),
                data.design.policy().tau());
        // The mean score of each group is the first thing to know; the learner finds the rest.
        Signal groups = columns().get(0);
        double first = meanIn(GroupPairKernel.FIRST, scores, pilot);
        double second = meanIn(GroupPairKernel.SECOND, scores, pilot);
        Signal expected = groups.with(
                groups,
                (group, same) -> group == GroupPairKernel.FIRST ? first : group == GroupPairKernel.SECOND ? second : 0);
        return Optional.of(new Errors(scores, expected, List.of(predictions.values(), groups), null));
    }

    @Override
    public Optional<Errors> atFaceValue(Training training, @Nullable Predictions predictions) {
        return firstOrder.atFaceValue(training, predictions);
    }

    private static double meanIn(int group, double[] scores, Items pilot) {
        return IntStream.range(0, scores.length)
                .filter(i -> pilot.a().get(i) == group)
                .mapToDouble(i -> scores[i])
                .average()
                .orElse(0);
    }
}
