package dev.querent.cli;

import dev.querent.definition.Refusals;
import dev.querent.problem.JsonFaults;
import dev.querent.problem.Problem;
import dev.querent.problem.ProblemBody;
import dev.querent.problem.ProblemType;
import dev.querent.stats.data.InvalidDesignException;
import dev.querent.table.TableException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import tools.jackson.core.JacksonException;

/** Chooses the command, and turns its refusals into a message and an exit status. */
@Command(
        name = "querent",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        usageHelpAutoWidth = true,
        sortOptions = false,
        abbreviateSynopsis = true,
        description =
                "Turns few labels and a model's guesses into estimates with honest intervals. With no command, it serves.",
        versionProvider = Commands.Version.class)
public final class Commands {
    static final int BAD_INPUT = 2;

    /** Apart from a gate's statuses, so that a crash is never read as a verdict. */
    static final int FAILURE = 70;

    private static final Set<String> OWN_OPTIONS = Set.of("-h", "--help", "-V", "--version");

    private Commands() {}

    /** Gives the exit status; it is empty if the service has been started, and runs on */
    public static OptionalInt run(String[] arguments, Consumer<String[]> service) {
        if (arguments.length == 0 || (arguments[0].startsWith("-") && !OWN_OPTIONS.contains(arguments[0]))) {
            service.accept(arguments);
            return OptionalInt.empty();
        }
        if (!arguments[0].equals("serve")) {
            Terminal.silenceLogs();
        }
        var serve = new ServeCommand();
        int status = execute(arguments, Terminal.ofProcess(), serve);
        return serve.start(service) ? OptionalInt.empty() : OptionalInt.of(status);
    }

    static int execute(String[] arguments, Terminal terminal, ServeCommand serve) {
        var line = new CommandLine(new Commands())
                .addSubcommand(new EstimateCommand(terminal))
                .addSubcommand(new BacktestCommand(terminal))
                .addSubcommand(new JudgeCommand(terminal))
                .addSubcommand(new CommandLine(serve).setUnmatchedOptionsArePositionalParams(true))
                .addSubcommand(new CommandLine.HelpCommand())
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOut(terminal.out())
                .setErr(terminal.err())
                .setParameterExceptionHandler((refusal, given) -> {
                    terminal.complain(String.valueOf(refusal.getMessage()));
                    CommandLine.UnmatchedArgumentException.printSuggestions(refusal, terminal.err());
                    terminal.complain(
                            "See '" + refusal.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
                    return BAD_INPUT;
                })
                .setExecutionExceptionHandler((failure, command, parsed) ->
                        explain(failure, terminal, List.of(arguments).contains("--json")));
        try {
            return line.execute(arguments);
        } catch (OutOfMemoryError full) {
            terminal.complain(
                    "There is not enough memory. Start Java with a larger -Xmx, or use a uniform sample of the rows.");
            return FAILURE;
        } catch (LinkageError | StackOverflowError failure) {
            return explain(failure, terminal, false);
        } finally {
            terminal.flush();
        }
    }

    private static int explain(Throwable failure, Terminal terminal, boolean asJson) {
        Problem problem = failure instanceof Problem own
                ? own
                : failure instanceof TableException refusal
                        ? Refusals.of(refusal)
                        : failure instanceof InvalidDesignException refusal
                                ? Refusals.of(refusal)
                                : failure instanceof JacksonException unreadable
                                        ? JsonFaults.explain(unreadable)
                                        : failure instanceof IOException || failure instanceof UncheckedIOException
                                                ? new Problem(
                                                        ProblemType.UNREADABLE,
                                                        "A file cannot be read or written: " + failure.getMessage())
                                                : null;
        if (problem == null) {
            terminal.complain("Querent failed, which is a fault of its own: " + failure);
            return FAILURE;
        }
        if (asJson) {
            terminal.print(ProblemBody.of(problem, null));
        }
        terminal.complain(OptionWords.of(problem));
        return BAD_INPUT;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"Querent " + Commands.class.getPackage().getImplementationVersion()};
        }
    }
}
