package dev.querent.stats.design;

import dev.querent.stats.data.Column;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One round's queue of whole clusters (two-stage sampling; Cochran 1977, chapter 10).
 *
 * <p>A cluster has a permanent number u and a score S, and its items have numbers v that split 0 to 1 evenly in a random order. Those with v ≤ f
 * share the key u/S. The others have the key v/(f·S), which is reached only once the cluster is certain. So with the score s = f·S,
 * an item's probability is min(1, t·s) like any other's, and a large enough budget asks every item.
 */
public final class ClusterQueue {
    private final Clusters clusters;
    private final int take;
    private final @Nullable Round[] entered;
    private final long[] hashes;

    /** @param hashes those of each item's cluster */
    public ClusterQueue(Clusters clusters, long[] hashes, Draws before, int take) {
        this.clusters = clusters;
        this.hashes = hashes;
        this.take = take;
        entered = clusters.entered(before);
    }

    int take() {
        return take;
    }

    /** Every cluster has the same chance. */
    public Scores evenly(Scores items) {
        return items.times(row -> fraction(clusters.of(row)));
    }

    /**
     * A cluster's score is the spread of its estimated total over the root of its full cost, whether or not it has been entered.
     *
     * @param items in proportion to each item's own spread
     * @param correlation that of two items' errors within a cluster
     */
    public Scores bySpread(Scores items, Costs costs, double correlation) {
        double least = 1e-3 * costs.meanItem() + Double.MIN_NORMAL;
        double[] scores = new double[clusters.count()];
        for (int cluster = 0; cluster < scores.length; cluster++) {
            double sum = 0;
            double squares = 0;
            double cost = 0;
            for (int row : clusters.members(cluster)) {
                sum += items.values()[row];
                squares += items.values()[row] * items.values()[row];
                cost += costs.ofItem(row);
            }
            double fraction = clusters.fraction(cluster, take);
            scores[cluster] = fraction(cluster)
                    * Math.sqrt((correlation * sum * sum + (1 - correlation) * squares / fraction)
                            / Math.max(least, costs.perCluster() + fraction * cost));
        }
        return new Scores(Scores.uniform(hashes.length).values(), items.learner(), items.tau(), items.warnings())
                .times(row -> scores[clusters.of(row)]);
    }

    /** The items that are not taken, by rising keys: all those with a key below that of the cluster after the first {@code count}. */
    SmallestKeys.Sorted first(int count, double[] scores, BitSet taken, PermanentRandomNumbers uniforms) {
        var heads = new SmallestKeys(count + 1);
        for (int cluster = 0; cluster < clusters.count(); cluster++) {
            if (Arrays.stream(clusters.members(cluster)).anyMatch(row -> !taken.get(row))) {
                heads.offer(cluster, keyOf(cluster, scores, uniforms));
            }
        }
        SmallestKeys.Sorted open = heads.drain();
        double bound = open.rows().length > count ? open.keys()[count] : Double.POSITIVE_INFINITY;
        List<Keyed> queue = Arrays.stream(open.rows())
                .limit(count)
                .boxed()
                .flatMap(cluster -> itemsOf(cluster, scores, uniforms))
                .filter(item -> !taken.get(item.row()) && item.key() < bound)
                .sorted(Comparator.comparingDouble(Keyed::key))
                .toList();
        return new SmallestKeys.Sorted(
                queue.stream().mapToInt(Keyed::row).toArray(),
                queue.stream().mapToDouble(Keyed::key).toArray());
    }

    /** An earlier round's score at a drawn row, as it would have been with the fraction that its cluster got when it was entered. */
    double atEntry(int row, Round earlier, double score) {
        int cluster = clusters.of(row);
        Round own = entered[cluster];
        return own != null && own.number() <= earlier.number()
                ? score
                : score * fraction(cluster) / clusters.fraction(cluster, earlier.take());
    }

    private record Keyed(int row, double key) {}

    private Stream<Keyed> itemsOf(int cluster, double[] scores, PermanentRandomNumbers uniforms) {
        int[] members = clusters.members(cluster);
        int[] order = new Column(
                        Arrays.stream(members).mapToDouble(uniforms::of).toArray())
                .sortOrder()
                .order();
        double key = keyOf(cluster, scores, uniforms);
        double offset = uniforms.ofHash(~hashes[members[0]]);
        return IntStream.range(0, members.length)
                .mapToObj(rank -> new Keyed(
                        members[order[rank]],
                        rank < takeOf(cluster) ? key : (rank + offset) / members.length / scores[members[0]]));
    }

    private double keyOf(int cluster, double[] scores, PermanentRandomNumbers uniforms) {
        int any = clusters.members(cluster)[0];
        return uniforms.ofHash(hashes[any]) * fraction(cluster) / scores[any];
    }

    private int takeOf(int cluster) {
        Round round = entered[cluster];
        return round == null ? take : round.take();
    }

    private double fraction(int cluster) {
        return clusters.fraction(cluster, takeOf(cluster));
    }
}
