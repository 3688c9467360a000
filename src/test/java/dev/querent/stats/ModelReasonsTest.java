package dev.querent.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.data.Frame;
import dev.querent.stats.data.InvalidDesignException;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.data.Overlay;
import dev.querent.stats.data.Words;
import dev.querent.stats.design.Answers;
import dev.querent.stats.design.Draws;
import dev.querent.stats.design.RoundLog;
import dev.querent.stats.report.Estimate;
import dev.querent.stats.spec.PriorSample;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StudyDesign;
import dev.querent.stats.statistic.Coding;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What has no value gets a reason, never a wild number. */
class ModelReasonsTest {
    private static final LabelScale SHARE = new LabelScale(LabelScale.Type.NUMBER, 0.0, 1.0, null, null);
    private static final String STRENGTHS = "{'type': 'bradley_terry', 'column': 'first', 'otherColumn': 'second'%s}";

    private static Estimate census(ArrayFrame pool, LabelScale scale, String statistic) {
        return new Scenario(
                        pool, scale, Coding.labels(pool, "label", scale), Scenario.spec(statistic), Scenario.UNIFORM)
                .census()
                .estimate();
    }

    /** Each match is two letters, then the first's share of the win in halves. */
    private static ArrayFrame matches(String all) {
        List<String> matches = List.of(all.split(" "));
        return FrameBuilder.of(matches.size())
                .words(
                        "first",
                        matches.stream().map(match -> match.substring(0, 1)).toArray(String[]::new))
                .words(
                        "second",
                        matches.stream().map(match -> match.substring(1, 2)).toArray(String[]::new))
                .numbers(
                        "label",
                        matches.stream()
                                .mapToDouble(match -> (match.charAt(2) - '0') / 2.0)
                                .toArray())
                .build();
    }

    /** Of three matches between b and c, b takes two. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            bc2 bc2 cb2 ab2 ac2 ba0 | separable    | For a: It never lost
            bc2 bc2 cb2 ab0 ca2     | separable    | For a: It never won
            bc2 bc2 cb2 de1 ed2 ad2 | disconnected | For a, d, e: No wins and losses link
            """)
    void aContestantWithNoFiniteStrengthIsNamedAndTheOthersAreRanked(String played, String code, String words) {
        Estimate estimate = census(matches(played), SHARE, STRENGTHS.formatted(""));

        assertThat(estimate.coefficients())
                .filteredOn(strength -> strength.value() != null)
                .extracting(Estimate.Coefficient::column)
                .containsExactly("b", "c");
        assertThat(estimate.coefficients().get(1).value()).isCloseTo(Math.log(2) / 2, within(1e-7));
        assertThat(estimate.warnings()).singleElement().satisfies(warning -> {
            assertThat(warning.code()).isEqualTo(code);
            assertThat(warning.message()).contains(words);
        });
        assertThat(census(matches(played), SHARE, STRENGTHS.formatted(", 'ridge': 0.01"))
                        .coefficients())
                .allMatch(strength -> Math.abs(strength.value()) < 5);
    }

    /** No item of "new" has a label. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {'type': 'bradley_terry', 'column': 'rival', 'otherColumn': 'group', 'ridge': 1e-4} | new
            {'type': 'bradley_terry', 'column': 'rival', 'otherColumn': 'group'}                | new
            {'type': 'logistic_regression', 'columns': ['rival', 'b'], 'ridge': 0.01}           | rival=new
            """)
    void aPenaltyNeverPassesForData(String statistic, String name) {
        TraitPool trait = TraitPool.of(LabelScale.BINARY, 1000);
        Words rivals = trait.frame().words("rival");
        double[] human = TraitPool.numbers(
                1000,
                i -> i % 2 == 0 || rivals.dictionary().get(rivals.codes()[i]).equals("new")
                        ? Double.NaN
                        : trait.labels()[i]);
        Frame pool = new Overlay(
                trait.frame(),
                Map.of(
                        "human",
                        new ArrayFrame.Cells(
                                trait.frame().profile("label"),
                                human,
                                () -> FrameBuilder.of(1000)
                                        .numbers("human", human)
                                        .build()
                                        .words("human"))));
        StudyDesign design = Designs.of(Scenario.spec(statistic))
                .scale(LabelScale.BINARY)
                .prior(new PriorSample("human", null, null, null))
                .build();
        StatisticSpec spec = design.statistics().get(0);

        Estimate estimate = Estimates.estimate(
                design,
                spec,
                Estimates.summarize(design, spec, null, pool, new RoundLog(1000)),
                Draws.none(1000),
                Answers.complete(new double[0]),
                Scenario.POOL_90.together());

        assertThat(estimate.coefficients()).allSatisfy(value -> {
            if (value.column().equals(name)) {
                assertThat(value.interval()).isNull();
                assertThat(value.rank() == null || value.rank().best() == 1).isTrue();
            } else {
                assertThat(value.interval().upper() - value.interval().lower()).isBetween(0.05, 3.0);
            }
        });
        assertThat(estimate.warnings()).anyMatch(warning -> warning.message().startsWith("For " + name + ":"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"bradley_terry", "win_rate"})
    void aMatchWithItselfIsCountedAndChangesNothing(String type) {
        String statistic = "{'type': '%s', 'column': 'first', 'otherColumn': 'second'}".formatted(type);
        Estimate with = census(matches("ab2 ba1 aa2 bc1 ca0 Bb0"), SHARE, statistic);
        Estimate without = census(matches("ab2 ba1 bc1 ca0"), SHARE, statistic);

        assertThat(with.warnings())
                .singleElement()
                .satisfies(warning -> assertThat(warning.message()).startsWith("2 items match"));
        IntStream.range(0, 3)
                .forEach(k -> assertThat(with.coefficients().get(k).value())
                        .isCloseTo(without.coefficients().get(k).value(), within(1e-9)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {'type': 'linear_regression', 'columns': ['x', 'twice']} | collinear
            {'type': 'logistic_regression', 'columns': ['x']} | separable
            {'type': 'logistic_regression', 'columns': ['site']} | separable
            {'type': 'poisson_regression', 'columns': ['site']} | separable
            {'type': 'logistic_regression', 'outcomeColumn': 'same'} | separable
            """)
    void aRegressionWithNoFitSaysWhy(String statistic, String code) {
        double[] labels = TraitPool.numbers(40, i -> i < 20 ? 0 : 1);
        ArrayFrame pool = FrameBuilder.of(40)
                .numbers("x", TraitPool.numbers(40, i -> i))
                .numbers("twice", TraitPool.numbers(40, i -> 2 * i + 1))
                .words(
                        "site",
                        IntStream.range(0, 40)
                                .mapToObj(i -> i < 5 ? "rare" : "usual")
                                .toArray(String[]::new))
                .numbers("same", labels)
                .numbers("label", labels)
                .build();

        Estimate estimate = census(pool, LabelScale.BINARY, statistic);

        assertThat(Scenario.codes(estimate.warnings())).containsExactly(code);
        assertThat(estimate.coefficients()).allMatch(coefficient -> coefficient.value() == null);
    }

    @Test
    void aClassNeverSeenHasNoRecallAndTheRestStand() {
        ArrayFrame pool = FrameBuilder.of(4)
                .words("answer", "a", "b", "c", "b")
                .words("label", "a", "b", "b", "b")
                .build();

        Estimate estimate = census(
                pool,
                LabelScale.of(LabelScale.Type.CATEGORY, List.of("a", "b", "c")),
                "{'type': 'classification_report', 'column': 'answer'}");

        assertThat(estimate.coefficients())
                .filteredOn(value -> value.value() == null)
                .extracting(Estimate.Coefficient::column)
                .containsExactly("recall[c]");
        assertThat(estimate.warnings())
                .singleElement()
                .satisfies(warning -> assertThat(warning.message()).startsWith("For recall[c]:"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {'type': 'classification_report', 'column': 'one'} | at most 20 classes
            {'type': 'distribution'} | at most 100 classes
            {'type': 'win_rate', 'column': 'many', 'otherColumn': 'one'} | more than 100 different
            {'type': 'linear_regression', 'columns': ['many']} | more than 100 coefficients
            {'type': 'mean', 'by': 'many'} | more than 200 different
            {'type': 'win_rate', 'column': 'one', 'otherColumn': 'one', 'by': 'one'} | several values
            {'type': 'logistic_regression', 'columns': ['x']} | from 0 to 1
            {'type': 'quantile', 'probability': 90} | between 0 and 1
            """)
    void whatCannotWorkIsRefusedAtTheStart(String statistic, String reason) {
        List<String> names = IntStream.range(0, 210).mapToObj(k -> "v" + k).toList();
        ArrayFrame pool = FrameBuilder.of(210)
                .words("many", names.toArray(String[]::new))
                .words("one", Collections.nCopies(210, "v1").toArray(String[]::new))
                .numbers("x", TraitPool.numbers(210, i -> i))
                .build();

        assertThatThrownBy(() -> Statistics.check(
                        Scenario.spec(statistic), LabelScale.of(LabelScale.Type.ORDINAL, names), pool.profiles()))
                .isInstanceOf(InvalidDesignException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void aQuantileBeyondTheLabelsHasNoIntervalYet() {
        Estimate estimate = TraitPool.of(LabelScale.NUMBER, 2000)
                .scenario("{'type': 'quantile', 'probability': 0.999}", Scenario.UNIFORM)
                .run(1, 40)
                .estimate();

        assertThat(estimate.interval()).isNull();
        assertThat(Scenario.codes(estimate.warnings())).containsExactly("too_few_labels");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {'type': 'bradley_terry', 'column': 'group', 'otherColumn': 'rival'} | .* | 0
            {'type': 'distribution'} | .* | 1
            {'type': 'classification_report', 'column': 'answer'} | cell.* | 1
            """)
    void strengthsAndSharesStillAddUpWhenCalibrated(String statistic, String names, double total) {
        Estimate estimate = TraitPool.of(LabelScale.BINARY, 2000)
                .scenario(statistic, Scenario.ADAPTIVE)
                .run(1, 400)
                .estimate();

        assertThat(estimate.coefficients().stream()
                        .filter(value -> value.column().matches(names))
                        .mapToDouble(Estimate.Coefficient::value)
                        .sum())
                .isCloseTo(total, within(1e-9));
    }
}
