package dev.querent.platform;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.management.JMException;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.event.ApplicationEnvironmentPreparedEvent;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.boot.system.ApplicationHome;
import org.springframework.context.ApplicationEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.context.event.ContextClosedEvent;

/**
 * Loading classes is most of a start, and Spring does it on one thread. So a start notes in the data folder which it
 * loaded, and the next loads those on other threads ahead of their use. None is initialised, so nothing runs out of turn.
 */
public final class ClassPreloader implements ApplicationListener<ApplicationEvent> {
    static final String FILE = "startup-classes";

    /** More than there may be cores, as the JIT's threads would otherwise take most of them. */
    private static final int THREADS = 3;

    /** Long enough to see what a first request needs. */
    private static final int SECONDS_NOTED = 5;

    private static final Pattern CLASS = Pattern.compile("(?m) (\\w+\\.[\\w.$]+)$");

    private @Nullable Path list;

    @Override
    public void onApplicationEvent(ApplicationEvent event) {
        if (event instanceof ApplicationEnvironmentPreparedEvent prepared) {
            preload(Path.of(prepared.getEnvironment().getRequiredProperty("querent.data-dir"))
                    .resolve(FILE));
        } else if (event instanceof ApplicationReadyEvent) {
            CompletableFuture.delayedExecutor(SECONDS_NOTED, TimeUnit.SECONDS).execute(this::note);
        } else if (event instanceof ContextClosedEvent) {
            note();
        }
    }

    private synchronized void preload(Path file) {
        File jar = new ApplicationHome(ClassPreloader.class).getSource();
        list = jar != null && file.toFile().lastModified() < jar.lastModified() ? file : null;
        try {
            var names = new ConcurrentLinkedQueue<>(Files.readAllLines(file));
            for (int i = 0; i < THREADS; i++) {
                var thread = new Thread(
                        () -> Stream.generate(names::poll)
                                .takeWhile(Objects::nonNull)
                                .forEach(ClassPreloader::load),
                        "preload");
                thread.setDaemon(true);
                thread.start();
            }
        } catch (IOException none) {
            list = file;
        }
    }

    private static void load(String name) {
        try {
            // Asking for its members has it verified too.
            var unused = Class.forName(name, false, ClassPreloader.class.getClassLoader())
                    .getDeclaredConstructors();
        } catch (ClassNotFoundException | LinkageError gone) {
            // A proxy, or a class of another release.
        }
    }

    /** Only in a data folder that is in use. */
    private synchronized void note() {
        Path file = list;
        list = null;
        if (file == null || !Files.isDirectory(file.resolveSibling("."))) {
            return;
        }
        try {
            Files.write(
                    file,
                    CLASS.matcher(DiagnosticCommands.run("vmClassloaders", "show-classes=true"))
                            .results()
                            .map(found -> found.group(1))
                            .filter(name -> !name.contains("$$"))
                            .toList());
        } catch (IOException | JMException unavailable) {
            // The next start is merely slower.
        }
    }
}
