package dev.querent.stats.equation;

import dev.querent.stats.data.Covariates;
import dev.querent.stats.data.Warning;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Who has taken points from whom. Strengths are finite only if each contestant can be reached from each other by such
 * steps (Ford 1957).
 */
public record MatchGraph(List<String> names, boolean[][] scored) {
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

    /** Null if the strengths are finite. */
    @Nullable
    Warning obstacle(boolean wholePool) {
        String cure = wholePool
                ? "Leave those matches out, or set a ridge penalty."
                : "Collect more labels, or set a ridge penalty.";
        List<String> apart = leastClosed((a, b) -> scored[a][b] || scored[b][a]);
        if (apart.size() < names.size()) {
            return Warning.of(
                    wholePool ? "disconnected" : "too_few_labels",
                    "No %smatch links %s to the other contestants, so their strengths cannot be compared. %s",
                    wholePool ? "" : "labelled ",
                    String.join(", ", apart),
                    cure);
        }
        List<String> unbeaten = leastClosed((a, b) -> scored[b][a]);
        List<String> winless = leastClosed((a, b) -> scored[a][b]);
        return unbeaten.size() == names.size()
                ? null
                : Warning.of(
                        "separable",
                        "%s never %s the other contestants, so no finite strength fits. %s",
                        String.join(", ", unbeaten.size() <= winless.size() ? unbeaten : winless),
                        unbeaten.size() <= winless.size() ? "lost to" : "won against",
                        cure);
    }

    /** The smallest set of contestants that no step leads out of. */
    private List<String> leastClosed(BiPredicate<Integer, Integer> step) {
        int count = names.size();
        BitSet[] reached = new BitSet[count];
        Arrays.setAll(
                reached,
                a -> IntStream.range(0, count)
                        .filter(b -> a == b || step.test(a, b))
                        .collect(BitSet::new, BitSet::set, BitSet::or));
        for (int via = 0; via < count; via++) {
            for (BitSet from : reached) {
                if (from.get(via)) {
                    from.or(reached[via]);
                }
            }
        }
        return Arrays.stream(reached).min(Comparator.comparingInt(BitSet::cardinality)).orElseThrow().stream()
                .mapToObj(names::get)
                .toList();
    }
}
