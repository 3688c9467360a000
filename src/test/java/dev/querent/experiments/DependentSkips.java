package dev.querent.experiments;

import dev.querent.stats.Scenario;
import dev.querent.stats.Trials;
import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.inference.Estimate;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.EstimateOptions.IntervalMethod;
import dev.querent.stats.spec.Policy;
import dev.querent.stats.spec.StatisticSpec;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * The mean income from 800 labels, where half of the items with a prediction over 60,000 are skipped, and 5% of the rest.
 * The arguments are the data folder and the number of trials.
 */
public final class DependentSkips {
    private DependentSkips() {}

    public static void main(String[] arguments) throws IOException {
        ArrayFrame pool = Dataset.read(Path.of(arguments[0]), "income").pool();
        double[] predictions = pool.numbers("prediction");
        System.out.println("| Policy | Estimator | Coverage | Warned | Mean width |\n|---|---|--:|--:|--:|");
        for (Policy policy : List.of(Scenario.UNIFORM, Scenario.ADAPTIVE)) {
            Scenario scenario = new Scenario(
                    pool, LabelScale.NUMBER, pool.numbers("label"), StatisticSpec.of("mean", null), policy);
            List<Estimator> estimators = List.of(Estimator.CALIBRATED_AIPW, Estimator.CLASSICAL);
            List<List<Estimate>> runs = IntStream.rangeClosed(1, Integer.parseInt(arguments[1]))
                    .parallel()
                    .mapToObj(seed -> scenario.run(seed, 800, row -> predictions[row] > 60_000 ? 0.5 : 0.05))
                    .map(run -> estimators.stream()
                            .map(estimator -> run.estimate(Scenario.options(estimator, IntervalMethod.ADJUSTED)))
                            .toList())
                    .toList();
            for (Estimator estimator : estimators) {
                Trials trials = new Trials(
                        scenario.truth(),
                        runs.stream()
                                .map(both -> both.get(estimators.indexOf(estimator)))
                                .toList());
                System.out.printf(
                        Locale.ROOT,
                        "| `%s` | `%s` | %.3f ± %.3f | %.0f%% | %.0f |%n",
                        policy.type().name().toLowerCase(Locale.ROOT),
                        estimator.name().toLowerCase(Locale.ROOT),
                        trials.coverage(),
                        trials.error(trials.coverage()),
                        100 * trials.warned(),
                        trials.meanWidth());
            }
        }
    }
}
