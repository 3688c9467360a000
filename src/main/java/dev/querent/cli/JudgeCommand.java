package dev.querent.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.querent.definition.items.FilePools;
import dev.querent.definition.items.PoolView;
import dev.querent.judge.ChatEndpoint;
import dev.querent.judge.JudgeDefinition;
import dev.querent.judge.JudgeRequest;
import dev.querent.judge.JudgeRun;
import dev.querent.judge.JudgeTrial;
import dev.querent.outgoing.OutgoingCalls;
import dev.querent.problem.Problem;
import dev.querent.stats.data.ColumnProfile;
import dev.querent.stats.data.LabelScale;
import dev.querent.table.sheet.SheetWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "judge",
        description =
                "Asks a language model about every row, through an OpenAI-compatible endpoint, and writes the rows with its answers in a new column. The rows are sent to that address.",
        footer =
                "%nThe key is read from QUERENT_JUDGE_KEY. Each answer is kept at once in OUT.answers, so the same command goes on where it stopped. The exit status is 0 when it has finished, 4 when it has stopped early, and 2 for bad input.")
final class JudgeCommand implements Callable<Integer> {
    static final int STOPPED_EARLY = 4;

    private final Terminal terminal;

    @Parameters(paramLabel = "FILE", description = "A row for each item.")
    private Path file = Path.of("");

    @Option(
            names = "--url",
            paramLabel = "URL",
            required = true,
            description = "The endpoint, such as http://localhost:11434/v1.")
    private String url = "";

    @Option(names = "--model", paramLabel = "NAME", required = true, description = "As the endpoint names it.")
    private String model = "";

    @Option(
            names = "--prompt",
            paramLabel = "TEXT",
            required = true,
            description = "{{name}} stands for a row's cell in that column.")
    private String prompt = "";

    @Option(
            names = "--values",
            paramLabel = "A,B,C",
            description = "The answers, from the lowest to the highest; no,yes by default.")
    private @Nullable List<String> values;

    @Option(
            names = "--scale",
            paramLabel = "JSON",
            description = "In place of --values: a study's label, such as a category.")
    private @Nullable String scale;

    @Option(names = "--column", paramLabel = "NAME", description = "The new column; judge by default.")
    private String column = "judge";

    @Option(
            names = "--out",
            paramLabel = "OUT.csv",
            description = "The file to write. Without it, five rows are tried, and the cost of all is told.")
    private @Nullable Path out;

    @Option(
            names = "--concurrency",
            paramLabel = "N",
            description = "How many requests are open at once; 4 by default.")
    private @Nullable Integer concurrency;

    @Option(names = "--token-cap", paramLabel = "N", description = "Stop before so many tokens in all are passed.")
    private @Nullable Long tokenCap;

    @Option(
            names = "--max-answer-tokens",
            paramLabel = "N",
            description = "Where an answer is cut off; 1,000 by default.")
    private @Nullable Integer maxAnswerTokens;

    @Option(names = "--retry-failed", description = "Ask again about the rows that have failed.")
    private boolean retryFailed;

    @Option(names = "--json", description = "Print a trial as the API would.")
    private boolean json;

    @ArgGroup(validate = false, heading = "%nHow the file is read; whatever is left out is detected:%n")
    private FileOptions reading = new FileOptions();

    JudgeCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        JudgeRequest request = Constraints.checked(new JudgeRequest(
                url,
                model,
                System.getenv("QUERENT_JUDGE_KEY"),
                prompt,
                label(),
                column,
                concurrency,
                tokenCap,
                maxAnswerTokens));
        try (FilePools pools = reading.pools(terminal.progress("Reading"));
                OutgoingCalls calls = OutgoingCalls.to(OutgoingCalls.parse("url", url))) {
            PoolView pool = FileOptions.open(file, pools);
            JudgeDefinition definition = request.definition(pool);
            calls.permitted("url", url);
            if (pool.column(column).isPresent() || column.equals(pool.idColumn())) {
                throw Problem.invalid(
                        "--column", "the file has a column " + Problem.quote(column) + " already; choose another name");
            }
            pools.warnings().forEach(warning -> terminal.note(OptionWords.of(warning.message())));
            var endpoint = new ChatEndpoint(definition, pool, request.key(), calls);
            if (out == null) {
                tell(JudgeTrial.of(endpoint, pool, pools));
                return 0;
            }
            if (Files.exists(out) && Files.isSameFile(out, file)) {
                throw Problem.invalid("--out", "is the file that is read; choose another name");
            }
            try (var journal = new JudgeJournal(
                    Path.of(out + ".answers"), definition, pools, pool, terminal.progress("Judging"))) {
                if (retryFailed) {
                    journal.forgetFailures();
                }
                JudgeRun.Ending ending =
                        new JudgeRun(endpoint, journal, journal.tally(), request.atOnce(), tokenCap).run();
                if (ending.cause() != JudgeRun.Cause.ALL_ASKED) {
                    terminal.complain(ending.reason() + " The "
                            + Figures.count(journal.tally().done()) + " answers so far are kept.");
                    return STOPPED_EARLY;
                }
                write(out, pool, journal);
                return 0;
            }
        }
    }

    private LabelScale label() {
        if (scale != null && values != null) {
            throw Problem.invalid("--scale", "takes the place of --values; leave one of the two out");
        }
        return scale != null
                ? StudyOptions.JSON.readValue(scale, LabelScale.class)
                : values == null ? LabelScale.BINARY : LabelTypes.ordered(requireNonNull(FileOptions.listed(values)));
    }

    private void tell(JudgeTrial trial) {
        if (json) {
            terminal.print(trial);
            return;
        }
        for (JudgeTrial.Example example : trial.items()) {
            terminal.say("Item " + Problem.quote(example.itemId()) + ":");
            example.prompt().lines().forEach(line -> terminal.say("  > " + line));
            requireNonNullElse(example.answer(), "").lines().forEach(line -> terminal.say("  < " + line));
            terminal.say("  " + (example.cell() == null ? example.failure() : column + " = " + example.cell()));
        }
        terminal.say(
                "All %s rows would take about %s tokens: %s in prompts and %s in answers. Give --out to ask about them."
                        .formatted(
                                Figures.count(trial.total()),
                                Figures.count(trial.expectedTokens()),
                                Figures.count(trial.expectedPromptTokens()),
                                Figures.count(trial.expectedAnswerTokens())));
    }

    private void write(Path path, PoolView pool, JudgeJournal journal) throws IOException {
        List<String> header = Stream.of(
                        Stream.of(pool.idColumn()), pool.columns().stream().map(ColumnProfile::name), Stream.of(column))
                .flatMap(names -> names)
                .toList();
        var failures = new ArrayList<JudgeJournal.Line>();
        try (OutputStream stream = Files.newOutputStream(path);
                SheetWriter sheet = SheetWriter.csv(stream, header)) {
            journal.items().forEachOrdered(item -> {
                JudgeJournal.Line line = journal.of(item).orElseThrow();
                var cells = new ArrayList<@Nullable Object>(List.of(item.id()));
                cells.addAll(item.data().values());
                cells.add(line.cell());
                sheet.row(cells);
                if (line.cell() == null) {
                    failures.add(line);
                }
            });
        }
        if (!failures.isEmpty()) {
            terminal.note("Left unpredicted: %s of the rows, such as %s. %s"
                    .formatted(
                            Figures.count(failures.size()),
                            Problem.quote(failures.get(0).itemId()),
                            failures.get(0).failure()));
        }
        terminal.say("Wrote %s rows with the column %s, for %s tokens."
                .formatted(
                        Figures.count(pool.size()),
                        Problem.quote(column),
                        Figures.count(journal.tally().tokens())));
    }
}
