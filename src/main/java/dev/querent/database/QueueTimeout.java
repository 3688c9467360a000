package dev.querent.database;

import java.time.Duration;

/** How long a request waits in line for a busy study or pool before it gets 503. */
final class QueueTimeout {
    /** Of the server's 200 threads, a line that has stalled keeps no more than this for long. */
    private static final int LONG_LINE = 64;

    private QueueTimeout() {}

    static Duration behind(int others) {
        return Duration.ofSeconds(others < LONG_LINE ? 30 : 5);
    }
}
