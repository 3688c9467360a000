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
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The default beside uniform labels alone, where positives are few. The arguments are the data folder, the number of
 * trials, and perhaps a pattern for the rows, which are named as in {@code imdb 1%, 400}.
 */
public final class RareClasses {
    private static final List<String> STATISTICS = List.of("mean", "precision", "recall", "f1", "auc");
    private static final int MANY = 30;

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
        List<String> percents = List.of("0.5", "1", "3", "10");
        percents.forEach(percent ->
                pools.put("imdb " + percent + "%", RarePools.thinned(imdb, Double.parseDouble(percent) / 100, 0.5)));
        percents.forEach(percent ->
                pools.put("wrong " + percent + "%", RarePools.simulated(Double.parseDouble(percent) / 100, 0.5)));
        System.out.println("| Pool, labels | `" + String.join("` | `", STATISTICS) + "` |\n|---|---|---|---|---|---|");
        int count = Integer.parseInt(arguments[1]);
        pools.forEach((name, pool) -> {
            for (int labels : new int[] {100, 400, 2000}) {
                String row = name + ", " + labels;
                if (arguments.length < 3 || row.matches(arguments[2])) {
                    System.out.println(STATISTICS.stream()
                            .map(type -> cell(pool, RarePools.statistic(type), labels, count))
                            .collect(Collectors.joining(" | ", "| " + row + " | ", " |")));
                }
            }
        });
    }

    /** Coverage, in bold where many positives were seen; the share of studies warned; the mean width over that of labels alone. */
    private static String cell(ArrayFrame pool, StatisticSpec spec, int labels, int count) {
        double[] truth = pool.numbers("label");
        Scenario active = new Scenario(pool, LabelScale.BINARY, truth, spec, Scenario.ADAPTIVE);
        List<Scenario.Run> runs = IntStream.rangeClosed(1, count)
                .parallel()
                .mapToObj(seed -> active.run(seed, labels))
                .toList();
        Trials own = new Trials(
                active.truth(), runs.stream().map(Scenario.Run::estimate).toList());
        Trials alone = new Scenario(
                        pool,
                        null,
                        truth,
                        Designs.of(spec)
                                .scale(LabelScale.BINARY)
                                .policy(Policy.Type.UNIFORM)
                                .prediction(null)
                                .build())
                // They cost little, and their mean width is the noisier one.
                .trials(2 * count, labels, Scenario.options(Estimator.CLASSICAL, IntervalMethod.ADJUSTED));
        double positives = runs.stream()
                .mapToDouble(run -> Arrays.stream(run.trial.answers().labels()).sum())
                .average()
                .orElseThrow();
        return String.format(
                Locale.ROOT,
                positives >= MANY ? "**%.3f** (%.0f%%) %.2f" : "%.3f (%.0f%%) %.2f",
                own.coverage(),
                100 * own.warned(),
                own.meanWidth() / alone.meanWidth());
    }
}
