package dev.querent.monitor;

import dev.querent.jobs.JobHandler;
import dev.querent.jobs.JobPostponed;
import dev.querent.jobs.Jobs;
import dev.querent.study.StepStored;
import dev.querent.study.StudyTrashed;
import java.time.Duration;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Judges a monitor's alarms whenever one of its batches has moved. */
@Component
class AlarmJob implements JobHandler {
    static final String KIND = "alarms";

    private static final Duration LOOK_AGAIN = Duration.ofMillis(500);
    private static final Duration AFTER_A_FAILURE = Duration.ofMinutes(5);

    private final Monitors monitors;
    private final Batches batches;
    private final Alarms alarms;
    private final Jobs jobs;

    AlarmJob(Monitors monitors, Batches batches, Alarms alarms, Jobs jobs) {
        this.monitors = monitors;
        this.batches = batches;
        this.alarms = alarms;
        this.jobs = jobs;
    }

    /** A last label, and every later change to a label, is followed by a step. */
    @EventListener
    void on(StepStored event) {
        batches.monitorOf(event.study()).ifPresent(alarms::review);
    }

    @EventListener
    void on(StudyTrashed event) {
        batches.monitorOf(event.study()).ifPresent(alarms::review);
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public void run(String subject) {
        if (monitors.find(Long.parseLong(subject))
                .filter(monitor -> alarms.judge(monitor).isEmpty())
                .isPresent()) {
            throw new JobPostponed(LOOK_AGAIN);
        }
    }

    /** An alarm must not be lost, so it is only put off. */
    @Override
    public void giveUp(String subject, Throwable failure) {
        jobs.enqueueAfter(KIND, subject, AFTER_A_FAILURE);
    }
}
