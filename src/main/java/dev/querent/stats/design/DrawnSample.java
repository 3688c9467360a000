package dev.querent.stats.design;

import dev.querent.stats.data.Column;
import dev.querent.stats.data.Weights;
import dev.querent.stats.spec.EstimateOptions.Scope;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A study's entries: the drawn items by position, followed by those whose label came with the pool.
 *
 * @param labels NaN where there is none
 * @param random how many of them, from the first, chance chose
 */
public record DrawnSample(
        Inclusion inclusion,
        double[] labels,
        double[] probabilities,
        int random,
        int labelled,
        int skips,
        @Nullable EarlierDraw earlier,
        Stages stages,
        int poolSize) {
    /** With an {@code earlier} sample, the labels that came with the pool are its own. */
    public static DrawnSample of(
            Draws draws, Answers answers, double[] knownLabels, @Nullable EarlierDraw earlier, Stages stages) {
        double[] labels = Column.join(answers.labels(), knownLabels);
        int random = earlier == null ? draws.size() : labels.length;
        var inclusion = new Inclusion(draws, answers);
        double[] probabilities = earlier == null
                ? Arrays.copyOf(inclusion.probabilities(draws.scores(), draws.size()), labels.length)
                : earlier.probabilities(inclusion);
        boolean census =
                labels.length == draws.poolSize() && Arrays.stream(labels).noneMatch(Double::isNaN);
        Arrays.fill(probabilities, census ? 0 : random, labels.length, 1);
        long labelled =
                Arrays.stream(labels, 0, random).filter(y -> !Double.isNaN(y)).count();
        long skips = IntStream.range(0, draws.size())
                .filter(i -> answers.skipped()[i] && Double.isNaN(labels[i]))
                .count();
        return new DrawnSample(
                inclusion,
                labels,
                probabilities,
                random,
                (int) labelled,
                (int) skips,
                earlier,
                stages,
                draws.poolSize());
    }

    /** Some entries that have a label, in their order, within a pool or a group of this size. */
    public Selection select(int[] entries, int poolSize, Population population) {
        double[] chosen = Column.gather(probabilities, entries);
        if (entries.length == poolSize) {
            Arrays.fill(chosen, 1);
        }
        double[] weights = new double[entries.length];
        Arrays.setAll(weights, i -> population.weight(i) / chosen[i]);
        int drawn = (int) Arrays.stream(entries).filter(entry -> entry < random).count();
        return new Selection(entries, chosen, drawn, poolSize, population, Weights.of(weights));
    }

    /** All that chance did between the scope's items and the labels. */
    public SampleDesign design(Scope scope) {
        SampleDesign design = stages.fractions().present()
                ? ClusterSampling.of(stages, labels, probabilities)
                : earlier == null || earlier.clusters() == null
                        ? new ItemSampling()
                        : ClusterSampling.of(earlier, earlier.clusters(), probabilities);
        design = isSecondPhase() ? new FirstPhase(design, stages, poolSize) : design;
        design = scope == Scope.POPULATION ? new PopulationDraw(design, stages.firstProbabilities()) : design;
        return earlier == null || !earlier.strata().present()
                ? design
                : StratifiedSampling.of(design, earlier, labels, probabilities);
    }

    /** The share of the answers that were skips. */
    public double skipShare() {
        return skips / Math.max(1.0, skips + labelled);
    }

    /** Whether its pool is itself a sample of the items that it is about. */
    public boolean isSecondPhase() {
        return stages.firstProbabilities().present();
    }
}
