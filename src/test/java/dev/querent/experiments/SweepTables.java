package dev.querent.experiments;

import dev.querent.stats.Scorecard;
import dev.querent.stats.Sweep;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The {@link Sweep} on real and simulated pools: how its values did, and what each warning foretold. */
final class SweepTables {
    private static final int CELLS = 80;
    private static final int TRIALS = 200;

    private final List<Sweep.Outcome> outcomes = new ArrayList<>();
    private final List<Sweep.Finding> findings = new ArrayList<>();

    SweepTables(List<Sweep.Source> real) {
        var sweep = new Sweep(
                Stream.concat(real.stream(), Sweep.simulated().stream()).toList(), 2);
        IntStream.range(0, CELLS).mapToObj(sweep::cell).forEach(cell -> {
            List<Sweep.Finding> found = cell.run(TRIALS);
            outcomes.addAll(cell.outcomes(found));
            found.stream().filter(finding -> !finding.withheld()).forEach(findings::add);
        });
    }

    Table byFeature() {
        var table = new Table(
                "Values with", "Their number", "Misses over the level's", "The worst", "Short", "No interval");
        Map<String, Predicate<Sweep.Outcome>> features = new LinkedHashMap<>();
        features.put("bounded labels", outcome -> !outcome.unbounded());
        features.put("unbounded labels", Sweep.Outcome::unbounded);
        features.put("a difference", outcome -> outcome.value().equals("difference"));
        Stream.of(
                        "groups:by group",
                        "`scope=population`:population at",
                        "clusters:; clusters",
                        "an earlier sample:_sample",
                        "an earlier sample of clusters:clustered_sample",
                        "costs:costs,",
                        "drawn clusters:clustered_rounds",
                        "a review:; review,",
                        "skips:; skips",
                        "missing predictions:; missing",
                        "log-normal weights:log-normal",
                        "a few heavy items:a few heavy",
                        "the level 99%:at 0.99")
                .map(feature -> feature.split(":", 2))
                .forEach(feature ->
                        features.put(feature[0], outcome -> outcome.cell().contains(feature[1])));
        features.forEach((name, has) -> {
            List<Sweep.Outcome> some = outcomes.stream().filter(has).toList();
            var ratios = some.stream()
                    .mapToDouble(outcome -> outcome.missed() / outcome.alpha())
                    .summaryStatistics();
            table.row(
                    name,
                    some.size(),
                    Table.figure(ratios.getAverage()),
                    Table.figure(ratios.getMax()),
                    some.stream().filter(Sweep.Outcome::isShort).count(),
                    Table.percent(some.stream()
                            .mapToDouble(Sweep.Outcome::withheld)
                            .average()
                            .orElse(0)));
        });
        return table;
    }

    Table shortValues() {
        var table = new Table("Cell", "Value", "Missed", "Warned");
        outcomes.stream()
                .filter(Sweep.Outcome::isShort)
                .forEach(outcome -> table.row(
                        outcome.cell().replace('_', ' '),
                        outcome.value(),
                        Table.percent(outcome.missed()),
                        Table.percent(outcome.warned())));
        return table;
    }

    Table byWarning() {
        var table = new Table("Warning", "Share of the intervals", "Their misses over the level's");
        Map<String, List<Sweep.Finding>> byCode = new TreeMap<>();
        for (Sweep.Finding finding : findings) {
            List<String> codes = finding.warnings().stream()
                    .filter(warning -> Scorecard.cautions(List.of(warning)))
                    .map(warning -> "`" + warning.code() + "`")
                    .distinct()
                    .toList();
            (codes.isEmpty() ? List.of("None of these") : codes)
                    .forEach(code -> byCode.computeIfAbsent(code, key -> new ArrayList<>())
                            .add(finding));
        }
        byCode.forEach((code, some) -> table.row(
                code,
                Table.percent(some.size() / (double) findings.size()),
                Table.figure(some.stream().filter(Sweep.Finding::missed).count()
                        / some.stream().mapToDouble(Sweep.Finding::alpha).sum())));
        return table;
    }
}
