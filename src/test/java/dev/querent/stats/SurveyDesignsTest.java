package dev.querent.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.data.IdHash;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.report.Estimate;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.EstimateOptions.IntervalKind;
import dev.querent.stats.spec.EstimateOptions.Scope;
import dev.querent.stats.spec.Policy;
import dev.querent.stats.spec.PriorSample;
import dev.querent.stats.spec.StudyDesign;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Weights, clusters and earlier samples. Each bound on a share allows two Monte Carlo errors. */
class SurveyDesignsTest {
    private static final int TRIALS = 500;
    private static final double SLACK = 2 * Math.sqrt(0.9 * 0.1 / TRIALS);

    /** {@code src/test/r/survey_fixtures.R} writes the files. */
    @ParameterizedTest
    @CsvFileSource(resources = "/stats/survey-expected.csv", numLinesToSkip = 1)
    void classicalAgreesWithRsSurvey(boolean clustered, String statistic, int index, double value, double error)
            throws IOException {
        ArrayFrame pool = FrameBuilder.read(Path.of("src/test/resources/stats/survey-pool.csv"))
                .build();
        Designs design = Designs.of(Scenario.spec(statistic))
                .scale(LabelScale.BINARY)
                .prediction(null)
                .weights("weight")
                .clusters(clustered ? "school" : null);

        Estimate.Coefficient found = new Scenario(pool, null, pool.numbers("label"), design.build())
                .census()
                .estimate(EstimateOptions.of(Estimator.CLASSICAL, 0.9, Scope.POPULATION, IntervalKind.ADJUSTED))
                .values()
                .get(index);

        assertThat(found.value()).isCloseTo(value, within(1e-9));
        assertThat(found.standardError()).isCloseTo(error, withinPercentage(2));
    }

    @ParameterizedTest
    @CsvFileSource(resources = "/stats/strata-expected.csv", numLinesToSkip = 1)
    void classicalAgreesWithRsSurveyOnAStratifiedSample(
            boolean weighted, String statistic, int index, double value, double error) throws IOException {
        ArrayFrame pool = FrameBuilder.read(Path.of("src/test/resources/stats/strata-pool.csv"))
                .build();
        Estimate.Coefficient found = inHand(
                        pool,
                        statistic,
                        design -> design.weights(weighted ? "weight" : null)
                                .prior(new PriorSample("human", "region", null, null)))
                .get(index);

        assertThat(found.value()).isCloseTo(value, within(1e-9));
        assertThat(found.standardError()).isCloseTo(error, withinPercentage(2));
    }

    /** Deleting each item in turn is the more cautious with few labels, and more so for a ratio or a slope. */
    @ParameterizedTest
    @CsvFileSource(resources = "/stats/few-expected.csv", numLinesToSkip = 1)
    void withEightyLabelsStandardErrorsAreUpToAThirdOverRs(
            String rows, String statistic, int index, double value, double error) throws IOException {
        FrameBuilder columns = FrameBuilder.read(Path.of("src/test/resources/stats/strata-pool.csv"));
        double[] all = columns.build().numbers("human");
        List<String> kept = List.of(rows.split(" "));
        columns.numbers("human", TraitPool.numbers(all.length, i -> kept.contains("" + i) ? all[i] : Double.NaN));

        Estimate.Coefficient found = inHand(
                        columns.build(),
                        statistic,
                        design -> design.weights("weight").prior(new PriorSample("human", "region", null, null)))
                .get(index);

        assertThat(found.value()).isCloseTo(value, within(1e-9));
        assertThat(found.standardError() / error).isBetween(1.0, 1.33);
    }

    @ParameterizedTest
    @CsvFileSource(resources = "/stats/schools-expected.csv", numLinesToSkip = 1)
    void classicalAgreesWithRsSurveyOnASampleOfClusters(String statistic, int index, double value, double error)
            throws IOException {
        ArrayFrame pool = FrameBuilder.read(Path.of("src/test/resources/stats/schools-pool.csv"))
                .build();

        Estimate.Coefficient found = inHand(
                        pool,
                        statistic,
                        design -> design.clusters("school").prior(new PriorSample("human", null, null, true)))
                .get(index);

        assertThat(found.value()).isCloseTo(value, within(1e-9));
        assertThat(found.standardError()).isCloseTo(error, withinPercentage(3));
    }

    /** A heavy item is not paired with itself, so the pairs that differ can be well over half of all. */
    @Test
    void theSpreadOfAWeightedPoolCanPassThatOfAnyUnweightedOne() {
        ArrayFrame pool = FrameBuilder.of(400)
                .numbers("weight", TraitPool.numbers(400, i -> i < 2 ? 100 : 1))
                .numbers("human", TraitPool.numbers(400, i -> i < 300 ? i % 2 : Double.NaN))
                .build();
        double truth = 299.0 * 299 / ((598.0 * 598 - 2 * 100 * 100 - 398) / 2);

        Estimate.Interval found = ofEarlierSample(pool, "{'type': 'gini_mean_difference'}", "weight");

        assertThat(truth).isGreaterThan(0.52).isBetween(found.lower(), found.upper() + 1e-9);
    }

    @Test
    void theGiniCoefficientOfAWeightedPoolCanPassOne() {
        ArrayFrame pool = FrameBuilder.of(400)
                .numbers("weight", TraitPool.numbers(400, i -> i < 2 ? 100 : 1))
                .numbers("human", TraitPool.numbers(400, i -> i < 300 ? (i == 7 ? 1 : 0) : Double.NaN))
                .build();
        double truth = 597.0 * 598 / (598.0 * 598 - 2 * 100 * 100 - 398);

        Estimate.Interval found = ofEarlierSample(pool, "{'type': 'gini_coefficient'}", "weight");

        assertThat(truth).isGreaterThan(1.05).isBetween(found.lower(), found.upper());
    }

    @Test
    void aSmallGroupWithNoEventYetIsNotProvedUnlikeOneWithAFew() {
        ArrayFrame pool = FrameBuilder.of(2000)
                .numbers("group", TraitPool.numbers(2000, i -> i < 15 || i >= 1000 ? 1 : 0))
                .numbers("human", TraitPool.numbers(2000, i -> i < 200 ? (i >= 188 ? 1 : 0) : Double.NaN))
                .build();

        assertThat(ofEarlierSample(pool, "{'type': 'energy_distance', 'column': 'group', 'groups': ['0', '1']}", null)
                        .lower())
                .isNegative();
    }

    @Test
    void oneEventDoesNotProveTwoGroupsAlike() {
        ArrayFrame pool = FrameBuilder.of(2000)
                .numbers("group", TraitPool.numbers(2000, i -> i < 15 || i >= 1000 ? 1 : 0))
                .numbers("human", TraitPool.numbers(2000, i -> i < 200 ? (i == 199 ? 1 : 0) : Double.NaN))
                .build();

        // Fifteen noes leave room for a share of 3%, and the distance is twice the squared gap.
        assertThat(ofEarlierSample(pool, "{'type': 'energy_distance', 'column': 'group', 'groups': ['0', '1']}", null)
                        .upper())
                .isGreaterThan(2 * 0.025 * 0.025);
    }

    @Test
    void theGiniCoefficientOfYesAndNoIsAsUncertainAsTheShareOfNoes() {
        ArrayFrame pool = FrameBuilder.of(2000)
                .numbers("human", TraitPool.numbers(2000, i -> i < 200 ? (i < 2 ? 1 : 0) : Double.NaN))
                .build();

        assertThat(ofEarlierSample(pool, "{'type': 'gini_coefficient'}", null).lower())
                .isCloseTo(1 - ofEarlierSample(pool, "{'type': 'mean'}", null).upper(), within(0.005));
    }

    private static Estimate.Interval ofEarlierSample(ArrayFrame pool, String statistic, String weights) {
        Designs design = Designs.of(Scenario.spec(statistic))
                .scale(LabelScale.BINARY)
                .prediction(null)
                .weights(weights)
                .prior(new PriorSample("human", null, null, null));
        return new Scenario(pool, null, pool.numbers("human"), design.build())
                .run(1, 0)
                .estimate(EstimateOptions.of(Estimator.CALIBRATED_AIPW, 0.95, Scope.POOL, IntervalKind.ADJUSTED))
                .interval();
    }

    private static List<Estimate.Coefficient> inHand(ArrayFrame pool, String statistic, UnaryOperator<Designs> change) {
        Designs design =
                Designs.of(Scenario.spec(statistic)).scale(LabelScale.BINARY).prediction(null);
        return new Scenario(
                        pool, null, pool.numbers("human"), change.apply(design).build())
                .run(1, 0)
                .estimate(Scenario.options(Estimator.CLASSICAL, IntervalKind.ADJUSTED))
                .values();
    }

    /** Sixty documents of twenty items. Labels have a mean of 0 in the population, and weights go with them. */
    private static FrameBuilder documents(long seed) {
        Random random = new Random(IdHash.mix(seed));
        double[] levels = TraitPool.numbers(60, i -> 0.6 * random.nextGaussian());
        double[] seen = TraitPool.numbers(1200, i -> levels[i / 20] + random.nextGaussian());
        return FrameBuilder.of(1200)
                .numbers("document", TraitPool.numbers(1200, i -> Math.floorDiv(i, 20)))
                .numbers("prediction", seen)
                .numbers("weight", TraitPool.numbers(1200, i -> i % 50 == 0 ? 0 : Math.exp(0.5 * seen[i])))
                .numbers("label", TraitPool.numbers(1200, i -> seen[i] + 0.5 * random.nextGaussian()));
    }

    @Test
    void moreNamedClustersThanADictionaryHoldsCountAsNumberedOnesDo() {
        int clusters = 100_000;
        double[] numbers = IntStream.range(0, 2 * clusters)
                .mapToDouble(row -> row % clusters)
                .toArray();
        double[] labels = Arrays.stream(numbers).map(Math::sin).toArray();
        ArrayFrame pool = FrameBuilder.of(numbers.length)
                .numbers("number", numbers)
                .words(
                        "name",
                        Arrays.stream(numbers)
                                .mapToObj(number -> "doc" + number)
                                .toArray(String[]::new))
                .build();
        ToDoubleFunction<String> error = column -> new Scenario(
                        pool,
                        null,
                        labels,
                        Designs.of("mean").prediction(null).clusters(column).build())
                .census()
                .estimate(Designs.defaultsAt90(Scope.POPULATION))
                .standardError();

        // Both items of a cluster have one label, whose variance is ½.
        assertThat(error.applyAsDouble("name"))
                .isCloseTo(error.applyAsDouble("number"), withinPercentage(0.01))
                .isCloseTo(Math.sqrt(0.5 / clusters), withinPercentage(0.1));
    }

    @Tag("simulation")
    @Test
    void thePopulationsIntervalAllowsForClusters() {
        ToDoubleFunction<String> coverage = clusters -> new Trials(
                        0,
                        IntStream.range(0, TRIALS)
                                .mapToObj(seed -> {
                                    ArrayFrame pool = documents(seed).build();
                                    return new Scenario(
                                                    pool,
                                                    null,
                                                    pool.numbers("label"),
                                                    Designs.of("mean")
                                                            .clusters(clusters)
                                                            .build())
                                            .run(seed, 300)
                                            .estimate(Designs.defaultsAt90(Scope.POPULATION));
                                })
                                .toList())
                .coverage();

        assertThat(coverage.applyAsDouble("document")).isBetween(0.88 - SLACK, 0.93 + SLACK);
        assertThat(coverage.applyAsDouble(null)).isLessThan(0.75);
    }

    @Tag("simulation")
    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'type': 'mean'}",
                "{'type': 'variance'}",
                "{'type': 'median'}",
                "{'type': 'linear_regression', 'columns': ['document']}"
            })
    void weightedIntervalsCoverAndSaveLabels(String statistic) {
        Performance found = Repeats.run(
                Designs.of(Scenario.spec(statistic)).weights("weight"),
                documents(1).build(),
                null,
                TRIALS,
                200);

        assertThat(found.coverage()).isBetween(0.88 - SLACK, 0.93 + SLACK);
        assertThat(found.gain()).isGreaterThan(1.5);
    }

    /** The earlier sample takes a fifth of the items with a high prediction, and a twentieth of the rest. */
    @Tag("simulation")
    @ParameterizedTest
    @CsvSource({"0, strata", "150, strata", "0, stated", "150, stated"})
    void anEarlierSampleGivesAnIntervalAtOnceAndWhenToppedUp(int budget, String kind) {
        ArrayFrame plain = documents(1).build();
        double[] labels = plain.numbers("label");
        double[] chances = Arrays.stream(plain.numbers("prediction"))
                .map(seen -> seen > 0.5 ? 0.2 : 0.05)
                .toArray();
        StudyDesign design = Designs.of("mean")
                .prior(new PriorSample(
                        "human",
                        kind.equals("strata") ? "chance" : null,
                        kind.equals("stated") ? "chance" : null,
                        null))
                .build();

        Trials trials = new Trials(
                Arrays.stream(labels).average().orElseThrow(),
                IntStream.range(0, TRIALS)
                        .mapToObj(seed -> {
                            Random random = new Random(IdHash.mix(seed + 1L));
                            ArrayFrame pool = documents(1)
                                    .numbers("chance", chances)
                                    .numbers(
                                            "human",
                                            TraitPool.numbers(
                                                    1200,
                                                    i -> random.nextDouble() < chances[i] ? labels[i] : Double.NaN))
                                    .build();
                            return new Scenario(pool, null, labels, design)
                                    .run(seed, budget, row -> 0)
                                    .estimate();
                        })
                        .toList());

        assertThat(trials.coverage()).isBetween(0.88 - SLACK, 0.93 + SLACK);
        assertThat(trials.share(estimate -> Scenario.codes(estimate.warnings()).contains("not_a_random_sample")))
                .isZero();
    }

    /** The strata explain most of the label, so an interval that ignored them would nearly always cover. */
    @Tag("simulation")
    @ParameterizedTest
    @ValueSource(ints = {0, 60, 400})
    void classicalTakesTheGainOfStrataAsFarAsTheEarlierSampleGoes(int budget) {
        double[] labels = documents(1).build().numbers("label");
        ArrayFrame pool = documents(1)
                .numbers("band", TraitPool.numbers(1200, i -> Math.max(-2, Math.min(2, Math.rint(labels[i])))))
                .numbers(
                        "human",
                        TraitPool.numbers(1200, i -> i % (labels[i] > 0.5 ? 4 : 9) == 0 ? labels[i] : Double.NaN))
                .build();
        StudyDesign design = Designs.of("mean")
                .policy(Policy.Type.UNIFORM)
                .prior(new PriorSample("human", "band", null, null))
                .build();

        Performance found = Repeats.run(
                new Experiment(
                        design, pool, null, "label", Scenario.options(Estimator.CLASSICAL, IntervalKind.ADJUSTED)),
                TRIALS,
                budget);

        assertThat(found.coverage()).isBetween(0.88 - SLACK, 0.93 + SLACK);
    }
}
