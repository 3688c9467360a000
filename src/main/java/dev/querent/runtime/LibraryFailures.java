package dev.querent.runtime;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.turbo.TurboFilter;
import ch.qos.logback.core.spi.FilterReply;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.slf4j.Marker;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/**
 * Words the exceptions that libraries log as {@link FailureLog} does ours. Their messages can quote a statement with its
 * labels, names and notes. It starts once the service is up, as the causes of a refused start are worth having whole.
 */
@Component
class LibraryFailures extends TurboFilter {
    @EventListener(ApplicationReadyEvent.class)
    void install() {
        if (LoggerFactory.getILoggerFactory() instanceof LoggerContext logging
                && logging.getTurboFilterList().stream().noneMatch(LibraryFailures.class::isInstance)) {
            start();
            logging.addTurboFilter(this);
        }
    }

    @Override
    public FilterReply decide(
            @Nullable Marker marker,
            Logger logger,
            Level level,
            @Nullable String format,
            Object @Nullable [] values,
            @Nullable Throwable thrown) {
        Throwable failure = thrown == null
                        && values != null
                        && values.length > 0
                        && values[values.length - 1] instanceof Throwable last
                ? last
                : thrown;
        if (failure == null || logger.getName().startsWith("dev.querent")) {
            return FilterReply.NEUTRAL;
        }
        if (level.isGreaterOrEqual(logger.getEffectiveLevel())) {
            // The library's own sentence may have been built from that message too.
            logger.atLevel(org.slf4j.event.Level.valueOf(level.toString()))
                    .log("A library reports {}", FailureLog.brief(failure));
        }
        return FilterReply.DENY;
    }
}
