package dev.querent.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "serve", description = "Runs the service, with its dashboard and its labelling page.")
final class ServeCommand implements Runnable {
    @Option(
            names = "--until-input-ends",
            description =
                    "Stop when standard input is closed, as it is when the program that started the service ends.")
    private boolean untilInputEnds;

    @Parameters(paramLabel = "SETTING", description = "Such as --server.port=9000 or --querent.data-dir=labels.")
    private List<String> settings = List.of();

    private boolean chosen;

    @Override
    public void run() {
        chosen = true;
    }

    /** False unless this command was the one given. */
    boolean start(Consumer<String[]> service) {
        if (chosen) {
            service.accept(settings.toArray(String[]::new));
            if (untilInputEnds) {
                new Thread(ServeCommand::exitAfterInput, "input-watch").start();
            }
        }
        return chosen;
    }

    private static void exitAfterInput() {
        try {
            System.in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException broken) {
            // That is an end too.
        }
        System.exit(0);
    }
}
