package dev.querent.stats;

import dev.querent.stats.data.LabelScale;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.EstimateOptions.IntervalMethod;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** The coverage and width of each kind of 90% interval, under uniform sampling from a simulated pool of 20,000. */
public final class IntervalWidths {
    private IntervalWidths() {}

    /** The argument is the number of trials. */
    public static void main(String[] args) {
        System.out.println(
                "| Statistic | Labels | `adjusted` | `wald` | `anytime` | `guaranteed` |\n|---|---|---|---|---|---|");
        for (CoverageTable.Row row : List.of(
                new CoverageTable.Row(LabelScale.BINARY, "{'type': 'mean'}"),
                new CoverageTable.Row(TraitPool.ORDINAL, "{'type': 'kendall_tau_a', 'column': 'a'}"),
                new CoverageTable.Row(LabelScale.BINARY, "{'type': 'auc', 'column': 'a'}"))) {
            Scenario scenario = TraitPool.of(row.scale(), 20_000).scenario(row.statistic(), Scenario.UNIFORM);
            for (int labels : new int[] {30, 300, 3000}) {
                StringJoiner line = new StringJoiner(" | ", "| ", " |")
                        .add("`" + Scenario.spec(row.statistic()).type() + "`")
                        .add("" + labels);
                List<Scenario.Run> runs = IntStream.rangeClosed(1, Integer.parseInt(args[0]))
                        .mapToObj(seed -> scenario.run(seed, labels))
                        .toList();
                for (IntervalMethod method : IntervalMethod.values()) {
                    Trials trials = new Trials(
                            scenario.truth(),
                            runs.stream()
                                    .map(run -> run.estimate(Scenario.options(Estimator.CALIBRATED_AIPW, method)))
                                    .toList());
                    line.add(String.format(Locale.ROOT, "%.3f (%.3f)", trials.meanWidth(), trials.coverage()));
                }
                System.out.println(line);
            }
        }
    }
}
