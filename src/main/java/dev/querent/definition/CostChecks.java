package dev.querent.definition;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.querent.definition.items.PoolSource;
import dev.querent.definition.items.PoolView;
import dev.querent.problem.Problem;
import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.spec.Cost;
import dev.querent.stats.spec.Policy;
import dev.querent.stats.spec.StudyDesign;
import dev.querent.stats.statistic.ColumnChecks;
import dev.querent.text.Numerals;
import java.util.Map;
import java.util.Optional;

/** Refuses costs, and draws of clusters, that cannot work. */
public final class CostChecks {
    private static final double MOST = 1e15;

    private CostChecks() {}

    static void run(StudyDesign design, ColumnFinder columns, PoolSource pools) {
        Cost cost = design.cost();
        if (cost != null) {
            prices(cost, design, columns, pools);
        }
        Double most = design.maxCost();
        if (most != null) {
            if (cost == null) {
                throw Problem.invalid("cost", "is needed with maxCost, as in {\"perItem\": 1}");
            }
            double two = 2
                    * (cost.ofCluster()
                            + cost.ofItem()
                            + column(cost, columns.pool()).upper());
            if (!(most >= two && most <= MOST)) {
                throw Problem.invalid(
                        "maxCost",
                        "must be at least " + Numerals.plain(two)
                                + ", the cost of the two dearest items, or some could never be drawn");
            }
        }
        if ((most != null || design.drawsClusters()) && design.policy().sampling() == Policy.Sampling.BERNOULLI) {
            throw Problem.invalid(
                    "policy.sampling",
                    "bernoulli draws single items, and meets a budget only on average; leave it out");
        }
        if (design.drawsClusters() && design.clusterColumn() == null) {
            throw Problem.invalid("clusterColumn", "is needed to draw clusters");
        }
        if (design.drawsClusters() && design.priorSample() != null) {
            throw Problem.invalid(
                    "priorSample",
                    "cannot go with drawing clusters, as an item would then have no known probability; give its labels as knownLabelColumn, or set policy.draw to items");
        }
        if (design.drawsClusters() && !design.growth().isEmpty()) {
            throw Problem.invalid(
                    "includeNewItems",
                    "cannot go with drawing clusters, as new items would change the clusters that were drawn; start a new study, or use a monitor");
        }
    }

    /** How many items a {@code maxCost} may buy, from the columns' profiles alone. Each round has a better figure. */
    public static int roughBudget(StudyDesign design, PoolView pool) {
        Cost cost = requireNonNull(design.cost());
        Bounds column = column(cost, pool);
        double price = cost.ofItem() + (column.lower() + column.upper()) / 2;
        price += design.drawsClusters() && price > 0 ? Math.sqrt(cost.ofCluster() * price) / 3 : cost.ofCluster();
        return (int) Math.max(
                1, Math.min((double) StudyDesigns.askable(design, pool), requireNonNull(design.maxCost()) / price));
    }

    private static void prices(Cost cost, StudyDesign design, ColumnFinder columns, PoolSource pools) {
        Map.of("cost.perItem", cost.ofItem(), "cost.perCluster", cost.ofCluster())
                .forEach((field, price) -> {
                    if (!(price >= 0 && price <= MOST)) {
                        throw Problem.invalid(field, "must be a number from 0 to 1e15");
                    }
                });
        if (cost.column() != null) {
            ColumnChecks.predictions("cost.column", columns.profile("cost.column", cost.column()), LabelScale.NUMBER);
            Bounds prices = column(cost, columns.pool());
            if (prices.lower() < 0 || prices.upper() > MOST) {
                throw Problem.invalid(
                        "cost.column",
                        "must hold numbers from 0 to 1e15"
                                + pools.firstNegative(columns.pool(), cost.column())
                                        .map(id -> ", and item " + Problem.quote(id) + " has one below 0")
                                        .orElse(""));
            }
        }
        if (cost.ofCluster() + cost.ofItem() + column(cost, columns.pool()).upper() == 0) {
            throw Problem.invalid("cost", "needs perItem, perCluster or column, and something above 0");
        }
        if (cost.ofCluster() > 0 && design.clusterColumn() == null) {
            throw Problem.invalid("clusterColumn", "is needed with cost.perCluster");
        }
    }

    private static Bounds column(Cost cost, PoolView pool) {
        return Optional.ofNullable(cost.column())
                .flatMap(pool::column)
                .map(column -> new Bounds(requireNonNullElse(column.min(), 0.0), requireNonNullElse(column.max(), 0.0)))
                .orElse(new Bounds(0, 0));
    }
}
