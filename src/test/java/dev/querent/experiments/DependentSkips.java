package dev.querent.experiments;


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
            Scenario scenario = new Scenario(pool, LabelScale.NUMBER, pool.numbers("label"), StatisticSpec.of("mean", null), policy);
            List<Scenario.Run> runs = IntStream.rangeClosed(1, Integer.parseInt(arguments[1]))
                    .parallel()
                    .mapToObj(seed -> scenario.run(seed, 800, row -> predictions[row] > 60_000 ? 0.5 : 0.05))
                    .toList();
            for (Estimator estimator : List.of(Estimator.CALIBRATED_AIPW, Estimator.CLASSICAL)) {
                Trials trials = new Trials(scenario.truth(), runs.stream().map(run -> run.estimate(Scenario.options(estimator, IntervalMethod.ADJUSTED))).toList());
                System.out.printf(
                        Locale.ROOT, "| `%s` | `%s` | %.3f ± %.3f | %.0f%% | %.0f |%n",
                        policy.type().name().toLowerCase(Locale.ROOT), estimator.name().toLowerCase(Locale.ROOT), trials.coverage(), trials.error(trials.coverage()), 100 * trials.warned(), trials.meanWidth());
            }
        }
    }
}
