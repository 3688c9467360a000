package dev.querent.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.regex.Pattern;

/** Where a command writes: its answer to one stream, and its complaints and progress to the other. */
final class Terminal {
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\u202a-\\u202e\\u2066-\\u2069]");
    private static final long QUIET_NANOS = 1_000_000_000L;
    private static final int BAR_WIDTH = 30;

    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean watched;
    private final long start = System.nanoTime();
    private String bar = "";

    /** @param watched whether a person sees it, who is then shown the progress */
    Terminal(PrintWriter out, PrintWriter err, boolean watched) {
        this.out = out;
        this.err = err;
        this.watched = watched;
    }

    @SuppressWarnings(
            "SystemConsoleNull") // Where a later JDK always has a console, the bar is merely shown more often.
    static Terminal ofProcess() {
        return new Terminal(
                new PrintWriter(new OutputStreamWriter(System.out, UTF_8)),
                new PrintWriter(new OutputStreamWriter(System.err, UTF_8)),
                System.console() != null);
    }

    /** The libraries would log to standard output. This holds only if none of them has logged yet. */
    static void silenceLogs() {
        System.setProperty("slf4j.provider", "org.slf4j.helpers.NOP_FallbackServiceProvider");
        System.setProperty("slf4j.internal.verbosity", "WARN");
        System.setProperty("org.jboss.logging.provider", "slf4j");
    }

    /** A cell or a name must not move the cursor, nor begin a line of a log. */
    static String plain(String text) {
        return CONTROL.matcher(text).replaceAll("?");
    }

    PrintWriter out() {
        return out;
    }

    PrintWriter err() {
        return err;
    }

    void say(String line) {
        draw("");
        out.println(plain(line));
    }

    void print(Object answer) {
        draw("");
        out.println(StudyOptions.JSON.writeValueAsString(answer));
    }

    void complain(String line) {
        draw("");
        err.println(plain(line));
    }

    /** A remark on how the input was read. The Python package finds these by their first word. */
    void note(String remark) {
        complain("Note: " + remark);
    }

    /** Takes the share that is done. Work that ends within a second shows no bar. */
    DoubleConsumer progress(String work) {
        if (!watched) {
            return share -> {};
        }
        var shown = new AtomicInteger(-1);
        return share -> {
            int percent = (int) (100 * share);
            if (shown.getAndSet(percent) != percent && System.nanoTime() - start > QUIET_NANOS) {
                int filled = percent * BAR_WIDTH / 100;
                draw(work + " [" + "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled) + "] " + percent + "%");
            }
        };
    }

    void flush() {
        draw("");
        out.flush();
        err.flush();
    }

    private synchronized void draw(String next) {
        if (!next.equals(bar)) {
            err.print("\r" + " ".repeat(bar.length()) + "\r" + next);
            err.flush();
            bar = next;
        }
    }
}
