package dev.querent.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.Covariates;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.data.Outcomes;
import dev.querent.stats.data.Units;
import dev.querent.stats.data.Warning;
import dev.querent.stats.data.Weights;
import dev.querent.stats.design.Answers;
import dev.querent.stats.design.Draws;
import dev.querent.stats.design.RoundLog;
import dev.querent.stats.report.Estimate;
import dev.querent.stats.sample.PoolSummary;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.EstimateOptions.IntervalKind;
import dev.querent.stats.spec.EstimateOptions.Scope;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StudyDesign;
import dev.querent.stats.statistic.Catalog;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Small inputs that are easy to get wrong. */
class AwkwardInputsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {'type': 'kendall_tau_a', 'column': 'a'} | 1 1 2 2 3 | 1 1 2 2 3 | 0.8
            {'type': 'kendall_tau_b', 'column': 'a'} | 1 1 2 2 3 | 1 1 2 2 3 | 1
            {'type': 'wilcoxon'} | 2 -2 0 0 | 0 0 0 0 | 0.333333333333333
            {'type': 'wilcoxon', 'ties': 'half'} | 2 -2 0 0 | 0 0 0 0 | 0.5
            {'type': 'wilcoxon', 'ties': 'half', 'column': 'a'} | 0.3 0.2 | 0.1 0.4 | 0.5
            {'type': 'variance'} | 1000000001 1000000002 1000000006 | 0 0 0 | 7
            {'type': 'third_central_moment'} | 1000000001 1000000002 1000000006 | 0 0 0 | 27
            {'type': 'gini_mean_difference'} | -4 1 3 | 0 0 0 | 4.666666666666667
            {'type': 'auc', 'column': 'a'} | 0 1 0 1 | 1e-14 3e-14 2e-14 4e-14 | 1
            {'type': 'auc', 'column': 'a'} | 1 1 0 0 | 1 2 3 4 | 0
            {'type': 'auc_difference', 'column': 'a', 'otherColumn': 'a'} | 0 1 1 0 | 1 2 3 4 | 0
            {'type': 'standard_deviation'} | 0.1 0.1 0.1 | 0 0 0 | 0
            """)
    void aCensusGivesTheValueOnPaper(String statistic, String labels, String column, double expected) {
        assertThat(census(statistic, parse(labels), parse(column)).value()).isCloseTo(expected, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {'type': 'gini_coefficient'} | -4 1 3 | 0 0 0 | mean
            {'type': 'gini_coefficient'} | -0.3 0.1 0.2 | 0 0 0 | mean
            {'type': 'auc', 'column': 'a'} | 0 0 0 | 1 2 3 | one class
            {'type': 'pearson', 'column': 'a'} | 1 2 4 | 0.1 0.1 0.1 | constant
            {'type': 'spearman', 'column': 'a'} | 1 2 4 | 0.1 0.1 0.1 | constant
            {'type': 'kendall_tau_b', 'column': 'a'} | 5 5 5 | 1 2 3 | constant
            {'type': 'skewness'} | 0.7 0.7 0.7 0.7 | 0 0 0 0 | all equal
            {'type': 'variance'} | 1e200 -1e200 3 | 0 0 0 | too large
            {'type': 'variance'} | 3 | 0 | needs 2
            {'type': 'custom', 'degree': 2, 'expression': 'y1 / y2'} | 0 1 2 | 0 0 0 | divides by 0
            """)
    void whatIsUndefinedIsNullWithTheReason(String statistic, String labels, String column, String reason) {
        Estimate estimate = census(statistic, parse(labels), parse(column));

        assertThat(estimate.value()).isNull();
        assertThat(estimate.interval()).isNull();
        assertThat(estimate.warnings())
                .singleElement()
                .extracting(Warning::message)
                .asString()
                .contains(reason);
    }

    @Test
    void pairCountsPassTwoToTheThirtyOne() {
        double[] values = TraitPool.numbers(70_000, i -> i % 3);
        double tied = 23_334.0 * 23_333 + 2 * 23_333.0 * 23_332;

        assertThat(census("{'type': 'kendall_tau_a', 'column': 'a'}", values, values)
                        .value())
                .isCloseTo(1 - tied / (70_000.0 * 69_999), within(1e-12));
        assertThat(census("{'type': 'spearman', 'column': 'a'}", values, values).value())
                .isCloseTo(1, within(1e-12));
    }

    /** Unequal weights leave rounding errors where unit weights leave none. */
    @ParameterizedTest
    @ValueSource(strings = {"pearson", "spearman", "kendall_tau_b", "concordance"})
    void constantLabelsHaveNoCorrelationUnderUnequalWeights(String type) {
        ArrayFrame pool = TraitPool.of(LabelScale.NUMBER, 500).frame();
        Scenario scenario = new Scenario(
                pool,
                LabelScale.NUMBER,
                TraitPool.numbers(500, i -> 0.1),
                StatisticSpec.of(type, "a"),
                Scenario.BY_PRIORITY);

        for (int seed = 1; seed <= 20; seed++) {
            assertThat(scenario.run(seed, 60).estimate().value()).isNull();
        }
    }

    @Test
    void allZerosGiveAMeanWithSomeWidthAndNoAuc() {
        ArrayFrame pool = TraitPool.of(LabelScale.BINARY, 2000).frame();
        Function<StatisticSpec, Estimate> estimate =
                spec -> new Scenario(pool, LabelScale.BINARY, new double[2000], spec, Scenario.BY_PRIORITY)
                        .run(1, 100)
                        .estimate();
        Estimate mean = estimate.apply(StatisticSpec.of("mean", null));

        assertThat(mean.value()).isZero();
        assertThat(mean.interval().lower()).isZero();
        assertThat(mean.interval().upper()).isBetween(0.02, 0.04);
        assertThat(mean.warnings()).isEmpty();
        assertThat(Scenario.codes(estimate.apply(StatisticSpec.of("auc", "a")).warnings()))
                .containsExactly("undefined");
    }

    @ParameterizedTest
    @MethodSource("dev.querent.stats.CoverageTable#rows")
    void fromTheFirstLabelOnEveryAnswerIsSound(CoverageTable.Row row) {
        TraitPool pool = TraitPool.of(row.scale(), 60);
        Scenario.Run run = pool.scenario(row.statistic(), Scenario.BY_PRIORITY).run(1, 59);
        StatisticSpec spec = Scenario.spec(row.statistic());
        Covariates covariates = Catalog.covariates(spec, row.scale(), pool.frame(), pool.frame());
        Bounds range = Catalog.estimand(spec, row.scale(), covariates)
                .linearise(new Units(Outcomes.of(new double[0]), covariates.select(new int[0]), Weights.unit(0), 60))
                .get(0)
                .range();
        for (int labels : new int[] {0, 1, 2, 3, 4, 5, 7, 12, 20, 59}) {
            for (Estimator estimator : Estimator.values()) {
                for (IntervalKind method : List.of(IntervalKind.ADJUSTED, IntervalKind.WALD, IntervalKind.ANYTIME)) {
                    Scope scope = labels % 2 == 0 ? Scope.POPULATION : Scope.POOL;
                    Estimate estimate =
                            run.estimate(run.first(labels), EstimateOptions.of(estimator, 0.95, scope, method));
                    Estimate.Interval interval = estimate.interval();

                    assertThat(estimate.labels()).isEqualTo(labels);
                    assertThat(estimate.pending()).isEqualTo(59 - labels);
                    assertThat(estimate.toString()).doesNotContain("NaN", "Infinity");
                    if (interval == null) {
                        assertThat(Scenario.codes(estimate.warnings()))
                                .containsAnyOf("too_few_labels", "undefined", "no_variation");
                    } else if (estimate.value() == null) {
                        assertThat(new Bounds(interval.lower(), interval.upper()))
                                .isEqualTo(range);
                        assertThat(Scenario.codes(estimate.warnings())).contains("undefined");
                    } else {
                        assertThat(range.clip(estimate.value())).isBetween(interval.lower(), interval.upper());
                        assertThat(interval.lower()).isGreaterThanOrEqualTo(range.lower());
                        assertThat(interval.upper()).isLessThanOrEqualTo(range.upper());
                        assertThat(interval.upper() - interval.lower())
                                .as("%s", estimate)
                                .isGreaterThan(1e-6);
                    }
                }
            }
        }
    }

    @Test
    void beforeTheFirstRoundThereAreOnlyPredictions() {
        TraitPool pool = TraitPool.of(LabelScale.NUMBER, 100);
        StudyDesign design = pool.scenario("{'type': 'mean'}", Scenario.UNIFORM).design();
        StatisticSpec spec = design.statistics().get(0);
        PoolSummary summary = Estimates.summarize(design, spec, "group", pool.frame(), new RoundLog(100));

        Estimate estimate = Estimates.estimate(
                design, spec, summary, Draws.none(100), Answers.complete(new double[0]), Scenario.POOL_90);

        assertThat(estimate.value()).isNull();
        assertThat(Scenario.codes(estimate.warnings())).containsExactly("too_few_labels");
        assertThat(estimate.groups()).hasSize(3).allMatch(group -> group.value() == null);
        assertThat(estimate.comparison().predictionsOnly().value())
                .isCloseTo(
                        Arrays.stream(pool.frame().numbers("prediction"))
                                .average()
                                .orElseThrow(),
                        within(1e-9));
    }

    private static Estimate census(String statistic, double[] labels, double[] column) {
        LabelScale scale = statistic.contains("auc") ? LabelScale.BINARY : LabelScale.NUMBER;
        ArrayFrame pool = FrameBuilder.of(labels.length).numbers("a", column).build();
        return new Scenario(pool, scale, labels, Scenario.spec(statistic), Scenario.UNIFORM)
                .census()
                .estimate();
    }

    private static double[] parse(String numbers) {
        return Pattern.compile(" ")
                .splitAsStream(numbers)
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
