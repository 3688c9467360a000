package dev.querent.stats.interval;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.junit.jupiter.api.Test;

class GuaranteeTest {
    /** The proof rests on this. A pool of four has six pairs, so two sets in a row have 36 outcomes. */
    @Test
    void setsTakenFromARandomQueueAreIndependentAndUniform() {
        int trials = 18_000;
        Random random = new Random(1);
        List<Integer> queue = new ArrayList<>(List.of(0, 1, 2, 3));
        Map<List<Set<Integer>>, Integer> counts = new HashMap<>();
        for (int seed = 0; seed < trials; seed++) {
            Collections.shuffle(queue, random);
            List<Set<Integer>> outcome = Guarantee.independentSets(2, 4, 4, seed).stream()
                    .skip(1)
                    .limit(2)
                    .map(set -> Set.of(queue.get(set[0]), queue.get(set[1])))
                    .toList();
            counts.merge(outcome, 1, Integer::sum);
        }
        double expected = trials / 36.0;

        assertThat(counts).hasSize(36);
        assertThat(counts.values().stream()
                        .mapToDouble(count -> Math.pow(count - expected, 2) / expected)
                        .sum())
                .isLessThan(ChiSquaredDistribution.of(35).inverseSurvivalProbability(0.001));
    }

    @Test
    void moreLabelsOnlyAddSets() {
        List<int[]> early = Guarantee.independentSets(3, 40, 100, 7);

        assertThat(Guarantee.independentSets(3, 90, 100, 7).subList(0, early.size()))
                .containsExactlyElementsOf(early);
        assertThat(early).hasSizeGreaterThanOrEqualTo(13);
    }
}
