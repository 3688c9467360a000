package dev.querent.stats.spec;

import static java.util.Objects.requireNonNullElse;

import dev.querent.stats.data.LabelScale;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that decides a study's draws, apart from its pool, its answers and its current budget.
 *
 * @param classProbabilityColumns for category labels, one column for each of the scale's values, or empty
 * @param statistics those given at creation, which alone can steer
 * @param weightColumn how many of the population each item stands for
 * @param clusterColumn the clusters by which the pool was collected
 */
public record StudyDesign(
        LabelScale label,
        @Nullable String predictionColumn,
        List<String> classProbabilityColumns,
        @Nullable String knownLabelColumn,
        @Nullable String historyLabelColumn,
        List<StatisticSpec> statistics,
        Policy policy,
        @Nullable StopRule stop,
        long seed,
        int firstBudget,
        @Nullable PriorSample priorSample,
        @Nullable String weightColumn,
        @Nullable String clusterColumn) {

    /** The column with the labels that came with the pool, known or sampled. */
    public @Nullable String labelledColumn() {
        return priorSample == null ? knownLabelColumn : priorSample.labelColumn();
    }

    /** The columns that say how the pool and its labels came about. */
    public Stream<String> designColumns() {
        return Stream.of(
                        labelledColumn(),
                        priorSample == null ? null : priorSample.strataColumn(),
                        priorSample == null ? null : priorSample.probabilityColumn(),
                        weightColumn,
                        policy.scoreColumn())
                .filter(Objects::nonNull);
    }

    /** Every column that the models and the statistics read, which a history must have too. */
    public List<String> inputColumns() {
        return Stream.concat(measuredColumns().stream(), policy.featureColumns().stream())
                .distinct()
                .toList();
    }

    /** All of those but the features: what the estimate compares labels with, and annotators should not see. */
    public List<String> measuredColumns() {
        return Stream.of(
                        classProbabilityColumns.stream(),
                        Stream.ofNullable(predictionColumn),
                        completeColumns().stream())
                .flatMap(names -> names)
                .distinct()
                .toList();
    }

    /** The inputs that every item must have a value in. */
    public List<String> completeColumns() {
        List<@Nullable String> names = new ArrayList<>();
        names.add(policy.uncertaintyColumn());
        steering().stream().flatMap(StatisticSpec::namedColumns).forEach(names::add);
        return names.stream().filter(Objects::nonNull).distinct().toList();
    }

    /** What the label's model reads: the policy's features, and the groups and a model's columns of what steers. */
    public List<String> modelColumns() {
        return Stream.concat(
                        policy.featureColumns().stream(),
                        steering().stream().flatMap(StatisticSpec::explanatoryColumns))
                .distinct()
                .toList();
    }

    /** The statistics that the sampling serves: those with a weight above 0, or else the first. */
    public List<StatisticSpec> steering() {
        List<StatisticSpec> weighted = statistics.stream()
                .filter(statistic -> requireNonNullElse(statistic.weight(), 0.0) > 0)
                .toList();
        return weighted.isEmpty() ? statistics.subList(0, 1) : weighted;
    }

    /** The same study with another seed and first budget. */
    public StudyDesign with(long otherSeed, int budget) {
        return with(stop, otherSeed, budget);
    }

    public StudyDesign withoutStop() {
        return with(null, seed, firstBudget);
    }

    private StudyDesign with(@Nullable StopRule rule, long otherSeed, int budget) {
        return new StudyDesign(
                label,
                predictionColumn,
                classProbabilityColumns,
                knownLabelColumn,
                historyLabelColumn,
                statistics,
                policy,
                rule,
                otherSeed,
                budget,
                priorSample,
                weightColumn,
                clusterColumn);
    }
}
