package dev.querent.stats.design;

import dev.querent.stats.data.Column;
import dev.querent.stats.data.SortOrder;
import java.util.Arrays;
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
        for (int c = 0; c < totals.length; c++) {
            int place = Arrays.binarySearch(other.clusters, clusters[c]);
            sum += place < 0 ? 0 : totals[c] * other.totals[place];
        }
        return sum;
    }

    ClusterTotals minus(ClusterTotals other) {
        return of(
                new Column(Column.join(clusters, other.clusters)), Column.join(totals, Column.times(-1, other.totals)));
    }
}
