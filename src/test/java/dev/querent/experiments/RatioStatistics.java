package dev.querent.experiments;

import dev.querent.stats.Scenario;
import dev.querent.stats.Trials;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.statistic.Coding;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;

/** The AUC and the Gini coefficient on real pools, with 800 labels and the default policy. */
public final class RatioStatistics {
    private static final int LABELS = 800;

    private RatioStatistics() {}

    /** The arguments are the folder with imdb.csv and income.csv, and the number of trials for each. */
    public static void main(String[] args) throws IOException {
        System.out.println(
                "| Pool | Statistic | Trials | Coverage | Warned | Gain | Width gain |\n|---|---|---|---|---|---|---|");
        print(Path.of(args[0]), "imdb", StatisticSpec.of("auc", "score"), Integer.parseInt(args[1]));
        print(Path.of(args[0]), "income", StatisticSpec.of("gini_coefficient", null), Integer.parseInt(args[2]));
    }

    private static void print(Path folder, String name, StatisticSpec spec, int count) throws IOException {
        Dataset data = Dataset.read(folder, name);
        double[] labels = Coding.labels(data.pool(), "label", data.scale());
        Scenario scenario = new Scenario(
                data.pool(), data.history(), labels, data.design(spec).build());
        Trials trials = scenario.trials(count, LABELS, Scenario.POOL_90);
        double gain = trials.gain(scenario.influenceVariance(), labels.length);
        System.out.printf(
                Locale.ROOT,
                "| %s | `%s` | %d | %.3f ± %.3f | %.0f%% | %.2f ± %.2f | %.2f |%n",
                name,
                spec.type(),
                count,
                trials.coverage(),
                trials.error(0.9),
                100 * trials.warned(),
                gain,
                gain * trials.relativeError(),
                trials.widthGain(scenario.influenceVariance(), labels.length));
    }
}
