package dev.querent.cli;

import static java.util.Objects.requireNonNull;

import dev.querent.definition.ColumnFinder;
import dev.querent.definition.Comparisons;
import dev.querent.definition.EstimateQuery;
import dev.querent.definition.ResolvedStudy;
import dev.querent.definition.StudyDesigns;
import dev.querent.definition.StudyTemplate;
import dev.querent.definition.items.FilePools;
import dev.querent.definition.items.PoolView;
import dev.querent.stats.Estimates;
import dev.querent.stats.report.Estimate;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.Alternative;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.EstimateOptions.IntervalKind;
import dev.querent.stats.spec.EstimateOptions.Scope;
import dev.querent.stats.spec.StudyDesign;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "estimate",
        description =
                "Gives an estimate with its interval, from a file whose labels are filled in for a random sample of the rows and blank elsewhere.",
        footer =
                "%nThe exit status is 0 for an answer or a gate that holds, 1 for a gate that fails, 3 for an undecided one, and 2 for bad input.")
final class EstimateCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    private StudyOptions study = new StudyOptions();

    @Option(names = "--by", paramLabel = "COLUMN", description = "Also for each of its values.")
    private @Nullable String by;

    @Option(
            names = "--contrast",
            paramLabel = "A,B",
            description = "Two groups or coefficients, for the first less the second.")
    private @Nullable List<String> contrast;

    @Option(names = "--simultaneous", description = "Make all intervals hold together, and give ranks.")
    private boolean simultaneous;

    @Option(
            names = "--scope",
            paramLabel = "SCOPE",
            description = "population, the default, is what the rows were drawn from; pool is these rows alone.")
    private @Nullable Scope scope;

    @Option(
            names = "--estimator",
            paramLabel = "NAME",
            description = "calibrated_aipw by default; or aipw, unnormalized_aipw or classical.")
    private @Nullable Estimator estimator;

    @Option(
            names = "--interval",
            paramLabel = "KIND",
            description = "adjusted by default; or wald, anytime or guaranteed.")
    private @Nullable IntervalKind interval;

    @Option(names = "--at-least", paramLabel = "X", description = "A gate: is the value, or the contrast, at least X?")
    private @Nullable Double atLeast;

    @Option(names = "--at-most", paramLabel = "X", description = "A gate: is it at most X?")
    private @Nullable Double atMost;

    @ArgGroup(validate = false, heading = "%nHow the file is read; whatever is left out is detected:%n")
    private FileOptions reading = new FileOptions();

    EstimateCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {

        List<Gate> gates = Stream.concat(
                        Stream.ofNullable(atLeast).map(bar -> new Gate(bar, Alternative.GREATER)),
                        Stream.ofNullable(atMost).map(bar -> new Gate(bar, Alternative.LESS)))
                .toList();
        EstimateOptions plain = options(null, null);
        try (FilePools pools = reading.pools(terminal.progress("Reading"))) {
            PoolView pool = study.open(pools);
            StudyTemplate template = study.template(
                    pool, body -> StudyOptions.part(body, "priorSample").put("labelColumn", study.label()));
            ResolvedStudy resolved =
                    new StudyDesigns(pools).resolve(template, pool, 0, requireNonNull(template.seed()));
            Function<EstimateOptions, Estimate> estimates = estimates(resolved, pool, pools, plain);
            List<Gate.Verdict> verdicts = gates.stream()
                    .map(gate -> gate.judge(side -> estimates.apply(options(gate.bar(), side)), plain.level()))
                    .toList();
            Estimate estimate = estimates.apply(
                    gates.isEmpty()
                            ? plain
                            : options(gates.get(0).bar(), gates.get(0).side()));
            pools.warnings().forEach(warning -> terminal.note(OptionWords.of(warning.message())));
            LabelTypes.doubtAbout(
                            new ColumnFinder(pool).profile("labelColumn", study.label()),
                            resolved.design().label())
                    .ifPresent(terminal::note);
            if (study.json()) {
                terminal.print(estimate);
            } else {
                new EstimateText(estimate, resolved.design(), pool.size())
                        .lines()
                        .forEach(terminal::say);
                IntStream.range(0, gates.size())
                        .forEach(k -> terminal.say(gates.get(k).inWords(verdicts.get(k), plain.level())));
            }
            return verdicts.stream().max(Comparator.naturalOrder()).orElse(Gate.Verdict.HOLDS).status;
        }
    }

    private Function<EstimateOptions, Estimate> estimates(
            ResolvedStudy resolved, PoolView pool, FilePools pools, EstimateOptions options) {
        StudyDesign design = resolved.design();
        String groups = new ColumnFinder(pool).optional("by", by);
        PoolView history = resolved.history();
        Function<EstimateOptions, Estimate> fresh = Estimates.ofEarlierSample(
                design,
                groups,
                pools.load(
                        pool,
                        Stream.concat(
                                        design.columnsIn(pool.columns()).stream(),
                                        Stream.of(groups, design.clusterColumn())
                                                .filter(Objects::nonNull))
                                .toList(),
                        List.of(design.policy())),
                history == null
                        ? null
                        : pools.load(history, design.columnsIn(history.columns()), List.of(design.policy())),
                options.estimator());
        // The estimate that is printed is also the one that the first gate is judged by.
        var known = new HashMap<EstimateOptions, Estimate>();
        return asked -> known.computeIfAbsent(asked, fresh);
    }

    private EstimateOptions options(@Nullable Double bar, @Nullable Alternative side) {
        return new EstimateQuery(null, estimator, study.level(), scope, interval)
                .options(new Comparisons(by, FileOptions.listed(contrast), bar, side, simultaneous));
    }
}
