package dev.querent.platform;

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

    /** Runs outside any transaction. The thread is interrupted at shutdown. */
    void run(String subject);

    /** Called when the job has failed three times for reasons other than the database, and is dropped. */
    void giveUp(String subject, Throwable failure);
}
