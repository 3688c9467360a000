package dev.querent.stats.design;

import dev.querent.stats.data.Column;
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
        double[] labels,
        boolean[] skipped,
        double[] probabilities,
        int random,
        int labelled,
        int skips,
        Strata strata) {
    public DrawnSample(
            double[] labels, boolean[] skipped, double[] probabilities, int random, @Nullable EarlierDraw earlier) {
        this(
                labels,
                skipped,
                probabilities,
                random,
                (int) Arrays.stream(labels, 0, random)
                        .filter(y -> !Double.isNaN(y))
                        .count(),
                (int) IntStream.range(0, random).filter(i -> skipped[i]).count(),
                earlier == null ? Strata.NONE : Strata.of(earlier, labels, probabilities));
    }

    /** With an {@code earlier} sample, the labels that came with the pool are its own. */
    public static DrawnSample of(Draws draws, Answers answers, double[] knownLabels, @Nullable EarlierDraw earlier) {
        double[] labels = Column.join(answers.labels(), knownLabels);
        int random = earlier == null ? draws.size() : labels.length;
        double[] probabilities = earlier == null
                ? Arrays.copyOf(Inclusion.probabilities(draws, answers), labels.length)
                : earlier.probabilities(draws, answers);
        boolean census =
                labels.length == draws.poolSize() && Arrays.stream(labels).noneMatch(Double::isNaN);
        Arrays.fill(probabilities, census ? 0 : random, labels.length, 1);
        boolean[] skipped = new boolean[labels.length];
        IntStream.range(0, draws.size()).forEach(i -> skipped[i] = answers.skipped()[i] && Double.isNaN(labels[i]));
        return new DrawnSample(labels, skipped, probabilities, random, earlier);
    }

    /** The design of some entries that have a label, in their order, within a pool or a group of this size. */
    public SampleDesign design(int[] entries, int poolSize, Population population) {
        double[] chosen = Column.gather(probabilities, entries);
        if (entries.length == poolSize) {
            Arrays.fill(chosen, 1);
        }
        int drawn = (int) Arrays.stream(entries).filter(entry -> entry < random).count();
        return new SampleDesign(
                entries,
                chosen,
                drawn,
                poolSize,
                skips / Math.max(1.0, skips + labelled),
                population,
                strata.select(entries));
    }
}
