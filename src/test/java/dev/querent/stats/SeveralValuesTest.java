package dev.querent.stats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.stats.data.LabelScale;
import dev.querent.stats.report.Estimate;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.EstimateOptions.IntervalKind;
import dev.querent.stats.spec.Policy;
import dev.querent.stats.spec.StudyDesign;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The statistics that have several values, and quantiles, over many seeded studies. Each bound allows two Monte Carlo errors. */
@Tag("simulation")
class SeveralValuesTest {
    private static final int TRIALS = 300;
    private static final double SLACK = 2 * Math.sqrt(0.9 * 0.1 / TRIALS);

    static Stream<CoverageTable.Row> rows() {
        return Stream.of(
                new CoverageTable.Row(LabelScale.NUMBER, "{'type': 'linear_regression', 'columns': ['b', 'group']}"),
                new CoverageTable.Row(LabelScale.BINARY, "{'type': 'logistic_regression', 'columns': ['b', 'coin']}"),
                new CoverageTable.Row(TraitPool.ORDINAL, "{'type': 'poisson_regression', 'columns': ['b']}"),
                new CoverageTable.Row(
                        LabelScale.BINARY, "{'type': 'linear_regression', 'columns': ['b'], 'outcomeColumn': 'a'}"),
                new CoverageTable.Row(LabelScale.NUMBER, "{'type': 'linear_regression', 'outcomeColumn': 'a'}"),
                new CoverageTable.Row(
                        TraitPool.ORDINAL, "{'type': 'bradley_terry', 'column': 'group', 'otherColumn': 'rival'}"),
                new CoverageTable.Row(
                        TraitPool.ORDINAL, "{'type': 'win_rate', 'column': 'group', 'otherColumn': 'rival'}"),
                new CoverageTable.Row(TraitPool.CATEGORY, "{'type': 'distribution'}"),
                new CoverageTable.Row(LabelScale.BINARY, "{'type': 'classification_report', 'column': 'answer'}"),
                new CoverageTable.Row(LabelScale.NUMBER, "{'type': 'mean', 'by': 'group'}"),
                new CoverageTable.Row(LabelScale.NUMBER, "{'type': 'median', 'by': 'coin'}"));
    }

    static Stream<CoverageTable.Row> curves() {
        return Stream.of(
                new CoverageTable.Row(
                        LabelScale.BINARY, "{'type': 'threshold_curve', 'column': 'b', 'thresholds': [-1, 0, 1, 2]}"),
                new CoverageTable.Row(LabelScale.BINARY, "{'type': 'calibration', 'column': 'prediction'}"));
    }

    private static Performance run(CoverageTable.Row row, Policy.Type policy, Estimator estimator) {
        TraitPool pool = TraitPool.of(row.scale(), 3000);
        StudyDesign design = Designs.of(Scenario.spec(row.statistic()))
                .scale(row.scale())
                .policy(policy)
                .build();
        return Repeats.run(
                new Experiment(design, pool.frame(), null, "label", Scenario.options(estimator, IntervalKind.ADJUSTED)),
                TRIALS,
                400);
    }

    @ParameterizedTest
    @MethodSource("rows")
    void theDefaultCoversEachValueAndAllTogetherAndSavesLabels(CoverageTable.Row row) {
        Performance found = run(row, Policy.Type.ADAPTIVE, Estimator.CALIBRATED_AIPW);

        assertThat(found.coverage()).isBetween(0.88 - 2 * found.coverageError(), 0.93 + 2 * found.coverageError());
        assertThat(found.simultaneousCoverage()).isGreaterThan(0.88 - SLACK);
        assertThat(found.gain()).isGreaterThan(1);
    }

    @ParameterizedTest
    @MethodSource("rows")
    void soDoesThePapersEstimatorWithItsOwnRule(CoverageTable.Row row) {
        Performance found = run(row, Policy.Type.LEARNED, Estimator.AIPW);

        assertThat(found.coverage()).isGreaterThan(0.88 - 2 * found.coverageError());
    }

    @ParameterizedTest
    @MethodSource("curves")
    void aCurveHoldsAtAllOfItsPointsTogether(CoverageTable.Row row) {
        assertThat(run(row, Policy.Type.ADAPTIVE, Estimator.CALIBRATED_AIPW).simultaneousCoverage())
                .isGreaterThan(0.9 - SLACK);
    }

    @Test
    void ranksHoldTogetherWhereGroupsAreAlikeAndTellApartThoseThatAreNot() {
        TraitPool pool = TraitPool.of(LabelScale.NUMBER, 3000);
        Scenario scenario = pool.scenario("{'type': 'mean'}", Scenario.BY_PRIORITY);
        List<Double> truth = scenario.census().estimateBy("rival", Scenario.POOL_90).groups().stream()
                .map(Estimate.Group::value)
                .toList();
        List<Scenario.Run> runs = IntStream.range(0, TRIALS)
                .mapToObj(seed -> scenario.run(seed, 400))
                .toList();

        long held = runs.stream()
                .map(run -> run.estimateBy("rival", Scenario.POOL_90.together()).groups())
                .filter(groups -> IntStream.range(0, truth.size()).allMatch(g -> {
                    long place = 1
                            + truth.stream()
                                    .filter(other -> other > truth.get(g))
                                    .count();
                    return groups.get(g).rank().best() <= place
                            && place <= groups.get(g).rank().worst();
                }))
                .count();

        assertThat(held / (double) TRIALS).isGreaterThan(0.9 - SLACK);
        assertThat(scenario.run(1, 1500)
                        .estimateBy("group", Scenario.POOL_90.together())
                        .groups())
                .extracting(Estimate.Group::rank)
                .containsExactly(new Estimate.Rank(1, 1), new Estimate.Rank(3, 3), new Estimate.Rank(2, 2));
    }
}
