package dev.querent.experiments;

import dev.querent.stats.Designs;
import dev.querent.stats.RarePools;
import dev.querent.stats.Scenario;
import dev.querent.stats.Trials;
import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.EstimateOptions.IntervalMethod;
import dev.querent.stats.spec.Policy;
import dev.querent.stats.spec.StatisticSpec;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The default beside uniform labels alone, where positives are few. The arguments are the data folder, the number of
 * trials, and perhaps a pattern for the rows, which are named as in {@code imdb 1.0%, 400, recall}.
 */
public final class RareClasses {
    private RareClasses() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[0]);
        Map<String, ArrayFrame> pools = new LinkedHashMap<>();
        for (String name : List.of("mammography", "galaxies")) {
            ArrayFrame pool = Dataset.read(folder, name).pool();
            pools.put(
                    name,
                    RarePools.of(
                            pool.numbers("label"), pool.numbers("prediction"), name.equals("galaxies") ? 0.5 : 0.3));
        }
        ArrayFrame imdb = Dataset.read(folder, "imdb").pool();
        for (double percent : new double[] {0.5, 1, 3, 10}) {
            pools.put("imdb " + percent + "%", RarePools.thinned(imdb, percent / 100, 0.5));
            pools.put("wrong " + percent + "%", RarePools.simulated(percent / 100, 0.5));
        }
        System.out.println(
                "| Pool, labels, statistic | Coverage | No interval | Warned | Mean width | Over labels alone's | Positives seen |\n|---|--:|--:|--:|--:|--:|--:|");
        pools.forEach((name, pool) -> {
            for (int labels : new int[] {100, 400, 500, 1000, 2000}) {
                for (String type : List.of("mean", "precision", "recall", "f1", "auc")) {
                    String row = name + ", " + labels + ", " + type;
                    if (arguments.length < 3 || row.matches(arguments[2])) {
                        print(row, pool, RarePools.statistic(type), labels, Integer.parseInt(arguments[1]));
                    }
                }
            }
        });
    }

    /** Coverage and widths are over the trials that had an interval. */
    private static void print(String row, ArrayFrame pool, StatisticSpec spec, int labels, int count) {
        double[] truth = pool.numbers("label");
        Scenario active = new Scenario(pool, LabelScale.BINARY, truth, spec, Scenario.ADAPTIVE);
        List<Scenario.Run> runs = IntStream.rangeClosed(1, count)
                .parallel()
                .mapToObj(seed -> active.run(seed, labels))
                .toList();
        Trials all = new Trials(
                active.truth(), runs.stream().map(Scenario.Run::estimate).toList());
        Trials own = all.withInterval();
        Trials alone = new Scenario(
                        pool,
                        null,
                        truth,
                        Designs.of(spec)
                                .scale(LabelScale.BINARY)
                                .policy(Policy.Type.UNIFORM)
                                .prediction(null)
                                .build())
                .trials(count, labels, Scenario.options(Estimator.CLASSICAL, IntervalMethod.ADJUSTED))
                .withInterval();
        System.out.printf(
                Locale.ROOT,
                "| %s | %.3f | %.0f%% | %.0f%% | %.4f | %.2f | %.0f |%n",
                row,
                own.coverage(),
                100 * all.share(estimate -> estimate.interval() == null),
                100 * own.warned(),
                own.meanWidth(),
                own.meanWidth() / alone.meanWidth(),
                runs.stream()
                        .mapToDouble(run ->
                                Arrays.stream(run.trial.answers().labels()).sum())
                        .average()
                        .orElseThrow());
    }
}
