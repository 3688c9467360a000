package dev.querent.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.data.Covariate;
import dev.querent.stats.data.IdHash;
import dev.querent.stats.design.Inclusion;
import dev.querent.stats.design.Round;
import dev.querent.stats.report.Estimate;
import dev.querent.stats.spec.Cost;
import dev.querent.stats.spec.Policy;
import dev.querent.stats.spec.StudyDesign;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Costs and drawn clusters, on simulated schools of very unequal sizes. */
class MoneyTest {
    private static final int SIZE = 3000;
    private static final double[] SCHOOLS =
            TraitPool.numbers(SIZE, i -> Math.floor(120 * Math.pow(i / (double) SIZE, 2)));
    private static final double[] EFFECTS = new Random(1).doubles(120).toArray();
    private static final double[] SEEN = new Random(2).doubles(SIZE).toArray();
    private static final double[] LABELS =
            TraitPool.numbers(SIZE, i -> SEEN[i] + EFFECTS[(int) SCHOOLS[i]] + (IdHash.mix(i) & 255) / 255.0);
    private static final ArrayFrame POOL = FrameBuilder.of(SIZE)
            .numbers("school", SCHOOLS)
            .numbers("prediction", SEEN)
            .numbers("minutes", TraitPool.numbers(SIZE, i -> i % 3 * 4))
            .build();

    private static StudyDesign design(Policy.Draw draw, Double maxCost) {
        return Designs.of("mean")
                .clusters("school")
                .cost(new Cost(1.0, 20.0, "minutes"))
                .draw(draw)
                .build()
                .spending(maxCost);
    }

    @ParameterizedTest
    @EnumSource
    void aStudySpendsNearlyAllButNeverMoreAndItsWeightsAddUpToThePool(Policy.Draw draw) {
        var scenario = new Scenario(POOL, null, LABELS, design(draw, 2500.0));
        double[] sizes = IntStream.range(0, 200)
                .mapToDouble(seed -> {
                    Scenario.Run run = scenario.run(seed, 100);
                    int[] rows = run.trial.draws().rows();
                    double bill =
                            Arrays.stream(rows).map(row -> 1 + row % 3 * 4).sum()
                                    + 20
                                            * Arrays.stream(rows)
                                                    .mapToDouble(row -> SCHOOLS[row])
                                                    .distinct()
                                                    .count();
                    assertThat(bill)
                            .isBetween(2380.0, 2500.0)
                            .isEqualTo(run.estimate().money().spent());
                    return Arrays.stream(Inclusion.probabilities(run.trial.draws(), run.trial.answers()))
                            .map(probability -> 1 / probability)
                            .sum();
                })
                .toArray();
        Covariate size = Covariate.measured("", sizes);
        assertThat(size.mean()).isCloseTo(SIZE, within(3 * size.deviation() / Math.sqrt(sizes.length)));
    }

    @Test
    void enoughMoneyAsksEveryItemOfEveryCluster() {
        var scenario = new Scenario(POOL, null, LABELS, design(Policy.Draw.CLUSTERS, 1e6));
        Estimate.Interval interval = scenario.run(1, 100).estimate().interval();
        assertThat(List.of(interval.lower(), interval.upper()))
                .allMatch(end -> Math.abs(end - scenario.truth()) < 1e-12);
    }

    @Test
    void fewerItemsAreTakenOfAClusterOnceTheyAreSeenToBeAlike() {
        double[] alike = TraitPool.numbers(SIZE, i -> 10 * EFFECTS[(int) SCHOOLS[i]] + SEEN[i]);
        List<Round> rounds = new Scenario(POOL, null, alike, design(Policy.Draw.CLUSTERS, 2500.0))
                .run(1, 100)
                .trial
                .draws()
                .rounds();
        assertThat(rounds.get(rounds.size() - 1).take())
                .isLessThan(rounds.get(0).take() / 2 + 1);
    }

    @ParameterizedTest
    @Tag("simulation")
    @ValueSource(doubles = {1000, 2500, 8000})
    void intervalsCoverFromFewClustersToNearlyAll(double maxCost) {
        var scenario = new Scenario(POOL, null, LABELS, design(Policy.Draw.CLUSTERS, maxCost));
        int trials = 600;
        long hits = IntStream.range(0, trials)
                .parallel()
                .mapToObj(seed -> scenario.run(seed, 100).estimate().interval())
                .filter(found -> found.lower() <= scenario.truth() && scenario.truth() <= found.upper())
                .count();
        assertThat(hits / (double) trials).isBetween(0.9 - 2 * Math.sqrt(0.09 / trials), 0.97);
    }
}
