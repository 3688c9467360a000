package dev.querent.experiments;

import dev.querent.stats.Experiment;
import dev.querent.stats.Performance;
import dev.querent.stats.Repeats;
import dev.querent.stats.Scenario;
import dev.querent.stats.Scorecard;
import dev.querent.stats.SimulatedReview;
import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.report.Estimate;
import dev.querent.stats.spec.Cost;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.EstimateOptions.IntervalKind;
import dev.querent.stats.spec.EstimateOptions.Scope;
import dev.querent.stats.spec.Policy;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StudyDesign;
import java.util.Arrays;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** What a sum of money buys, where a cluster costs twenty items, and where an expert checks a crowd. */
final class Money {
    private static final int TRIALS = 400;
    private static final Cost BY_CLUSTER = new Cost(1.0, 20.0, null);
    private static final StatisticSpec MEAN = StatisticSpec.of("mean", null);
    private static final EstimateOptions OPTIONS =
            EstimateOptions.of(Estimator.CALIBRATED_AIPW, 0.95, Scope.POOL, IntervalKind.ADJUSTED);

    private Money() {}

    static Table clusters(Function<String, Dataset> read) {
        var table = new Table("Pool, design", "Labels", "Width", "Coverage");
        for (String[] study : new String[][] {{"summeval-wide", "document", "1000"}, {"cebab", "review", "2000"}}) {
            Dataset data = read.apply(study[0]).with();
            BiConsumer<String, Method> add = (name, method) -> {
                StudyDesign design = method.change()
                        .apply(data.design(MEAN).clusters(study[1]).cost(BY_CLUSTER))
                        .build()
                        .spending(Double.parseDouble(study[2]));
                Performance found = Repeats.run(
                        new Experiment(
                                design,
                                data.pool(),
                                null,
                                "label",
                                EstimateOptions.of(method.estimator(), 0.95, Scope.POOL, method.interval())),
                        TRIALS,
                        100);
                table.row(
                        study[0] + " for " + study[2] + ": " + name,
                        Math.round(found.meanLabels()),
                        Table.share(found.meanWidth()),
                        Table.coverage(found));
            };
            add.accept("single items", Method.DEFAULT);
            add.accept(
                    "textbook two-stage",
                    Method.paper("", Policy.Type.UNIFORM, Estimator.CLASSICAL)
                            .with("", design -> design.draw(Policy.Draw.CLUSTERS)));
            add.accept("clusters", Method.DEFAULT.with("", design -> design.draw(Policy.Draw.CLUSTERS)));
        }
        return table;
    }

    /** The simulated crowd says yes to 95% of the polite requests and to 20% of the others. */
    static Table reviews(Dataset politeness) {
        ArrayFrame pool = politeness.pool();
        double[] truth = pool.numbers("label");
        var random = new Random(1);
        double[] crowd = Arrays.stream(truth)
                .map(label -> random.nextDouble() < (label == 1 ? 0.95 : 0.2) ? 1 : 0)
                .toArray();
        StudyDesign design = politeness.with().design(MEAN).build();
        var experiment = new Experiment(design, pool, null, "label", OPTIONS);
        var table = new Table("Labels", "Width", "Coverage");
        BiConsumer<String, IntFunction<Estimate>> add = (name, trial) -> {
            var scorecard = new Scorecard(experiment.truth());
            IntStream.range(0, TRIALS).parallel().mapToObj(trial).toList().forEach(scorecard::add);
            table.row(name, Table.share(scorecard.performance().meanWidth()), Table.coverage(scorecard.performance()));
        };
        var ofCrowd = new Scenario(pool, null, crowd, design);
        add.accept("1,500 by the crowd", seed -> ofCrowd.run(seed, 1500).estimate(OPTIONS));
        add.accept(
                "the same, and a review of 200",
                seed -> SimulatedReview.run(design, pool, crowd, truth, seed, 1500, 200, OPTIONS));
        add.accept("200 by the expert alone", seed -> experiment.run(seed, 200));
        add.accept(
                "275 by the expert alone: the same money if the crowd costs a twentieth",
                seed -> experiment.run(seed, 275));
        add.accept("350 by the expert alone: the same money if it costs a tenth", seed -> experiment.run(seed, 350));
        return table;
    }
}
