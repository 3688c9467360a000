package dev.querent.support;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.AppenderBase;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.slf4j.LoggerFactory;

/** What this JVM logs from now until it is closed. A service that starts meanwhile ends the recording. */
public final class Logs extends AppenderBase<ILoggingEvent> implements AutoCloseable {
    private final ch.qos.logback.classic.Logger root = (ch.qos.logback.classic.Logger) LoggerFactory.getLogger("ROOT");
    private final ch.qos.logback.classic.Logger ours =
            (ch.qos.logback.classic.Logger) LoggerFactory.getLogger("dev.querent");
    private final Level levelBefore = ours.getLevel();
    private final Queue<String> lines = new ConcurrentLinkedQueue<>();

    public Logs() {
        // Levels belong to the JVM, and another test's service may have raised this one.
        ours.setLevel(Level.INFO);
        start();
        root.addAppender(this);
    }

    @Override
    protected void append(ILoggingEvent event) {
        lines.add(event.getFormattedMessage()
                + (event.getThrowableProxy() == null ? "" : ThrowableProxyUtil.asString(event.getThrowableProxy())));
    }

    public List<String> with(String text) {
        return lines.stream().filter(line -> line.contains(text)).toList();
    }

    /** The first line with this text, once there is one. */
    public String await(String text) {
        return RemoteStudy.until(() -> with(text), found -> !found.isEmpty()).get(0);
    }

    @Override
    public void close() {
        root.detachAppender(this);
        ours.setLevel(levelBefore);
    }
}
