package dev.querent.experiments;

import dev.querent.stats.Designs;
import dev.querent.stats.Performance;
import dev.querent.stats.Repeats;
import dev.querent.stats.Scenario;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.spec.StatisticSpec;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Quantiles, regressions, leaderboards and groups on real pools. The arguments are the data folder, the number of trials,
 * and perhaps a pattern for the rows.
 */
public final class Models {
    private static final LabelScale SHARE = new LabelScale(LabelScale.Type.NUMBER, 0.0, 1.0, null, null);
    private static final String MATCHES = "{'type': 'bradley_terry', 'column': 'model_a', 'otherColumn': 'model_b'}";
    private static final List<Row> ROWS = List.of(
            new Row("income", LabelScale.NUMBER, "{'type': 'median'}", 800, ""),
            new Row("income", LabelScale.NUMBER, "{'type': 'quantile', 'probability': 0.9}", 800, ""),
            new Row("income", LabelScale.NUMBER, "{'type': 'linear_regression', 'columns': ['AGEP', 'SEX']}", 800, ""),
            new Row(
                    "politeness",
                    LabelScale.BINARY,
                    "{'type': 'logistic_regression', 'columns': ['cue3', 'cue11', 'cue16']}",
                    500,
                    "cue.*"),
            new Row("arena", SHARE, MATCHES, 2000, "gpt4|claude3|gpt35"),
            new Row(
                    "summeval",
                    new LabelScale(LabelScale.Type.NUMBER, 1.0, 5.0, null, null),
                    "{'type': 'mean', 'by': 'system'}",
                    400,
                    ".*"),
            new Row(
                    "panchen",
                    LabelScale.BINARY,
                    "{'type': 'logistic_regression', 'columns': ['connect2b'], 'outcomeColumn': 'SendOrNot'}",
                    200,
                    ""),
            new Row(
                    "media-bias",
                    LabelScale.of(LabelScale.Type.CATEGORY, List.of("left", "center", "right")),
                    "{'type': 'classification_report', 'column': 'gpt35'}",
                    200,
                    ""));

    /** {@code features} is a pattern for their names. */
    private record Row(String pool, LabelScale scale, String statistic, int labels, String features) {}

    private Models() {}

    public static void main(String[] arguments) throws IOException {
        System.out.println(
                "| Pool, statistic | Labels | Gain | `widthGain` | Coverage | Warned | All together | Mean width |\n|---|--:|--:|--:|--:|--:|--:|--:|");
        for (Row row : ROWS) {
            StatisticSpec spec = Scenario.spec(row.statistic());
            String name = row.pool() + ", `" + spec.type() + "`";
            if (arguments.length < 3
                    || Pattern.compile(arguments[2]).matcher(name).find()) {
                Dataset data = Dataset.read(Path.of(arguments[0]), row.pool());
                Designs design = Designs.of(spec)
                        .scale(row.scale())
                        .linear()
                        .features(data.features().stream()
                                .filter(column -> column.matches(row.features()))
                                .toList());
                Performance found =
                        Repeats.run(design, data.pool(), null, Integer.parseInt(arguments[1]), row.labels());
                System.out.printf(
                        Locale.ROOT,
                        "| %s | %d | %.2f ± %.2f | %.2f | %.3f ± %.3f | %.0f%% | %s | %.3g |%n",
                        name,
                        row.labels(),
                        found.gain(),
                        found.gainError(),
                        found.widthGain(),
                        found.coverage(),
                        found.coverageError(),
                        100 * found.warned(),
                        found.simultaneousCoverage() == null
                                ? ""
                                : String.format(Locale.ROOT, "%.3f", found.simultaneousCoverage()),
                        found.meanWidth());
            }
        }
    }
}
