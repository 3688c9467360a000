package dev.querent.monitor;

import dev.querent.stats.report.Estimate;
import org.jspecify.annotations.Nullable;

/**
 * Published inside the transaction that notes that an alarm has been told.
 *
 * @param text one line for a chat tool, with no text but ids and numbers
 */
public record AlarmRaised(
        String monitor,
        String alarm,
        String batch,
        String study,
        @Nullable Double value,
        Estimate.@Nullable Interval interval,
        double limit,
        String text) {}
