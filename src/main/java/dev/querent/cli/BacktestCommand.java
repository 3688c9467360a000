package dev.querent.cli;

import dev.querent.definition.StudyTemplate;
import dev.querent.definition.backtest.Backtest;
import dev.querent.definition.backtest.BacktestDefinition;
import dev.querent.definition.backtest.BacktestDefinitions;
import dev.querent.definition.backtest.BacktestRequest;
import dev.querent.definition.backtest.BacktestView;
import dev.querent.definition.backtest.Findings;
import dev.querent.definition.backtest.Trials;
import dev.querent.definition.items.FilePools;
import dev.querent.definition.items.PoolView;
import dev.querent.problem.Problem;
import dev.querent.stats.Performance;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.spec.EstimateOptions.Scope;
import dev.querent.text.Numerals;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tools.jackson.databind.node.ObjectNode;

@Command(
        name = "backtest",
        description =
                "Repeats a study many times on a file that has every label, and shows what each method saves and how often its interval holds.")
final class BacktestCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    private StudyOptions study = new StudyOptions();

    @Option(
            names = "--budget",
            paramLabel = "N",
            split = ",",
            description = "How many labels each study gets; one number or several.")
    private List<Integer> budgets = List.of();

    @Option(
            names = "--max-cost",
            paramLabel = "SUM",
            split = ",",
            description = "In place of --budget: what each study may spend, at the cost that --study gives.")
    private List<Double> maxCosts = List.of();

    @Option(names = "--trials", paramLabel = "N", description = "For each method and budget; 200 by default.")
    private @Nullable Integer trials;

    @Option(names = "--by", paramLabel = "COLUMN", description = "The statistic is for each of its values.")
    private @Nullable String by;

    @Option(names = "--scope", paramLabel = "pool", description = "A backtest is always about the file's own rows.")
    private @Nullable Scope scope;

    @ArgGroup(validate = false, heading = "%nHow the file is read; whatever is left out is detected:%n")
    private FileOptions reading = new FileOptions();

    BacktestCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        if (budgets.isEmpty() == maxCosts.isEmpty()) {
            throw Problem.invalid("--budget", "give either this or --max-cost");
        }

        if (scope == Scope.POPULATION) {
            throw Problem.invalid(
                    "scope",
                    "a backtest knows the truth only for the file's own rows, so it takes no other scope than pool");
        }
        try (FilePools pools = reading.pools(terminal.progress("Reading"))) {
            PoolView pool = study.open(pools);
            StudyTemplate template = study.template(pool, body -> {
                if (by != null) {
                    ((ObjectNode) body.at("/statistics/0")).put("by", by);
                }
            });
            BacktestDefinition definition = new BacktestDefinitions(pools)
                    .of(Constraints.checked(new BacktestRequest(
                            pool.id(),
                            study.label(),
                            null,
                            budgets,
                            trials,
                            study.level(),
                            template.seed(),
                            template,
                            null,
                            maxCosts)));
            pools.warnings().forEach(warning -> terminal.note(OptionWords.of(warning.message())));
            DoubleConsumer progress = terminal.progress("Trials");
            Findings findings = new Trials(definition, pools, Runnable::run)
                    .run(null, found -> {}, share -> {
                        progress.accept(share);
                        return true;
                    })
                    .orElseThrow();
            BacktestView view = BacktestView.of(new Backtest(
                    0,
                    UUID.randomUUID().toString(),
                    definition,
                    Backtest.BacktestState.COMPLETE,
                    1,
                    findings,
                    null,
                    Instant.now()));
            if (study.json()) {
                terminal.print(view);
            } else {
                lines(view, definition.methods().get(0).design().label()).forEach(terminal::say);
            }
            return 0;
        }
    }

    private static List<String> lines(BacktestView view, LabelScale scale) {
        var lines = new ArrayList<String>();
        String subject = view.statistic().replace('_', ' ') + " of " + Problem.quote(view.labelColumn());
        lines.add(
                view.truth() == null
                        ? "The " + subject + " has several values, so the figures are averages over them."
                        : "With every label, the " + subject + " is " + Figures.digits(view.truth(), 4) + ".");
        lines.add(LabelTypes.inWords(scale));
        lines.add(
                "Each row is from %s studies with %s intervals. At a gain of 2, random labels alone would need twice as many."
                        .formatted(Figures.count(view.trials()), Figures.percent(view.level())));
        lines.add("'default' is Querent's own method, and the other three are from Wang, Huo, Peng and Zou (2026).");
        lines.add("A figure after +/- is one Monte Carlo error.");
        lines.add("");
        lines.addAll(Figures.table(Stream.concat(
                        Stream.of(List.of(
                                "Method",
                                view.maxCosts() == null ? "Labels" : "Labels for the sum",
                                "Gain",
                                "Coverage",
                                "Mean width")),
                        view.results().stream().map(result -> {
                            Performance found = result.performance();
                            return List.of(
                                    result.method(),
                                    result.maxCost() == null
                                            ? Figures.count(result.budget())
                                            : Figures.count(found.meanLabels()) + " for "
                                                    + Numerals.plain(result.maxCost()),
                                    withError(found.gain(), found.gainError()),
                                    withError(found.coverage(), found.coverageError()),
                                    Figures.digits(found.meanWidth(), 3));
                        }))
                .toList()));
        return lines;
    }

    private static String withError(@Nullable Double figure, @Nullable Double error) {
        return figure == null || error == null
                ? Figures.digits(figure, 3)
                : String.format(Locale.ROOT, "%.2f +/- %.2f", figure, error);
    }
}
