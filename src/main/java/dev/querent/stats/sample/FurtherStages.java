package dev.querent.stats.sample;

import dev.querent.stats.data.Column;
import dev.querent.stats.data.Frame;
import dev.querent.stats.design.Clusters;
import dev.querent.stats.design.Costs;
import dev.querent.stats.design.Draws;
import dev.querent.stats.design.Spending;
import dev.querent.stats.design.Stages;
import dev.querent.stats.spec.Review;
import dev.querent.stats.spec.StudyDesign;
import dev.querent.stats.statistic.Coding;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** What a pool holds of a study's costs, of the clusters that it draws, and of the first phase that it reviews. Any may be missing. */
record FurtherStages(
        @Nullable Costs costs,
        @Nullable Clusters clusters,
        Column firstProbabilities,
        Column firstStrata,
        Column firstLabels) {
    static FurtherStages read(StudyDesign design, Frame frame, PoolColumns pool) {
        Review review = design.review();
        String firstLabel = design.predictionColumn();
        // After a census there was no chance in the first phase.
        boolean sampled = review != null && review.firstPoolSize() > frame.size();
        return new FurtherStages(
                design.cost() == null ? null : Costs.of(design, frame),
                !design.drawsClusters()
                        ? null
                        : new Clusters(
                                pool.population().clusters(),
                                pool.population().clusterCount(),
                                Arrays.stream(pool.knownRows()).collect(BitSet::new, BitSet::set, BitSet::or)),
                review != null && sampled ? new Column(frame.numbers(review.probabilityColumn())) : Column.NONE,
                review != null && sampled ? new Column(frame.numbers(review.stratumColumn())) : Column.NONE,
                review == null || firstLabel == null
                        ? Column.NONE
                        : new Column(Coding.labels(frame, firstLabel, design.label())));
    }

    Stages stages(Draws draws, int[] entryRows) {
        return new Stages(
                clusters == null ? Column.NONE : new Column(clusters.fractions(draws)),
                clusters == null
                        ? Column.NONE
                        : new Column(Arrays.stream(draws.rows())
                                .map(clusters::of)
                                .asDoubleStream()
                                .toArray()),
                firstProbabilities.select(entryRows),
                firstStrata.select(entryRows),
                firstLabels.select(entryRows));
    }

    @Nullable
    Spending spending(Draws draws) {
        return costs == null ? null : costs.spending(draws.rows());
    }
}
