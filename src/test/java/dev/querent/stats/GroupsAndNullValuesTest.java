package dev.querent.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.data.Words;
import dev.querent.stats.report.Estimate;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.Alternative;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.EstimateOptions.IntervalKind;
import dev.querent.stats.spec.EstimateOptions.Scope;
import dev.querent.stats.spec.StatisticSpec;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GroupsAndNullValuesTest {
    private static final TraitPool POOL = TraitPool.of(LabelScale.NUMBER, 1500);
    private static final List<String> HIGH_LESS_LOW = List.of("high", "low");

    @Test
    void inACensusEachGroupHasItsOwnValue() {
        Estimate estimate = POOL.scenario("{'type': 'mean'}", Scenario.UNIFORM)
                .census()
                .estimateBy("group", contrast(HIGH_LESS_LOW));

        assertThat(estimate.groups()).extracting(Estimate.Group::group).containsExactly("high", "low", "middle");
        assertThat(estimate.groups())
                .allSatisfy(group -> assertThat(group.value()).isCloseTo(meanOf(group.group()), within(1e-10)));
        assertThat(estimate.difference().interval().lower()).isCloseTo(meanOf("high") - meanOf("low"), within(1e-10));
    }

    @Test
    @Tag("simulation")
    void groupsAndTheirDifferenceCover() {
        Scenario scenario = POOL.scenario("{'type': 'gini_mean_difference'}", Scenario.BY_PRIORITY);
        Estimate truth = scenario.census().estimateBy("group", contrast(HIGH_LESS_LOW));
        Trials trials = new Trials(
                0,
                IntStream.rangeClosed(1, 600)
                        .mapToObj(seed -> scenario.run(seed, 300).estimateBy("group", contrast(HIGH_LESS_LOW)))
                        .toList());
        double slack = 0.03 + 2 * trials.error(0.9);

        assertThat(trials.share(estimate -> Trials.covers(
                        estimate.difference().interval(), truth.difference().value())))
                .isCloseTo(0.9, within(slack));
        for (int group : new int[] {0, 1, 2}) {
            assertThat(trials.share(estimate -> Trials.covers(
                            estimate.groups().get(group).interval(),
                            truth.groups().get(group).value())))
                    .isCloseTo(0.9, within(slack));
        }
    }

    @Test
    void aGroupWithoutLabelsIsNullAndBlankCellsAreAGroup() {
        String[] sizes = IntStream.range(0, 1500)
                .mapToObj(i -> i == 0 ? "10" : i % 2 == 0 ? "9" : "")
                .toArray(String[]::new);
        ArrayFrame pool = FrameBuilder.of(1500).words("size", sizes).build();

        Estimate estimate = new Scenario(
                        pool, POOL.scale(), POOL.labels(), StatisticSpec.of("mean", null), Scenario.UNIFORM)
                .run(1, 100)
                .estimateBy("size", contrast(List.of("10", "9")));

        assertThat(estimate.groups()).extracting(Estimate.Group::group).containsExactly("9", "10", "");
        assertThat(estimate.groups().get(1).value()).isNull();
        assertThat(Scenario.codes(estimate.groups().get(1).warnings())).containsExactly("too_few_labels");
        assertThat(estimate.difference().value()).isNull();
        assertThat(Scenario.codes(estimate.warnings())).contains("no_difference");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {'type': 'variance'} | ADJUSTED
            {'type': 'variance'} | WALD
            {'type': 'variance'} | ANYTIME
            {'type': 'kendall_tau_a', 'column': 'a'} | GUARANTEED
            {'type': 'energy_distance', 'column': 'group', 'groups': ['high', 'low']} | ADJUSTED
            """)
    void aValueAtTheIntervalsEndHasItsPValue(String statistic, IntervalKind method) {
        Scenario.Run run = POOL.scenario(statistic, Scenario.UNIFORM).run(1, 200);
        Estimate estimate = run.estimate(Scenario.options(Estimator.CALIBRATED_AIPW, method));
        BiFunction<Double, Alternative, Double> p = (value, alternative) -> run.estimate(new EstimateOptions(
                        Estimator.CALIBRATED_AIPW, 0.95, Scope.POOL, method, value, alternative, List.of(), false))
                .test()
                .pValue();
        double lower = estimate.interval().lower();
        double upper = estimate.interval().upper();
        double oneSide = method == IntervalKind.ANYTIME ? 0.1 : 0.05;

        assertThat(p.apply(lower, Alternative.TWO_SIDED)).isCloseTo(0.1, within(1e-5));
        assertThat(p.apply(upper, Alternative.TWO_SIDED)).isCloseTo(0.1, within(1e-5));
        assertThat(p.apply(lower, Alternative.GREATER)).isCloseTo(oneSide, within(1e-5));
        assertThat(p.apply(upper, Alternative.LESS)).isCloseTo(oneSide, within(1e-5));
        assertThat(p.apply(lower, Alternative.LESS)).isGreaterThan(0.949);
        assertThat(p.apply(estimate.value(), Alternative.TWO_SIDED)).isEqualTo(1);
    }

    @Test
    void withAContrastTheTestIsOfTheDifference() {
        Scenario.Run run = POOL.scenario("{'type': 'mean'}", Scenario.UNIFORM).run(1, 300);
        Estimate.Difference difference =
                run.estimateBy("group", contrast(HIGH_LESS_LOW)).difference();
        EstimateOptions atItsEnd = new EstimateOptions(
                Estimator.CALIBRATED_AIPW,
                0.9,
                Scope.POOL,
                IntervalKind.ADJUSTED,
                difference.interval().upper(),
                Alternative.TWO_SIDED,
                HIGH_LESS_LOW,
                false);

        assertThat(run.estimateBy("group", atItsEnd).test().pValue()).isCloseTo(0.1, within(1e-5));
    }

    @Test
    void whatCannotWorkIsRefusedByField() {
        Scenario.Run run = POOL.scenario("{'type': 'mean'}", Scenario.UNIFORM).run(1, 50);

        assertThatThrownBy(() -> run.estimateBy("b", Scenario.POOL_90)).hasFieldOrPropertyWithValue("field", "by");
        assertThatThrownBy(() -> run.estimate(contrast(HIGH_LESS_LOW))).hasFieldOrPropertyWithValue("field", "by");
        assertThatThrownBy(() -> run.estimateBy("group", contrast(List.of("high", "tall"))))
                .hasFieldOrPropertyWithValue("field", "contrast")
                .hasMessageContaining("high, low, middle");
        assertThatThrownBy(() -> run.estimate(EstimateOptions.of(Estimator.AIPW, 95, Scope.POOL, IntervalKind.WALD)))
                .hasFieldOrPropertyWithValue("field", "level");
    }

    private static EstimateOptions contrast(List<String> groups) {
        return new EstimateOptions(
                Estimator.CALIBRATED_AIPW,
                0.9,
                Scope.POOL,
                IntervalKind.ADJUSTED,
                null,
                Alternative.TWO_SIDED,
                groups,
                false);
    }

    private static double meanOf(String group) {
        Words groups = POOL.frame().words("group");
        return IntStream.range(0, 1500)
                .filter(i -> groups.dictionary().get(groups.codes()[i]).equals(group))
                .mapToDouble(i -> POOL.labels()[i])
                .average()
                .orElseThrow();
    }

    @Test
    void anEstimateExactlyAtTheNullHasAOneSidedPOfAHalf() {
        Scenario.Run run = TraitPool.of(LabelScale.NUMBER, 500)
                .scenario("{'type': 'mean'}", Scenario.UNIFORM)
                .run(1, 100);

        Estimate tested = run.estimate(new EstimateOptions(
                Estimator.CALIBRATED_AIPW,
                0.9,
                Scope.POOL,
                IntervalKind.ADJUSTED,
                run.estimate().value(),
                Alternative.GREATER,
                List.of(),
                false));

        assertThat(tested.test().pValue()).isEqualTo(0.5);
    }
}
