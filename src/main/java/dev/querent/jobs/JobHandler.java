package dev.querent.jobs;

/**
 * Does one kind of background work. A job runs at least once: after a crash it starts again from the top, and if a
 * replica loses its connection it may briefly run twice. So it must check, in the transaction that stores its result,
 * that the result is still wanted.
 */
public interface JobHandler {
    String kind();

    /** How many jobs of this kind one replica runs at once. */
    default int threads() {
        return 1;
    }

    /** Whether a job is sure to be short. One more worker takes only those, so that long ones cannot hold them up. */
    default boolean isSmall(String subject) {
        return false;
    }

    /** Runs outside any transaction. The thread is interrupted at shutdown. */
    void run(String subject);

    /** Called when three attempts have failed or never ended, and the job is dropped. An absent database is no failure. */
    void giveUp(String subject, Throwable failure);
}
