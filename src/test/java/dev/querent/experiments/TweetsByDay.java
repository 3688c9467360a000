package dev.querent.experiments;

import dev.querent.stats.Designs;
import dev.querent.stats.Experiment;
import dev.querent.stats.FrameBuilder;
import dev.querent.stats.Performance;
import dev.querent.stats.Scenario;
import dev.querent.stats.Scorecard;
import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.data.Column;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.data.Texts;
import dev.querent.stats.report.Estimate;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.EstimateOptions.IntervalKind;
import dev.querent.stats.spec.EstimateOptions.Scope;
import dev.querent.stats.spec.Policy;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.statistic.Grouping;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The airline tweets as a monitor with a batch for each day, beside a study of each day by itself. */
record TweetsByDay(ArrayFrame all, Texts texts) {
    private static final int LABELS = 100;
    private static final int TRIALS = 150;
    private static final StatisticSpec MEAN = StatisticSpec.of("mean", null);

    static Table table(ArrayFrame all) {
        var tweets = new TweetsByDay(all, Dataset.embedded(all));
        Grouping days = Grouping.of(all, "day");
        List<int[]> rows = IntStream.range(0, days.names().size())
                .mapToObj(days::rows)
                .filter(day -> day.length > LABELS)
                .toList();
        var table = new Table("The days after the first", "Gain", "Width gain", "Coverage");
        for (boolean learns : new boolean[] {false, true}) {
            List<List<Estimate>> trials = IntStream.range(0, TRIALS)
                    .parallel()
                    .mapToObj(seed -> tweets.run(rows, seed, learns))
                    .toList();
            List<Performance> later = IntStream.range(1, rows.size())
                    .mapToObj(day -> {
                        var scorecard = new Scorecard(new Experiment(
                                        design().build(), tweets.frame(rows.get(day)), null, "label", Scenario.POOL_90)
                                .truth());
                        trials.forEach(trial -> scorecard.add(new Scorecard.Entry(trial.get(day), null)));
                        return scorecard.performance();
                    })
                    .toList();
            ToDoubleFunction<ToDoubleFunction<Performance>> mean =
                    figure -> later.stream().mapToDouble(figure).average().orElseThrow();
            table.row(
                    learns ? "in a monitor, one round each" : "each by itself, in four rounds",
                    String.format(
                            Locale.ROOT,
                            "%.2f ± %.2f",
                            mean.applyAsDouble(Performance::gain),
                            mean.applyAsDouble(Performance::gainError) / Math.sqrt(later.size())),
                    Table.figure(mean.applyAsDouble(Performance::widthGain)),
                    String.format(
                            Locale.ROOT,
                            "%.3f ± %.3f",
                            mean.applyAsDouble(Performance::coverage),
                            mean.applyAsDouble(Performance::coverageError) / Math.sqrt(later.size())));
        }
        return table;
    }

    private static Designs design() {
        return Designs.of(MEAN).scale(LabelScale.BINARY).prediction(null).texts(Policy.Text.EMBEDDING, List.of("text"));
    }

    private List<Estimate> run(List<int[]> days, int seed, boolean learns) {
        var estimates = new ArrayList<Estimate>();
        int[] labelled = {};
        for (int[] day : days) {
            ArrayFrame pool = frame(day);
            boolean taught = learns && labelled.length > 0;
            Scenario.Run run = new Scenario(
                            pool,
                            taught ? frame(labelled) : null,
                            pool.numbers("label"),
                            (taught ? design().history().rounds(1.0) : design()).build())
                    .run(100L * seed + estimates.size(), LABELS);
            estimates.add(run.estimate(
                    EstimateOptions.of(Estimator.CALIBRATED_AIPW, 0.95, Scope.POOL, IntervalKind.ADJUSTED)));
            labelled = IntStream.concat(
                            Arrays.stream(labelled),
                            Arrays.stream(run.trial.draws().rows()).map(row -> day[row]))
                    .toArray();
        }
        return estimates;
    }

    private ArrayFrame frame(int[] rows) {
        return FrameBuilder.of(Arrays.stream(rows).mapToObj(row -> "i" + row).toList())
                .numbers("label", Column.gather(all.numbers("label"), rows))
                .build()
                .with(Map.of("text", new Texts(pick(texts.terms(), rows), pick(texts.embeddings(), rows))));
    }

    private static <T> T[] pick(T[] values, int[] rows) {
        T[] picked = Arrays.copyOf(values, rows.length);
        Arrays.setAll(picked, k -> values[rows[k]]);
        return picked;
    }
}
