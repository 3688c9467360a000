package dev.querent.jobs;

import java.time.Duration;

/** What a job needs is not ready, or has been replaced since it began. It starts again after a pause, and that is no failure. */
public final class JobPostponed extends RuntimeException {
    private final Duration pause;

    public JobPostponed(Duration pause) {
        super(null, null, true, false);
        this.pause = pause;
    }

    Duration pause() {
        return pause;
    }
}
