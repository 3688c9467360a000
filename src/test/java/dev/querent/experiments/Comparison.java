package dev.querent.experiments;

import dev.querent.stats.Experiment;
import dev.querent.stats.Performance;
import dev.querent.stats.Repeats;
import dev.querent.stats.spec.StatisticSpec;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** One experiment's results, gathered as they are run. */
final class Comparison {
    /** A budget, and how many trials it gets. */
    record Size(int budget, int trials) {}

    private final String title;
    private final Plot plot;
    private final StringBuilder table = new StringBuilder("""
            | Method | Labels | Trials | Coverage | Warned | RMSE | Mean width | Effective size | Gain | Reported gain | Width gain |
            |---|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|
            """);

    Comparison(String title) {
        this.title = title;
        System.out.println(title);
        plot = new Plot(title, "effective sample size");
    }

    Comparison run(Dataset data, StatisticSpec statistic, List<Method> methods, List<Size> sizes) {
        for (Method method : methods) {
            Experiment experiment = method.on(data, statistic);
            sizes.forEach(size -> add(method.name(), Repeats.run(experiment, size.trials(), size.budget())));
        }
        return this;
    }

    Comparison add(String method, Performance result) {
        double labels = result.meanLabels();
        plot.add(method, labels, result.effectiveSampleSize(), result.gainError() * labels);
        boolean intervals = result.meanWidth() != null;
        String row = String.format(
                Locale.ROOT,
                "| %s | %.0f | %d | %s | %.0f%% | %s | %s | %.0f | %.2f ± %.2f | %s | %s |\n",
                method,
                labels,
                result.trials(),
                intervals ? String.format(Locale.ROOT, "%.3f ± %.3f", result.coverage(), result.coverageError()) : "",
                100 * result.warned(),
                digits(result.rmse()),
                intervals ? digits(result.meanWidth()) : "",
                result.effectiveSampleSize(),
                result.gain(),
                result.gainError(),
                intervals ? String.format(Locale.ROOT, "%.2f", result.reportedGain()) : "",
                intervals ? String.format(Locale.ROOT, "%.2f", result.widthGain()) : "");
        table.append(row);
        System.out.print(row);
        return this;
    }

    /** Writes the table and the plot. */
    void write(Path folder, String name) throws IOException {
        String page = "# %s\n\n%s\n![%s](%s.svg)\n".formatted(title, table, title, name);
        Files.writeString(folder.resolve(name + ".md"), page);
        plot.write(folder.resolve(name + ".svg"));
    }

    private static String digits(double number) {
        return BigDecimal.valueOf(number).round(new MathContext(4)).toPlainString();
    }
}
