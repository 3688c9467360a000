package dev.querent.stats.equation;

import dev.querent.stats.data.Covariates;
import dev.querent.stats.data.Warning;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Who has taken points from whom. Strengths are finite only if each contestant can be reached from each other by such
 * steps (Ford 1957).
 */
public record MatchGraph(List<String> names, boolean[][] scored) {
    private static final String CURE =
            " The others are ranked without it, round a mean of 0. More labels may bound it.";

    /** Whether an item's first two covariates name two different contestants. */
    public static boolean isMatch(Covariates covariates, int item) {
        double first = covariates.column(0).get(item);
        double second = covariates.column(1).get(item);
        return first != second && first >= 0 && second >= 0;
    }

    static MatchGraph of(List<String> names, Covariates covariates, int size, IntToDoubleFunction share) {
        boolean[][] scored = new boolean[names.size()][names.size()];
        IntStream.range(0, size).filter(match -> isMatch(covariates, match)).forEach(match -> {
            int first = (int) covariates.column(0).get(match);
            int second = (int) covariates.column(1).get(match);
            scored[first][second] |= share.applyAsDouble(match) > 0;
            scored[second][first] |= share.applyAsDouble(match) < 1;
        });
        return new MatchGraph(names, scored);
    }

    /** The contestants outside the largest set in which each reaches each other, and why they have no finite strength. */
    Map<Integer, Warning> outsiders() {
        BitSet[] beaten = reached();
        BitSet core = IntStream.range(0, names.size())
                .mapToObj(a ->
                        beaten[a].stream().filter(b -> beaten[b].get(a)).collect(BitSet::new, BitSet::set, BitSet::or))
                .max(Comparator.comparingInt(BitSet::cardinality))
                .orElseThrow();
        int member = core.nextSetBit(0);
        var reasons = new HashMap<Integer, Warning>();
        for (int k = core.nextClearBit(0); k < names.size(); k = core.nextClearBit(k + 1)) {
            boolean wins = beaten[k].get(member);
            reasons.put(
                    k,
                    wins || beaten[member].get(k)
                            ? Warning.of(
                                    "separable",
                                    "It never %s the others, so its strength is unbounded.%s",
                                    wins ? "lost to" : "won against",
                                    CURE)
                            : Warning.of(
                                    "disconnected",
                                    "No wins and losses link it to the others, so its strength is unbounded.%s",
                                    CURE));
        }
        return reasons;
    }

    /** For each contestant, those that it has taken points from, directly or through others. */
    private BitSet[] reached() {
        int count = names.size();
        BitSet[] reached = new BitSet[count];
        Arrays.setAll(
                reached,
                a -> IntStream.range(0, count)
                        .filter(b -> a == b || scored[a][b])
                        .collect(BitSet::new, BitSet::set, BitSet::or));
        for (int via = 0; via < count; via++) {
            for (BitSet from : reached) {
                if (from.get(via)) {
                    from.or(reached[via]);
                }
            }
        }
        return reached;
    }
}
