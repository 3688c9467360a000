package dev.querent.stats.policy;

import static java.util.Objects.requireNonNull;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.Column;
import dev.querent.stats.data.Outcomes;
import dev.querent.stats.data.Vectors;
import dev.querent.stats.data.Weights;
import dev.querent.stats.design.Answers;
import dev.querent.stats.design.ClusterQueue;
import dev.querent.stats.design.Costs;
import dev.querent.stats.design.Draws;
import dev.querent.stats.design.PastRounds;
import dev.querent.stats.design.Refit;
import dev.querent.stats.design.Sampler;
import dev.querent.stats.design.Scores;
import dev.querent.stats.design.Step;
import dev.querent.stats.spec.Policy;
import dev.querent.stats.spec.StudyDesign;
import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What costs and clusters do to one round: to its scores, to its size, and to the number of items that it takes of a cluster. */
final class Purse {
    /** Before labels show it, the correlation within clusters is taken as this, with the weight of so many clusters. */
    private static final double USUAL_CORRELATION = 0.1;

    private static final double PRIOR_CLUSTERS = 5;
    private static final Bounds CORRELATIONS = new Bounds(0.01, 0.95);

    /** No cluster gets more than this share of the items that the study could buy. */
    private static final double MOST_FOR_A_CLUSTER = 0.05;

    private final StudyDesign design;
    private final StudyData data;
    private final Draws draws;
    private final Costs costs;
    private final int askable;
    private final double correlation;
    private final int take;
    private final @Nullable ClusterQueue queue;
    private final int budget;

    /** The answers and the refit are the first statistic's. */
    Purse(StudyDesign design, StudyData data, Draws draws, int budget, Answers answers, Refit refit) {
        this.design = design;
        this.data = data;
        this.draws = draws;
        costs = data.costs();
        askable = data.pool.size() - data.known.cardinality();
        correlation = design.drawsClusters() ? correlation(answers, refit) : 0;
        take = design.drawsClusters() ? take(budget) : 1;
        queue = design.drawsClusters() ? new ClusterQueue(data.clusters(), data.unitHashes(), draws, take) : null;
        this.budget = design.maxCost() == null ? budget : expectedItems(draws, design.maxCost());
    }

    /** In items. */
    int budget() {
        return budget;
    }

    /** The uniform policy takes no notice of costs, and neither does a user's own score where items are drawn singly. */
    Scores priced(Scores worth) {
        Policy.Type type = design.policy().type();
        if (queue != null) {
            return type == Policy.Type.UNIFORM ? queue.evenly(worth) : queue.bySpread(worth, costs, correlation);
        }
        return type == Policy.Type.UNIFORM || type == Policy.Type.SCORE ? worth : costs.perRootOfCost(worth);
    }

    Step.Draw step(Sampler sampler, PastRounds past, Scores scores, int target, Vectors refit) {
        Double most = design.maxCost();
        Sampler.Limit limit = most == null ? null : new Sampler.Limit(costs, limit(target, most));
        Draws all = sampler.draw(past, scores, target, budget, queue, limit);
        return new Step.Draw(
                all,
                scores.values(),
                refit,
                most == null ? budget : requireNonNull(limit).money() >= most ? all.size() : expectedItems(all, most),
                design.cost() == null ? Column.NONE : new Column(costs.charges(all.rows())),
                queue == null ? Column.NONE : costs.clusters().select(all.rows()));
    }

    /** The round's share of the money that is left. It can buy the two dearest units, and leaves enough for two more or else nothing. */
    private double limit(int target, double most) {
        double spent = costs.total(draws.rows());
        double two = 2 * (costs.perCluster() + take * costs.dearestItem());
        double limit =
                spent + Math.max(two, (most - spent) * (target - draws.size()) / Math.max(1, budget - draws.size()));
        return most - limit < two ? most : limit;
    }

    /** At least one more than has been drawn, while any is left. */
    private int expectedItems(Draws sofar, double most) {
        double price = sofar.size() > 0
                ? costs.total(sofar.rows()) / sofar.size()
                : costs.meanItem() + costs.perCluster() / take;
        return (int) Math.min(askable, Math.max(sofar.size() + 1, most / price));
    }

    /** √(c₁·(1 − ρ)/(c₂·ρ)) for the costs of a cluster and an item (Cochran 1977, section 10.6). With no cost for a cluster, it is taken whole. */
    private int take(int items) {
        double best = costs.perCluster() > 0
                ? Math.sqrt(costs.perCluster() * (1 - correlation) / (costs.meanItem() * correlation))
                : Double.POSITIVE_INFINITY;
        Double most = design.maxCost();
        double affordable = most == null
                ? Math.min(items / 2.0, Math.max(2, MOST_FOR_A_CLUSTER * items))
                : Math.min(
                        (most / 2 - costs.perCluster()) / costs.dearestItem(),
                        Math.max(2, MOST_FOR_A_CLUSTER * most / costs.meanItem()));
        int largest = IntStream.range(0, data.clusters().count())
                .map(cluster -> data.clusters().members(cluster).length)
                .max()
                .orElse(1);
        return Math.max(1, (int) Math.min(
                largest, Math.min(Math.max(2, Math.rint(best)), Double.isNaN(affordable) ? largest : affordable)));
    }

    /** Of the labels' errors, from all pairs of labelled items that share a cluster. */
    private double correlation(Answers answers, Refit refit) {
        Outcomes predicted = refit.fromFeatures() == null ? refit.rescaled() : refit.fromFeatures();
        int[] positions = IntStream.range(0, draws.size())
                .filter(k -> !Double.isNaN(answers.labels()[k]))
                .toArray();
        if (positions.length < 2) {
            return USUAL_CORRELATION;
        }
        double[] errors = Weights.unit(positions.length)
                .centred(Arrays.stream(positions)
                        .mapToDouble(k -> answers.labels()[k]
                                - (predicted == null ? 0 : predicted.values()[draws.rows()[k]]))
                        .toArray());
        Collection<DoubleSummaryStatistics> byCluster = IntStream.range(0, positions.length)
                .boxed()
                .collect(Collectors.groupingBy(
                        k -> data.clusters().of(draws.rows()[positions[k]]),
                        Collectors.summarizingDouble(k -> errors[k])))
                .values();
        double squares = Column.dot(errors, errors);
        double pairs = byCluster.stream()
                .mapToDouble(own -> own.getCount() * (own.getCount() - 1.0))
                .sum();
        double seen = (byCluster.stream()
                                .mapToDouble(own -> own.getSum() * own.getSum())
                                .sum()
                        - squares)
                / pairs
                / (squares / errors.length);
        long clusters = byCluster.stream().filter(own -> own.getCount() > 1).count();
        return Double.isFinite(seen)
                ? CORRELATIONS.clip(
                        (clusters * seen + PRIOR_CLUSTERS * USUAL_CORRELATION) / (clusters + PRIOR_CLUSTERS))
                : USUAL_CORRELATION;
    }
}
