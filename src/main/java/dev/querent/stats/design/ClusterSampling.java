package dev.querent.stats.design;

import dev.querent.stats.data.Column;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A sample that took clusters, and then items within them (Särndal, Swensson and Wretman 1992, section 4.3).
 *
 * <p>Let f be a cluster's probability, and π¹ what the later rounds gave an item. Each item of the earlier sample puts
 * a·d into its cluster's total, with a = √(1 − f)·(1 − π¹), and adds the rest of its variance, (1 − π − a²)·d², by itself. Where the rounds themselves draw clusters, π¹ is 0, and the
 * count in each is fixed, so that rest is taken round the cluster's own mean.
 *
 * @param loadings a, for each of the study's entries
 * @param sampled the number of clusters that were entered
 */
record ClusterSampling(double[] loadings, int sampled, Stages stages) implements SampleDesign {
    static ClusterSampling of(EarlierDraw earlier, EarlierDraw.Clusters clusters, double[] probabilities) {
        double[] loadings = new double[probabilities.length];
        int first = loadings.length - clusters.probabilities().length;
        for (int i = first; i < loadings.length; i++) {
            double missedLater = probabilities[i] == 1 ? 0 : (1 - probabilities[i]) / (1 - earlier.before()[i]);
            loadings[i] = Math.sqrt(1 - clusters.probabilities()[i - first]) * missedLater;
        }
        return new ClusterSampling(loadings, clusters.count(), Stages.NONE);
    }

    static ClusterSampling of(Stages stages, double[] labels, double[] probabilities) {
        int drawn = stages.fractions().values().length;
        double[] loadings = new double[probabilities.length];
        IntStream.range(0, drawn)
                .forEach(i -> loadings[i] = Math.sqrt(
                        Math.max(0, 1 - probabilities[i] / stages.fractions().get(i) * (1 + 1e-12))));
        return new ClusterSampling(
                loadings,
                (int) IntStream.range(0, drawn)
                        .filter(i -> !Double.isNaN(labels[i]))
                        .mapToDouble(stages.clusters()::get)
                        .distinct()
                        .count(),
                stages);
    }

    @Override
    public ErrorTerms errors(Selection items, ItemEffects effects) {
        double[] own = items.census() ? new double[items.size()] : Column.gather(loadings, items.entries());
        return ErrorTerms.of(
                UnitEffects.ofItems(
                        items,
                        withinClusters(items, effects),
                        i -> Math.sqrt(Math.max(0, 1 - items.probabilities()[i] - own[i] * own[i]))),
                UnitEffects.ofItems(items, effects, i -> own[i]).byCluster(items, sampled, null));
    }

    /**
     * Effects whose squares add up to (Σd² − κ·(Σd)²/m)·m/(m − κ) in each cluster. Of its m drawn items, those of other groups or with no
     * label count as 0. κ is 1, or a little less once further items have been taken, as their count can be off by one.
     */
    private ItemEffects withinClusters(Selection items, ItemEffects effects) {
        if (!stages.fractions().present()) {
            return effects;
        }
        int[] ranks = stages.clusters().sortOrder().ranks();
        double[][] sums = new double[stages.clusters().sortOrder().levels().length][3];
        Arrays.stream(ranks).forEach(cluster -> sums[cluster][0]++);
        for (int i = 0; i < items.drawn(); i++) {
            sums[ranks[items.entries()[i]]][1]++;
            sums[ranks[items.entries()[i]]][2] += effects.deletions()[i];
        }
        double[] centred = effects.deletions().clone();
        for (int i = 0; i < items.drawn(); i++) {
            double[] own = sums[ranks[items.entries()[i]]];
            double probability = items.probabilities()[i];
            double fixed = own[0] < 2
                    ? 0
                    : probability > stages.fractions().get(items.entries()[i])
                            ? Math.max(0, 1 - 0.25 / (own[0] * (1 - probability)))
                            : 1;
            centred[i] = (centred[i] - own[2] / own[1] * (1 - Math.sqrt(1 - fixed * own[1] / own[0])))
                    * Math.sqrt(own[0] / (own[0] - fixed));
        }
        return new ItemEffects(centred, effects.influence(), effects.shares());
    }
}
