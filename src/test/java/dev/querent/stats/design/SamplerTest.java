package dev.querent.stats.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.querent.stats.FrameBuilder;
import dev.querent.stats.data.Column;
import dev.querent.stats.data.IdHash;
import dev.querent.stats.data.Vectors;
import dev.querent.stats.spec.Policy;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SamplerTest {
    private static final byte[] ONE_GROUP = new byte[5];

    private static long[] ids(int count) {
        return FrameBuilder.of(count).build().idHashes();
    }

    private static Draws draw(RoundLog log, Policy.Sampling sampling, long seed, double[] scores, int target) {
        Draws draws = new Sampler(sampling, ids(scores.length), seed, new BitSet(), scores.length)
                .draw(log, new Scores(scores, "column", 1, List.of()), target, target);
        log.record(new Step.Draw(draws, scores, Vectors.NONE, 0, Column.NONE, Column.NONE));
        return draws;
    }

    private static double[] rising(int count) {
        return IntStream.range(0, count)
                .mapToDouble(i -> 0.2 + Math.pow(i / (double) count, 3) * 4)
                .toArray();
    }

    @Test
    void bernoulliSamplingPassesOnWhatCappingWouldWaste() {
        double[] scores = {90, 1, 1, 1, 1};
        Scores.trim(scores, 1, ONE_GROUP);
        RoundLog log = new RoundLog(5);
        draw(log, Policy.Sampling.BERNOULLI, 1, scores, 3);
        assertThat(Sampler.probabilities(log)).containsExactly(new double[] {1, .5, .5, .5, .5}, within(1e-9));
    }

    @Test
    void prioritySamplingMeetsTheBudgetExactly() {
        for (long seed = 0; seed < 200; seed++) {
            Draws draws = draw(new RoundLog(40), Policy.Sampling.PRIORITY, seed, rising(40), 10);
            assertThat(draws.rows()).hasSize(10).doesNotHaveDuplicates();
            assertThat(draws.keys()).isSorted();
        }
    }

    @Test
    void trimmingLeavesEveryItemAChance() {
        double[] some = {0, 0, 2, 3, -1};
        double[] none = new double[5];
        Scores.trim(some, 0.7, ONE_GROUP);
        Scores.trim(none, 0.7, ONE_GROUP);
        assertThat(some).containsExactly(new double[] {0.3, 0.3, 1.7, 2.4, 0.3}, within(1e-12));
        assertThat(none).containsOnly(1);
    }

    @ParameterizedTest
    @EnumSource(Policy.Sampling.class)
    void aBudgetOfTheWholePoolIsACensus(Policy.Sampling sampling) {
        RoundLog log = new RoundLog(40);
        draw(log, sampling, 3, rising(40), 10);
        Draws draws = draw(log, sampling, 3, rising(40), 40);
        assertThat(Inclusion.probabilities(draws, Answers.complete(new double[40])))
                .hasSize(40)
                .containsOnly(1);
    }

    /** Horvitz-Thompson counts of each half of the pool, over two rounds whose scores disagree. */
    @ParameterizedTest
    @CsvSource({"PRIORITY, all", "BERNOULLI, all", "PRIORITY, in order", "PRIORITY, at random", "BERNOULLI, at random"})
    void weightsAreUnbiased(Policy.Sampling sampling, String answered) {
        int trials = 3000;
        double[] first = rising(400);
        double[] second =
                IntStream.range(0, 400).mapToDouble(i -> first[399 - i]).toArray();
        double[][] counts = new double[2][trials];
        Random random = new Random(5);
        for (int trial = 0; trial < trials; trial++) {
            RoundLog log = new RoundLog(400);
            int start = draw(log, sampling, trial, first, 40).size();
            Draws draws = draw(log, sampling, trial, second, 140);
            double[] labels = new double[draws.size()];
            for (int position = start; position < labels.length; position++) {
                boolean out = answered.equals("in order") ? position >= start + 50 : random.nextBoolean();
                labels[position] = out && !answered.equals("all") ? Double.NaN : 0;
            }
            double[] probabilities = Inclusion.probabilities(draws, Answers.complete(labels));
            for (int position = 0; position < labels.length; position++) {
                counts[draws.rows()[position] / 200][trial] += labels[position] == 0 ? 1 / probabilities[position] : 0;
            }
        }
        for (double[] half : counts) {
            double mean = Arrays.stream(half).average().orElseThrow();
            double error = Math.sqrt(Arrays.stream(half)
                            .map(c -> (c - mean) * (c - mean))
                            .sum())
                    / trials;
            // The share answered is itself estimated, which leaves a bias of order 1/m.
            assertThat(mean).isCloseTo(200, within(3 * error + (answered.equals("at random") ? 2 : 0)));
        }
    }

    @Test
    void knownItemsAreNeverDrawnAndChangeTheUniformNumbers() {
        Draws pilot = draw(
                new RoundLog(1000),
                Policy.Sampling.PRIORITY,
                7,
                Scores.uniform(1000).values(),
                500);
        BitSet known = new BitSet();
        Arrays.stream(pilot.rows()).forEach(known::set);
        Draws draws = new Sampler(Policy.Sampling.PRIORITY, ids(1000), 7, known, 1000)
                .draw(new RoundLog(1000), Scores.uniform(1000), 100, 100);
        assertThat(Arrays.stream(draws.rows())).noneMatch(known::get);
        // With the pilot's numbers, the threshold would be near 0.6.
        assertThat(draws.rounds().get(0).threshold()).isCloseTo(0.2, within(0.06));
    }

    @Test
    void similarIdsGetEvenAndUnrelatedNumbers() {
        PermanentRandomNumbers one = new PermanentRandomNumbers(ids(100_000), 1, new BitSet());
        PermanentRandomNumbers two = new PermanentRandomNumbers(ids(100_000), 2, new BitSet());
        int[] cells = new int[125];
        for (int row = 0; row < 100_000; row += 2) {
            cells[25 * (int) (5 * one.of(row)) + 5 * (int) (5 * one.of(row + 1)) + (int) (5 * two.of(row))]++;
        }
        double chiSquare = Arrays.stream(cells)
                .mapToDouble(count -> Math.pow(count - 400, 2) / 400)
                .sum();
        assertThat(chiSquare).isBetween(80.0, 180.0);
    }

    @Test
    void theIdHashNeverChanges() {
        assertThat(IdHash.of("i17")).isEqualTo(0x4c00dc0553fcf616L);
        assertThat(IdHash.of("007")).isNotEqualTo(IdHash.of("7"));
    }
}
