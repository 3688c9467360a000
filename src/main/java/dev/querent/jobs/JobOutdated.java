package dev.querent.jobs;

/** What a job had begun to read has been replaced. It starts again, and that is no failure. */
public final class JobOutdated extends RuntimeException {
    public JobOutdated() {
        super(null, null, true, false);
    }
}
