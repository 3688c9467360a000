package dev.querent.platform;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import javax.management.JMException;
import org.slf4j.LoggerFactory;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.ApplicationListener;

/**
 * During a start, keeps the JVM's optimising compiler from the code that wires the service together. It would take a third of
 * the start's processor time to speed up what then hardly runs. A jar cannot carry JVM options, so this is a compiler
 * directive (JEP 165).
 */
public final class StartupCompilation implements ApplicationListener<ApplicationReadyEvent> {
    /** The first match counts. A method that is refused once is never optimised, so what requests use most is let through. */
    private static final String DIRECTIVE = """
            [{c2: {Exclude: false}, match: [
               "dev/querent/*.*", "java/lang/AbstractStringBuilder.*", "java/lang/String*.*", "java/util/Array*.*", "java/util/Hash*.*",
               "java/util/LinkedHash*.*", "java/util/concurrent/*.*", "sun/security/provider/*.*"]},
             {c2: {Exclude: true}, match: "*.*"}]""";

    private final CompletableFuture<Boolean> added = CompletableFuture.supplyAsync(StartupCompilation::addDirective);

    @Override
    public void onApplicationEvent(ApplicationReadyEvent event) {
        try {
            if (added.join()) {
                // One for each entry, so that an operator's own stay.
                DiagnosticCommands.run("compilerDirectivesRemove");
                DiagnosticCommands.run("compilerDirectivesRemove");
            }
        } catch (JMException failure) {
            LoggerFactory.getLogger(StartupCompilation.class)
                    .warn(
                            "The JVM keeps the start's compiler directive, so requests may be slower: {}",
                            failure.toString());
        }
    }

    private static boolean addDirective() {
        try {
            Path file = Files.createTempFile("querent-compiler", ".json");
            try {
                return DiagnosticCommands.run("compilerDirectivesAdd", "\"" + Files.writeString(file, DIRECTIVE) + "\"")
                        .contains("added");
            } finally {
                Files.delete(file);
            }
        } catch (IOException | JMException unavailable) {
            // The start is merely slower.
            return false;
        }
    }
}
