package dev.querent.monitor;

import dev.querent.stats.data.IdHash;
import dev.querent.study.Progress;
import dev.querent.study.StudyState;

/**
 * One batch whose study is not in the trash.
 *
 * @param revision that of the monitor's definition when it was added
 * @param sampled whether it has only a sample of its file's rows
 * @param followed whether the alarms have seen it complete
 * @param judgeStopped whether it waits for a judge that has failed or paused
 */
record Batch(
        long studyKey,
        String study,
        int position,
        String name,
        int revision,
        int size,
        boolean sampled,
        boolean followed,
        boolean judgeStopped,
        Progress progress) {

    /** Whether it needs no more labels. */
    boolean isComplete() {
        return progress.state() == StudyState.COMPLETE || progress.state() == StudyState.STOPPED;
    }

    boolean wasComplete() {
        return followed || isComplete();
    }

    /** Changes whenever its estimate may. */
    long stamp() {
        return IdHash.mix(IdHash.mix(studyKey) + progress.sampleVersion());
    }
}
