package dev.querent.stats.design;

import dev.querent.stats.data.Column;
import dev.querent.stats.data.SortOrder;
import java.util.stream.IntStream;

/**
 * Each sampled cluster's share of an estimate's error: √(G/(G − 1))·Σwz/W over its labelled items.
 *
 * @param clusters their numbers, in ascending order
 */
public record ClusterTotals(double[] clusters, double[] totals) {
    static final ClusterTotals NONE = new ClusterTotals(new double[0], new double[0]);

    static ClusterTotals of(Column clusters, double[] shares) {
        SortOrder order = clusters.sortOrder();
        double[] totals = new double[order.levels().length];
        IntStream.range(0, shares.length).forEach(i -> totals[order.ranks()[i]] += shares[i]);
        return new ClusterTotals(order.levels(), totals);
    }

    public boolean present() {
        return totals.length > 0;
    }

    double product(ClusterTotals other) {
        double sum = 0;
        for (int own = 0, theirs = 0; own < totals.length && theirs < other.totals.length; ) {
            int order = Double.compare(clusters[own], other.clusters[theirs]);
            sum += order == 0 ? totals[own] * other.totals[theirs] : 0;
            own += order <= 0 ? 1 : 0;
            theirs += order >= 0 ? 1 : 0;
        }
        return sum;
    }

    ClusterTotals minus(ClusterTotals other) {
        return of(
                new Column(Column.join(clusters, other.clusters)), Column.join(totals, Column.times(-1, other.totals)));
    }
}
