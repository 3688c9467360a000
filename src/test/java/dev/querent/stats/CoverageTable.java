package dev.querent.stats;

import dev.querent.stats.data.IdHash;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.inference.Estimate;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.EstimateOptions.IntervalMethod;
import dev.querent.stats.spec.EstimateOptions.Scope;
import dev.querent.stats.spec.Policy;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Every statistic on a simulated pool: the coverage of 90% intervals at 300 labels, and the gain over labels alone. */
public final class CoverageTable {
    public static final int POOL = 4000;
    public static final int LABELS = 300;
    private static final int POPULATION = 400_000;

    /** A statistic and the labels that it is tried on. */
    public record Row(LabelScale scale, String statistic) {
        public Scenario scenario(Policy policy) {
            return TraitPool.of(scale, POOL).scenario(statistic, policy);
        }

        @Override
        public String toString() {
            return "`%s` | %s"
                    .formatted(
                            Scenario.spec(statistic).type(), scale.type().name().toLowerCase(Locale.ROOT));
        }
    }

    private CoverageTable() {}

    public static List<Row> rows() {
        LabelScale number = LabelScale.NUMBER;
        LabelScale ordinal = TraitPool.ORDINAL;
        LabelScale category = TraitPool.CATEGORY;
        return List.of(
                new Row(number, "{'type': 'mean'}"),
                new Row(number, "{'type': 'median'}"),
                new Row(number, "{'type': 'quantile', 'probability': 0.9}"),
                new Row(category, "{'type': 'proportion', 'positive': 'None'}"),
                new Row(number, "{'type': 'variance'}"),
                new Row(number, "{'type': 'standard_deviation'}"),
                new Row(number, "{'type': 'gini_mean_difference'}"),
                new Row(number, "{'type': 'gini_coefficient'}"),
                new Row(ordinal, "{'type': 'third_central_moment'}"),
                new Row(ordinal, "{'type': 'skewness'}"),
                new Row(number, "{'type': 'skewness'}"),
                new Row(number, "{'type': 'wilcoxon', 'column': 'paired'}"),
                new Row(ordinal, "{'type': 'mann_whitney', 'column': 'group', 'groups': ['high', 'low']}"),
                new Row(number, "{'type': 'energy_distance', 'column': 'group', 'groups': ['high', 'low']}"),
                new Row(number, "{'type': 'covariance', 'column': 'a'}"),
                new Row(number, "{'type': 'pearson', 'column': 'a'}"),
                new Row(number, "{'type': 'spearman', 'column': 'a'}"),
                new Row(ordinal, "{'type': 'kendall_tau_a', 'column': 'a'}"),
                new Row(ordinal, "{'type': 'kendall_tau_b', 'column': 'a'}"),
                new Row(number, "{'type': 'concordance', 'column': 'a'}"),
                new Row(LabelScale.BINARY, "{'type': 'auc', 'column': 'a'}"),
                new Row(LabelScale.BINARY, "{'type': 'auc_difference', 'column': 'a', 'otherColumn': 'b'}"),
                new Row(category, "{'type': 'accuracy', 'column': 'answer'}"),
                new Row(category, "{'type': 'cohens_kappa', 'column': 'answer'}"),
                new Row(category, "{'type': 'precision', 'column': 'answer', 'positive': 'dog'}"),
                new Row(LabelScale.BINARY, "{'type': 'recall', 'column': 'answer'}"),
                new Row(LabelScale.BINARY, "{'type': 'f1', 'column': 'answer'}"),
                new Row(ordinal, "{'type': 'custom', 'degree': 2, 'expression': 'math.abs(y1 - y2) > 1'}"));
    }

    /** Prints the table. The arguments are the number of trials, and perhaps a pattern for the rows. */
    public static void main(String[] args) {
        int count = Integer.parseInt(args[0]);
        System.out.println(
                "| Statistic | Label | Coverage | Warned | Gain | Width gain | With `aipw` | `population` | Warned |\n|---|---|---|---|---|---|---|---|---|");
        for (Row row : rows()) {
            if (args.length < 2
                    || Pattern.compile(args[1]).matcher(row.toString()).find()) {
                print(row, count);
            }
        }
    }

    private static void print(Row row, int count) {
        Scenario scenario = row.scenario(Scenario.ADAPTIVE);
        List<Estimate> calibrated = new ArrayList<>();
        List<Estimate> aipw = new ArrayList<>();
        for (int seed = 1; seed <= count; seed++) {
            Scenario.Run run = scenario.run(seed, LABELS);
            calibrated.add(run.estimate());
            aipw.add(run.estimate(Scenario.options(Estimator.AIPW, IntervalMethod.ADJUSTED)));
        }
        Trials trials = new Trials(scenario.truth(), calibrated);
        double gain = trials.gain(scenario.influenceVariance(), POOL);
        Trials population = ofPopulation(row, count);
        System.out.printf(
                Locale.ROOT,
                "| %s | %.3f | %.0f%% | %.2f ± %.2f | %.2f | %.3f | %.3f | %.0f%% |%n",
                row,
                trials.coverage(),
                100 * trials.warned(),
                gain,
                gain * trials.relativeError(),
                trials.withInterval().widthGain(scenario.influenceVariance(), POOL),
                new Trials(scenario.truth(), aipw).coverage(),
                population.coverage(),
                100 * population.warned());
    }

    /** Each trial labels half of a new pool, so that drawing the pool causes much of the error. */
    private static Trials ofPopulation(Row row, int count) {
        EstimateOptions options =
                EstimateOptions.of(Estimator.CALIBRATED_AIPW, 0.9, Scope.POPULATION, IntervalMethod.ADJUSTED);
        return new Trials(
                TraitPool.of(row.scale(), POPULATION, 0)
                        .scenario(row.statistic(), Scenario.UNIFORM)
                        .truth(),
                IntStream.rangeClosed(1, count)
                        .mapToObj(seed -> TraitPool.of(row.scale(), 2 * LABELS, IdHash.mix(seed))
                                .scenario(row.statistic(), Scenario.BY_PRIORITY)
                                .run(seed, LABELS)
                                .estimate(options))
                        .toList());
    }
}
