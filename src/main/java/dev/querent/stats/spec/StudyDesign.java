package dev.querent.stats.spec;

import static java.util.Objects.requireNonNullElse;

import dev.querent.stats.data.ColumnProfile;
import dev.querent.stats.data.LabelScale;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that decides a study's draws, apart from its pool, its answers and its current budget.
 *
 * @param classProbabilityColumns for category labels, one column for each of the scale's values, or empty
 * @param statistics those given at creation, which alone can steer
 * @param weightColumn how many of the population each item stands for
 * @param clusterColumn the clusters by which the pool was collected
 * @param questions empty unless they have names; the label and its columns above are then the first one's
 * @param maxCost what may be spent; the budget is then only the number of items that this is expected to buy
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
        @Nullable String clusterColumn,
        List<Question> questions,
        List<Amendment> amendments,
        @Nullable Cost cost,
        @Nullable Double maxCost,
        @Nullable Review review) {
    public StudyDesign {
        // Stored by 0.1.0, a design has neither.
        questions = requireNonNullElse(questions, List.of());
        amendments = requireNonNullElse(amendments, List.of());
    }

    /** From all of its questions, or the one with no name. */
    public static StudyDesign of(
            List<Question> asked,
            List<StatisticSpec> statistics,
            Policy policy,
            @Nullable StopRule stop,
            long seed,
            int firstBudget,
            @Nullable PriorSample prior,
            @Nullable String weightColumn,
            @Nullable String clusterColumn,
            List<Amendment> amendments) {
        Question first = asked.get(0);
        return new StudyDesign(
                first.label(),
                first.predictionColumn(),
                first.classProbabilityColumns(),
                first.knownLabelColumn(),
                first.historyLabelColumn(),
                statistics,
                policy,
                stop,
                seed,
                firstBudget,
                prior == null
                        ? null
                        : new PriorSample(
                                first.priorLabelColumn(),
                                prior.strataColumn(),
                                prior.probabilityColumn(),
                                prior.clustered()),
                weightColumn,
                clusterColumn,
                first.name().isEmpty() ? List.of() : asked,
                amendments,
                null,
                null,
                null);
    }

    public StudyDesign with(@Nullable Cost otherCost, @Nullable Double otherMaxCost, @Nullable Review otherReview) {
        return new StudyDesign(
                label,
                predictionColumn,
                classProbabilityColumns,
                knownLabelColumn,
                historyLabelColumn,
                statistics,
                policy,
                stop,
                seed,
                firstBudget,
                priorSample,
                weightColumn,
                clusterColumn,
                questions,
                amendments,
                otherCost,
                otherMaxCost,
                otherReview);
    }

    public StudyDesign spending(@Nullable Double money) {
        return with(cost, money, review);
    }

    public boolean drawsClusters() {
        return policy.draw() == Policy.Draw.CLUSTERS;
    }

    /** The questions, or else the one with no name. */
    public List<Question> asked() {
        return !questions.isEmpty()
                ? questions
                : List.of(new Question(
                        "",
                        label,
                        predictionColumn,
                        classProbabilityColumns,
                        knownLabelColumn,
                        priorSample == null ? null : priorSample.labelColumn(),
                        historyLabelColumn));
    }

    /** The first question's {@link Question#labelledColumn}. */
    public @Nullable String labelledColumn() {
        return asked().get(0).labelledColumn();
    }

    /** The columns that say how the pool and its labels came about. */
    public Stream<String> designColumns() {
        return Stream.concat(
                        asked().stream().map(Question::labelledColumn),
                        Stream.of(
                                priorSample == null ? null : priorSample.strataColumn(),
                                priorSample == null ? null : priorSample.probabilityColumn(),
                                weightColumn,
                                policy.scoreColumn(),
                                cost == null ? null : cost.column(),
                                review == null ? null : review.countColumn(),
                                review == null ? null : review.probabilityColumn(),
                                review == null ? null : review.stratumColumn()))
                .filter(Objects::nonNull);
    }

    public Stream<String> historyLabelColumns() {
        return asked().stream().map(Question::historyLabelColumn).filter(Objects::nonNull);
    }

    /** Every column that the models and the statistics read, which a history must have too. */
    public List<String> inputColumns() {
        return Stream.concat(measuredColumns().stream(), policy.featureColumns().stream())
                .distinct()
                .toList();
    }

    /** All of those but the features: what the estimate compares labels with, and annotators should not see. */
    public List<String> measuredColumns() {
        return Stream.concat(asked().stream().flatMap(Question::predictionColumns), completeColumns().stream())
                .distinct()
                .toList();
    }

    /** The inputs that every item must have a value in. With questions, any statistic may be the first of its own. */
    public List<String> completeColumns() {
        return Stream.concat(
                        Stream.ofNullable(policy.uncertaintyColumn()),
                        (questions.isEmpty() ? steering() : statistics).stream().flatMap(StatisticSpec::namedColumns))
                .distinct()
                .toList();
    }

    /** What the label's model reads besides free text: the policy's features, and the groups and a model's columns of what steers. */
    public List<String> modelColumns() {
        return Stream.concat(policy.plainFeatures(), steering().stream().flatMap(StatisticSpec::explanatoryColumns))
                .distinct()
                .toList();
    }

    /** The statistics that the sampling serves: those with a weight above 0, or else the first. */
    public List<StatisticSpec> steering() {
        List<StatisticSpec> weighted = statistics.stream()
                .filter(statistic -> requireNonNullElse(statistic.weight(), 0.0) > 0)
                .toList();
        return weighted.isEmpty() ? statistics.stream().limit(1).toList() : weighted;
    }

    /** The amendments that added items, oldest first. */
    public List<Amendment> growth() {
        return amendments.stream().filter(Amendment::addsItems).toList();
    }

    /** How many of a pool's items, from the first, the study had when chance first chose among them. */
    public int firstPoolSize(int poolSize) {
        return growth().stream()
                .filter(added -> priorSample != null || added.afterRound() > 0)
                .mapToInt(Amendment::poolSizeBefore)
                .findFirst()
                .orElse(poolSize);
    }

    /** The same study with another seed and first budget. */
    public StudyDesign with(long otherSeed, int budget) {
        return of(
                        asked(),
                        statistics,
                        policy,
                        stop,
                        otherSeed,
                        budget,
                        priorSample,
                        weightColumn,
                        clusterColumn,
                        amendments)
                .with(cost, maxCost, review);
    }

    public StudyDesign with(List<Question> otherQuestions, List<StatisticSpec> otherStatistics) {
        return of(
                        otherQuestions,
                        otherStatistics,
                        policy,
                        stop,
                        seed,
                        firstBudget,
                        priorSample,
                        weightColumn,
                        clusterColumn,
                        amendments)
                .with(cost, maxCost, review);
    }

    public StudyDesign withoutStop() {
        return of(
                        asked(),
                        statistics,
                        policy,
                        null,
                        seed,
                        firstBudget,
                        priorSample,
                        weightColumn,
                        clusterColumn,
                        amendments)
                .with(cost, maxCost, review);
    }

    public StudyDesign amended(List<Question> newQuestions, Policy newPolicy, List<Amendment> allAmendments) {
        return of(
                        newQuestions,
                        statistics,
                        newPolicy,
                        stop,
                        seed,
                        firstBudget,
                        priorSample,
                        weightColumn,
                        clusterColumn,
                        allAmendments)
                .with(cost, maxCost, review);
    }

    /** Every column that it reads, apart from its policy's features. */
    public Set<String> columnsBesideFeatures() {
        var columns = new LinkedHashSet<>(measuredColumns());
        Stream.concat(designColumns(), historyLabelColumns()).forEach(columns::add);
        statistics.stream().flatMap(StatisticSpec::namedColumns).forEach(columns::add);
        return columns;
    }

    /** Those that it reads as numbers or categories of a pool, or of a history, which has only some. */
    public List<String> columnsIn(List<ColumnProfile> pool) {
        Set<String> wanted = columnsBesideFeatures();
        policy.plainFeatures().forEach(wanted::add);
        return pool.stream().map(ColumnProfile::name).filter(wanted::contains).toList();
    }

    /** Whether any of its labels came as whole clusters. */
    public boolean tookClusters() {
        return drawsClusters() || (priorSample != null && priorSample.tookClusters());
    }
}
