package dev.querent.stats.design;

import static java.util.Objects.requireNonNullElse;

import dev.querent.stats.data.Column;
import dev.querent.stats.data.Frame;
import dev.querent.stats.spec.Cost;
import dev.querent.stats.spec.StudyDesign;
import java.util.Arrays;
import java.util.BitSet;

/**
 * What a pool's items cost to ask.
 *
 * @param column each item's further cost, or absent
 * @param clusters each item's number; absent unless they have a cost, or are drawn
 */
public record Costs(double perItem, Column column, double perCluster, Column clusters, int clusterCount, int size) {
    /** A free item counts as costing this share of the mean, so that its score stays finite. */
    private static final double LEAST = 1e-3;

    /** Without costs, each item costs 1. */
    public static Costs of(StudyDesign design, Frame pool) {
        Cost cost = requireNonNullElse(design.cost(), new Cost(1.0, null, null));
        Population population =
                cost.ofCluster() > 0 || design.drawsClusters() ? Population.read(design, pool, Column.NONE) : null;
        return new Costs(
                cost.ofItem(),
                cost.column() == null ? Column.NONE : new Column(pool.numbers(cost.column())),
                cost.ofCluster(),
                population == null ? Column.NONE : population.clusters(),
                population == null ? 0 : population.clusterCount(),
                pool.size());
    }

    public double ofItem(int row) {
        return perItem + (column.present() ? column.get(row) : 0);
    }

    public double meanItem() {
        return perItem + Arrays.stream(column.values()).average().orElse(0);
    }

    public double dearestItem() {
        return perItem + Arrays.stream(column.values()).max().orElse(0);
    }

    /** What each of these rows adds to the bill of those before it. */
    public double[] charges(int[] rows) {
        var entered = new BitSet();
        double[] charges = new double[rows.length];
        for (int k = 0; k < rows.length; k++) {
            int cluster = clusters.present() ? (int) clusters.get(rows[k]) : 0;
            charges[k] = ofItem(rows[k]) + (entered.get(cluster) ? 0 : perCluster);
            entered.set(cluster);
        }
        return charges;
    }

    public double total(int[] rows) {
        return Arrays.stream(charges(rows)).sum();
    }

    /** For single items, the best probabilities are in proportion to S/√c (Cochran 1977, section 5.5). */
    public Scores perRootOfCost(Scores scores) {
        double least = LEAST * meanItem();
        return !column.present() || least == 0
                ? scores
                : scores.times(row -> 1 / Math.sqrt(Math.max(least, ofItem(row) + perCluster)));
    }

    public Spending spending(int[] rows) {
        return new Spending(charges(rows), meanItem(), perCluster, clusterCount, size);
    }
}
