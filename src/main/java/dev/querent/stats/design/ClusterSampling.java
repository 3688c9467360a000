package dev.querent.stats.design;

import dev.querent.stats.data.Column;

/**
 * An earlier sample that took clusters, and then items within them (Särndal, Swensson and Wretman 1992, section 4.3).
 *
 * <p>Let f be a cluster's probability, and π¹ what the later rounds gave an item. Each item of the earlier sample puts
 * a·d into its cluster's total, with a = √(1 − f)·(1 − π¹), and adds the rest of its variance, (1 − π − a²)·d², by itself.
 *
 * @param loadings a, for each of the study's entries
 * @param sampled the number of clusters that the earlier sample entered
 */
record ClusterSampling(double[] loadings, int sampled) implements SampleDesign {
    static ClusterSampling of(EarlierDraw earlier, EarlierDraw.Clusters clusters, double[] probabilities) {
        double[] loadings = new double[probabilities.length];
        int first = loadings.length - clusters.probabilities().length;
        for (int i = first; i < loadings.length; i++) {
            double missedLater = probabilities[i] == 1 ? 0 : (1 - probabilities[i]) / (1 - earlier.before()[i]);
            loadings[i] = Math.sqrt(1 - clusters.probabilities()[i - first]) * missedLater;
        }
        return new ClusterSampling(loadings, clusters.count());
    }

    @Override
    public ErrorTerms errors(Selection items, ItemEffects effects) {
        double[] own = Column.gather(loadings, items.entries());
        return ErrorTerms.of(
                UnitEffects.ofItems(
                        items, effects, i -> Math.sqrt(Math.max(0, 1 - items.probabilities()[i] - own[i] * own[i]))),
                UnitEffects.ofItems(items, effects, i -> own[i]).byCluster(items, sampled, null));
    }
}
