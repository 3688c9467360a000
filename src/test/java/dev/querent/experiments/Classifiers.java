package dev.querent.experiments;

import dev.querent.stats.Experiment;
import dev.querent.stats.FrameBuilder;
import dev.querent.stats.Performance;
import dev.querent.stats.RarePools;
import dev.querent.stats.Repeats;
import dev.querent.stats.Scenario;
import dev.querent.stats.TraitPool;
import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.data.Band;
import dev.querent.stats.data.Column;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.EstimateOptions.IntervalKind;
import dev.querent.stats.spec.Policy;
import dev.querent.stats.statistic.Catalog;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The questions about a classifier's scores, where positives are few: the default study beside random labels alone. */
record Classifiers(Map<String, ArrayFrame> pools) {
    private static final int LABELS = 1000;
    private static final int TRIALS = 200;
    private static final Method ALONE =
            new Method("", design -> design.policy(Policy.Type.UNIFORM), Estimator.CLASSICAL, IntervalKind.ADJUSTED);
    private static final String RECALL = "{'type': 'recall', 'column': 'prediction', 'threshold': 0.5}";

    static Classifiers of(ArrayFrame imdb, ArrayFrame mammography) {
        var pools = new LinkedHashMap<String, ArrayFrame>();
        pools.put("imdb at 1%", thinned(imdb, 0.01));
        pools.put("imdb at 10%", thinned(imdb, 0.1));
        pools.put("mammography", mammography);
        pools.put("a confidently wrong model", RarePools.simulated(0.03, 0.2));
        return new Classifiers(pools);
    }

    /** With all negatives, and the first positives. */
    private static ArrayFrame thinned(ArrayFrame pool, double share) {
        double[] labels = pool.numbers("label");
        int[] negatives = IntStream.range(0, labels.length)
                .filter(row -> labels[row] == 0)
                .toArray();
        int[] rows = IntStream.concat(
                        Arrays.stream(negatives),
                        IntStream.range(0, labels.length)
                                .filter(row -> labels[row] == 1)
                                .limit(Math.round(negatives.length * share / (1 - share))))
                .toArray();
        return RarePools.of(Column.gather(labels, rows), Column.gather(pool.numbers("prediction"), rows), 0.5);
    }

    private static Experiment experiment(Method method, ArrayFrame pool, String statistic) {
        return method.on(new Dataset(pool, null, LabelScale.BINARY, List.of()), Scenario.spec(statistic), 0.95);
    }

    Table widths() {
        var table = new Table("Pool, statistic", "Coverage", "Width over that of labels alone");
        pools.forEach((name, pool) -> Stream.of(
                        "'total'}",
                        "'recall', 'column': 'prediction', 'threshold': 0.5}",
                        "'average_precision', 'column': 'prediction'}",
                        "'threshold_for_recall', 'column': 'prediction', 'recall': 0.9}",
                        "'threshold_curve', 'column': 'prediction'}",
                        "'calibration', 'column': 'prediction'}")
                .map(rest -> "{'type': " + rest)
                .forEach(statistic -> {
                    boolean curve = Catalog.isCurve(Scenario.spec(statistic));
                    int trials = curve ? TRIALS / 2 : TRIALS;
                    Performance own = Repeats.run(experiment(Method.DEFAULT, pool, statistic), trials, LABELS);
                    table.row(
                            name + ", `" + Scenario.spec(statistic).type() + "`",
                            Table.figure(curve ? own.simultaneousCoverage() : own.coverage()),
                            Table.figure(own.meanWidth()
                                    / Repeats.run(experiment(ALONE, pool, statistic), trials, LABELS)
                                            .meanWidth()));
                }));
        return table;
    }

    Table safeThresholds() {
        var table = new Table(
                "Pool, wanted recall",
                "Kept it",
                "Share of the pool flagged",
                "The same by labels alone",
                "With all labels");
        pools.forEach((name, pool) -> DoubleStream.of(0.7, 0.9).forEach(recall -> {
            String statistic = "{'type': 'threshold_for_recall', 'column': 'prediction', 'recall': " + recall + "}";
            Experiment own = experiment(Method.DEFAULT, pool, statistic);
            double truth = own.truth().values()[0];
            List<Band> safe = safeBands(own);
            ToDoubleFunction<List<Band>> flagged =
                    bands -> bands.stream().mapToInt(Band::items).average().orElseThrow() / pool.size();
            table.row(
                    name + ", " + Table.percent(recall),
                    Table.share(
                            safe.stream().filter(band -> band.from() <= truth).count() / (double) safe.size()),
                    Table.percent(flagged.applyAsDouble(safe)),
                    Table.percent(flagged.applyAsDouble(safeBands(experiment(ALONE, pool, statistic)))),
                    Table.percent(Arrays.stream(pool.numbers("prediction"))
                                    .filter(score -> score >= truth)
                                    .count()
                            / (double) pool.size()));
        }));
        return table;
    }

    private static List<Band> safeBands(Experiment experiment) {
        return IntStream.range(0, 2 * TRIALS)
                .parallel()
                .mapToObj(seed -> experiment.run(seed, LABELS).bands().get(0))
                .toList();
    }

    /** The best design draws in proportion to √(p(1 − p)) times the label's effect on the recall, with p the true chance. */
    static Table rareRecall() {
        var table = new Table(
                "The model's separation",
                "Labels alone",
                "The default",
                "By the true chances",
                "The same, with a normal interval");
        for (double separation : new double[] {2, 3}) {
            var random = new Random(1);
            double[] chances = TraitPool.numbers(
                    50_000,
                    i -> 1
                            / (1
                                    + 199
                                            * Math.exp(separation
                                                    * (separation / 2
                                                            - random.nextGaussian()
                                                            - (i % 200 == 0 ? separation : 0)))));
            double[] labels = TraitPool.numbers(chances.length, i -> i % 200 == 0 ? 1 : 0);
            double threshold = IntStream.range(0, chances.length)
                    .filter(i -> labels[i] == 1)
                    .mapToDouble(i -> chances[i])
                    .sorted()
                    .skip(75)
                    .findFirst()
                    .orElseThrow();
            ArrayFrame pool = FrameBuilder.of(chances.length)
                    .numbers("label", labels)
                    .numbers("prediction", chances)
                    .numbers(
                            "best",
                            Arrays.stream(chances)
                                    .map(p -> Math.sqrt(p * (1 - p)) * (p >= threshold ? 0.3 : 0.7))
                                    .toArray())
                    .build();
            String statistic = RECALL.replace("0.5", Double.toString(threshold));
            Method best = Method.DEFAULT.with("", design -> design.score("best").tau(1));
            List<Performance> found = Stream.of(ALONE, Method.DEFAULT, best)
                    .map(method -> Repeats.run(experiment(method, pool, statistic), TRIALS, LABELS))
                    .toList();
            table.row(Stream.of(
                            Stream.of(Math.round(separation) + " standard deviations"),
                            found.stream().map(each -> Table.figure(each.meanWidth())),
                            Stream.of(Table.figure(3.92 * found.get(2).rmse())))
                    .flatMap(cells -> cells)
                    .toArray());
        }
        return table;
    }
}
