package dev.querent.stats;

import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.data.Column;
import dev.querent.stats.data.ColumnProfile;
import dev.querent.stats.report.Estimate;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.Review;
import dev.querent.stats.spec.StudyDesign;
import java.util.Arrays;
import java.util.List;

/** A crowd labels a sample of a pool, and a reviewer, whose labels are true, a sample of those. */
public final class SimulatedReview {
    private SimulatedReview() {}

    /** The first study's design is {@code first}; the review has the same statistic. */
    public static Estimate run(
            StudyDesign first,
            ArrayFrame pool,
            double[] crowd,
            double[] truth,
            long seed,
            int firstBudget,
            int budget,
            EstimateOptions options) {
        Simulator.Trial trial = new Simulator(first, pool, null, crowd).run(seed, firstBudget);
        FirstSample sample = FirstSample.of(first, pool, trial.past(), trial.byQuestion());
        FrameBuilder items = FrameBuilder.of(
                        Arrays.stream(sample.rows()).mapToObj(Integer::toString).toList())
                .numbers("first", sample.labels()[0])
                .numbers("first weight", sample.weights())
                .numbers("first count", sample.counts())
                .numbers("first probability", sample.probabilities())
                .numbers(
                        "first stratum",
                        Arrays.stream(sample.strata()).asDoubleStream().toArray());
        pool.profiles().values().stream()
                .filter(ColumnProfile::numeric)
                .forEach(column ->
                        items.numbers(column.name(), Column.gather(pool.numbers(column.name()), sample.rows())));
        StudyDesign review = Designs.of(first.statistics().get(0))
                .scale(first.label())
                .prediction("first")
                .features(List.of("prediction"))
                .linear()
                .weights("first weight")
                .clusters(first.clusterColumn())
                .build()
                .with(
                        null,
                        null,
                        new Review(
                                "first",
                                0,
                                "",
                                pool.size(),
                                0,
                                0,
                                "first count",
                                "first probability",
                                "first stratum",
                                List.of(),
                                null));
        return new Scenario(items.build(), null, Column.gather(truth, sample.rows()), review)
                .run(~seed, budget)
                .estimate(options);
    }
}
