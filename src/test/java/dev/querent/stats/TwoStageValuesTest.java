package dev.querent.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.data.Column;
import dev.querent.stats.data.Vectors;
import dev.querent.stats.design.Answers;
import dev.querent.stats.design.Draws;
import dev.querent.stats.design.Round;
import dev.querent.stats.design.RoundLog;
import dev.querent.stats.design.Step;
import dev.querent.stats.report.Estimate;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.EstimateOptions.IntervalKind;
import dev.querent.stats.spec.Policy;
import dev.querent.stats.spec.Review;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StudyDesign;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** {@code classical} beside R's survey package, on the same samples. src/test/r/two_stage_fixtures.R made them. */
class TwoStageValuesTest {
    private static final JsonNode FIXTURE =
            JsonMapper.shared().readTree(TwoStageValuesTest.class.getResourceAsStream("/stats/two-stage.json"));

    /** Puts the fixture's labels on these rows, which one round drew with this probability. */
    private static void agrees(
            JsonNode expected,
            StudyDesign design,
            ArrayFrame pool,
            IntUnaryOperator row,
            double probability,
            int take) {
        double[] labels = expected.get("labels")
                .valueStream()
                .mapToDouble(JsonNode::asDouble)
                .toArray();
        var round = new Round(
                1, labels.length, labels.length, probability, "uniform", 0, probability, probability, List.of(), take);
        var draws = new Draws(
                pool.size(),
                List.of(round),
                IntStream.range(0, labels.length).map(row).toArray(),
                new double[labels.length],
                new double[][] {TraitPool.numbers(labels.length, i -> 1)});
        var past = new RoundLog(pool.size());
        past.record(new Step.Draw(
                draws, TraitPool.numbers(pool.size(), i -> 1), Vectors.NONE, labels.length, Column.NONE, Column.NONE));
        StatisticSpec spec = design.statistics().get(0);

        Estimate found = Estimates.estimate(
                design,
                spec,
                Estimates.summarize(design, spec, null, pool, past),
                draws,
                Answers.complete(labels),
                Scenario.options(Estimator.CLASSICAL, IntervalKind.WALD));

        assertThat(found.value()).isCloseTo(expected.get("value").asDouble(), within(1e-9));
        assertThat(found.standardError() / expected.get("standardError").asDouble())
                .isBetween(0.99, 1.02);
    }

    @Test
    void eightOfTwentyItemsInSixtyOfThreeHundredClusters() {
        ArrayFrame pool = FrameBuilder.of(6000)
                .numbers("cluster", TraitPool.numbers(6000, i -> Math.floorDiv(i, 20)))
                .build();
        agrees(
                FIXTURE.get("twoStage"),
                Designs.of("mean")
                        .prediction(null)
                        .clusters("cluster")
                        .draw(Policy.Draw.CLUSTERS)
                        .build(),
                pool,
                k -> k / 8 * 20 + k % 8,
                0.2 * 0.4,
                8);
    }

    @Test
    void threeHundredOfTwelveHundredOfFourThousandItems() {
        ArrayFrame pool = FrameBuilder.of(1200)
                .numbers("probability", TraitPool.numbers(1200, i -> 0.3))
                .numbers("stratum", new double[1200])
                .build();
        agrees(
                FIXTURE.get("twoPhase"),
                Designs.of("mean")
                        .prediction(null)
                        .build()
                        .with(
                                null,
                                null,
                                new Review("first", 0, "", 4000, 0, 0, "", "probability", "stratum", List.of(), null)),
                pool,
                k -> k,
                0.25,
                0);
    }
}
