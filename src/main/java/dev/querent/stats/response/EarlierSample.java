package dev.querent.stats.response;

import static java.util.Objects.requireNonNull;

import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.data.Column;
import dev.querent.stats.data.FirstRows;
import dev.querent.stats.data.Frame;
import dev.querent.stats.data.IdHash;
import dev.querent.stats.data.InvalidDesignException;
import dev.querent.stats.data.Overlay;
import dev.querent.stats.data.Warning;
import dev.querent.stats.data.Weights;
import dev.querent.stats.data.Words;
import dev.querent.stats.design.EarlierDraw;
import dev.querent.stats.design.PastRounds;
import dev.querent.stats.design.Population;
import dev.querent.stats.spec.PriorSample;
import dev.querent.stats.spec.StudyDesign;
import dev.querent.stats.statistic.Coding;
import dev.querent.stats.statistic.Grouping;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How a {@link PriorSample} was drawn. */
public final class EarlierSample {
    /** Predictions this many standard errors from the pool's are no matter of chance. */
    private static final double BEYOND_CHANCE = 4.5;

    private static final int FEWEST_TO_JUDGE = 30;

    /** Labels that meet this share of the clusters that as many single items would, or less, came in clusters. */
    private static final double BUNCHED = 0.75;

    private final int[] rows;
    private final int size;
    private final double[] probabilities;
    private final Column clusters;
    private final boolean tookClusters;

    /** Of these rows of the pool; {@code clusters} are every item's, or absent. */
    public EarlierSample(StudyDesign design, Frame pool, int[] rows, Column clusters) {
        this.rows = rows;
        this.clusters = clusters;
        size = design.firstPoolSize(pool.size());
        probabilities = probabilities(design, pool, rows);
        tookClusters = requireNonNull(design.priorSample()).tookClusters();
    }

    /** An item whose own is not stated has the average. */
    public double probability(int row) {
        return Double.isNaN(probabilities[row]) ? rows.length / (double) size : probabilities[row];
    }

    /** For the rows of a study's entries, which end with this sample's. */
    public EarlierDraw draw(PastRounds past, int[] entries, Column strata) {
        double[] entered = sums(Arrays.stream(rows), row -> 1);
        double[] sizes = sums(IntStream.range(0, size), row -> 1);
        return new EarlierDraw(
                Column.gather(probabilities, entries),
                EarlierDraw.scores(past, entries),
                strata.select(entries),
                !tookClusters
                        ? null
                        : new EarlierDraw.Clusters(
                                // An item's probability is its cluster's, times the share of the cluster that was
                                // taken.
                                Arrays.stream(rows)
                                        .mapToDouble(row -> Math.min(
                                                1, probabilities[row] * sizes[cluster(row)] / entered[cluster(row)]))
                                        .toArray(),
                                (int) Arrays.stream(entered)
                                        .filter(count -> count > 0)
                                        .count()));
    }

    /** Every item's, given the rows that are in the sample. Items that came after it had none. */
    public static double[] probabilities(StudyDesign design, Frame pool, int[] rows) {
        int size = design.firstPoolSize(pool.size());
        if (Arrays.stream(rows).anyMatch(row -> row >= size)) {
            throw new InvalidDesignException(
                    "priorSample", "New items have labels in its column, but were not part of that sample.");
        }
        return Arrays.copyOf(
                probabilities(requireNonNull(design.priorSample()), FirstRows.of(pool, size), rows), pool.size());
    }

    /** Each item's, if the study has any. */
    public static Column strata(StudyDesign design, Frame pool) {
        String column =
                design.priorSample() == null ? null : design.priorSample().strataColumn();
        if (column == null) {
            return Column.NONE;
        }
        Grouping strata = Grouping.of(FirstRows.of(pool, design.firstPoolSize(pool.size())), column);
        return new Column(IntStream.range(0, pool.size())
                .mapToDouble(row -> row < strata.groups().length
                        ? strata.groups()[row]
                        : strata.names().size())
                .toArray());
    }

    /**
     * The pool with another sample of the same design in place of its own, for a backtest.
     *
     * @param labelColumns every item's true label, for each question
     */
    public static Frame redrawn(StudyDesign design, Frame pool, List<String> labelColumns, long seed) {
        double[] own = Coding.labels(pool, requireNonNull(design.labelledColumn()), design.label());
        int[] rows = IntStream.range(0, own.length)
                .filter(row -> !Double.isNaN(own[row]))
                .toArray();
        var sample = new EarlierSample(
                design, pool, rows, Population.read(design, pool, Column.NONE).clusters());
        var random = new SplittableRandom(IdHash.mix(seed));
        double[] inclusion = sample.tookClusters ? sample.withinNewClusters(random) : sample.probabilities;
        boolean independent =
                sample.tookClusters || requireNonNull(design.priorSample()).probabilityColumn() != null;
        Column strata = strata(design, pool);
        IntUnaryOperator stratum = row -> strata.present() ? (int) strata.get(row) : 0;
        int[] left = new int[Grouping.MOST_GROUPS + 1];
        int[] wanted = new int[left.length];
        IntStream.range(0, own.length).forEach(row -> left[stratum.applyAsInt(row)]++);
        Arrays.stream(rows).forEach(row -> wanted[stratum.applyAsInt(row)]++);
        var chosen = new BitSet();
        // Selection sampling (Knuth, algorithm 3.4.2S).
        for (int row = 0; row < own.length; row++) {
            int h = stratum.applyAsInt(row);
            chosen.set(row, random.nextDouble() < (independent ? inclusion[row] : wanted[h] / (double) left[h]));
            wanted[h] -= chosen.get(row) ? 1 : 0;
            left[h]--;
        }
        var columns = new HashMap<String, ArrayFrame.Cells>();
        for (int q = 0; q < labelColumns.size(); q++) {
            columns.put(
                    requireNonNull(design.asked().get(q).priorLabelColumn()), only(chosen, pool, labelColumns.get(q)));
        }
        return new Overlay(pool, columns);
    }

    /** Draws about as many clusters again, and gives each item's probability within them. */
    private double[] withinNewClusters(SplittableRandom random) {
        double[] ofClusters = sums(IntStream.empty(), row -> 0);
        Arrays.fill(
                ofClusters, Arrays.stream(rows).map(this::cluster).distinct().count() / (double) ofClusters.length);
        IntStream.range(0, size)
                .forEach(row -> ofClusters[cluster(row)] = Math.max(ofClusters[cluster(row)], probability(row)));
        double[] entered = Arrays.stream(ofClusters)
                .map(p -> random.nextDouble() < p ? 1 / p : 0)
                .toArray();
        return IntStream.range(0, size)
                .mapToDouble(row -> probabilities[row] * entered[cluster(row)])
                .toArray();
    }

    private static ArrayFrame.Cells only(BitSet rows, Frame pool, String column) {
        double[] numbers = pool.numbers(column).clone();
        Arrays.setAll(numbers, row -> rows.get(row) ? numbers[row] : Double.NaN);
        return new ArrayFrame.Cells(pool.profile(column), numbers, () -> {
            Words all = pool.words(column);
            return new Words(
                    IntStream.range(0, numbers.length)
                            .map(row -> rows.get(row) ? all.codes()[row] : Words.BLANK)
                            .toArray(),
                    all.dictionary());
        });
    }

    private static double[] probabilities(PriorSample prior, Frame pool, int[] rows) {
        if (prior.probabilityColumn() != null) {
            double[] stated = pool.numbers(prior.probabilityColumn());
            Arrays.stream(rows)
                    .filter(row -> Double.isNaN(stated[row]))
                    .findFirst()
                    .ifPresent(row -> {
                        throw new InvalidDesignException(
                                "priorSample.probabilityColumn",
                                "Row %d has a label, but no probability.".formatted(row + 1));
                    });
            return stated;
        }
        Grouping strata = prior.strataColumn() == null
                ? new Grouping(List.of(""), new int[pool.size()])
                : Grouping.of(pool, prior.strataColumn());
        double[] sizes = new double[strata.names().size()];
        double[] sampled = new double[sizes.length];
        Arrays.stream(strata.groups()).forEach(stratum -> sizes[stratum]++);
        Arrays.stream(rows).forEach(row -> sampled[strata.groups()[row]]++);
        IntStream.range(0, sizes.length)
                .filter(stratum -> sampled[stratum] == 0)
                .findFirst()
                .ifPresent(stratum -> {
                    throw new InvalidDesignException(
                            "priorSample.strataColumn",
                            "No item of the stratum '%s' has a label. Merge it with another, or take the labels as known ones, not as a sample."
                                    .formatted(strata.names().get(stratum)));
                });
        return Arrays.stream(strata.groups())
                .mapToDouble(stratum -> sampled[stratum] / sizes[stratum])
                .toArray();
    }

    /** Warns if the sample was plainly not drawn as the study says. */
    public List<Warning> doubts(double @Nullable [] predictions) {
        if (rows.length < FEWEST_TO_JUDGE) {
            return List.of();
        }
        if (!tookClusters && clusters.present() && bunched()) {
            return List.of(new Warning(
                    "bunched_labels",
                    "The labelled items lie in far fewer clusters than items drawn one by one would, so the interval is too narrow."
                            + " If the sample took clusters first, create the study again, and say so."));
        }
        return predictions == null || !unlikeThePool(Arrays.copyOf(predictions, size))
                ? List.of()
                : List.of(
                        new Warning(
                                "not_a_random_sample",
                                "The labelled items' predictions differ from the pool's far beyond chance, so they were not drawn as the study says,"
                                        + " and the interval does not hold. If they were chosen in any other way, create the study again with them as known labels."));
    }

    private boolean bunched() {
        double[] missed = Arrays.stream(sums(IntStream.range(0, size), row -> Math.log1p(-probability(row))))
                .map(Math::exp)
                .toArray();
        double expected = Arrays.stream(missed).map(p -> 1 - p).sum();
        double deviation = Math.sqrt(Arrays.stream(missed).map(p -> p * (1 - p)).sum());
        return Arrays.stream(rows).map(this::cluster).distinct().count()
                < Math.min(BUNCHED * expected, expected - BEYOND_CHANCE * deviation);
    }

    private boolean unlikeThePool(double[] predictions) {
        double[] centred = Weights.unit(size).centred(predictions);
        IntToDoubleFunction term = row -> centred[row] / probabilities[row];
        // A sample that has missed a long tail shows too little spread, so the pool's has a say where it is known.
        double variance = IntStream.range(0, size)
                .mapToDouble(row -> (1 / probabilities[row] - 1) * centred[row] * centred[row])
                .sum();
        if (Double.isNaN(variance)) {
            variance = Arrays.stream(rows)
                    .mapToDouble(row -> (1 - probabilities[row]) * Math.pow(term.applyAsDouble(row), 2))
                    .sum();
        }
        double[] totals = tookClusters ? sums(Arrays.stream(rows), term) : new double[0];
        variance += Column.dot(totals, totals);
        return variance > 0
                && Math.abs(Arrays.stream(rows).mapToDouble(term).sum()) >= BEYOND_CHANCE * Math.sqrt(variance);
    }

    private int cluster(int row) {
        return clusters.present() ? (int) clusters.get(row) : 0;
    }

    /** By cluster. */
    private double[] sums(IntStream some, IntToDoubleFunction term) {
        double[] sums =
                new double[1 + (int) Arrays.stream(clusters.values()).max().orElse(0)];
        some.forEach(row -> sums[cluster(row)] += term.applyAsDouble(row));
        return sums;
    }
}
