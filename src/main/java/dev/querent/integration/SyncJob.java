package dev.querent.integration;

import dev.querent.jobs.JobHandler;
import dev.querent.jobs.Jobs;
import dev.querent.outgoing.CallFailure;
import dev.querent.study.Studies;
import dev.querent.study.Study;
import dev.querent.study.StudyEvent;
import dev.querent.study.StudyProgress;
import dev.querent.study.StudyState;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Runs a link's passes, one at a time on all replicas: when a round opens, and at the link's interval. */
@Component
class SyncJob implements JobHandler {
    private static final String KIND = "sync-link";
    private static final Duration SOON = Duration.ofSeconds(5);
    /** A large project, or a platform that hangs, gets at most about a tenth of the time. */
    private static final int REST_PER_WORK = 10;
    /** An ended study is still polled, for corrections. */
    private static final int SLOWER_WHEN_ENDED = 10;

    private final Sync sync;
    private final LinkStore links;
    private final TaskStore tasks;
    private final Studies studies;
    private final StudyProgress progress;
    private final Jobs jobs;

    SyncJob(Sync sync, LinkStore links, TaskStore tasks, Studies studies, StudyProgress progress, Jobs jobs) {
        this.sync = sync;
        this.links = links;
        this.tasks = tasks;
        this.studies = studies;
        this.progress = progress;
        this.jobs = jobs;
    }

    void request(long studyKey) {
        jobs.enqueue(KIND, Long.toString(studyKey));
    }

    @EventListener
    void on(StudyEvent.RoundOpened opened) {
        links.of(opened.study().key()).ifPresent(link -> request(link.studyKey()));
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public int threads() {
        return 2;
    }

    @Override
    public void run(String subject) {
        links.of(Long.parseLong(subject))
                .ifPresent(link -> studies.whileItExists(link.studyKey(), study -> {
                    long start = System.nanoTime();
                    pass(study, link);
                    Duration rest = Duration.ofNanos(System.nanoTime() - start).multipliedBy(REST_PER_WORK);
                    jobs.enqueueAfter(KIND, subject, Collections.max(List.of(rest, interval(study, link))));
                }));
    }

    private void pass(Study study, Link link) {
        try {
            sync.run(study, link);
            if (tasks.count(link).inDoubt() == 0) {
                links.setError(link, null);
            }
        } catch (CallFailure failure) {
            links.setError(link, failure.detail());
        }
    }

    private Duration interval(Study study, Link link) {
        Duration usual = Duration.ofSeconds(link.pollSeconds());
        if (links.of(study.key()).filter(now -> now.receipt() != null).isPresent()) {
            return Collections.min(List.of(usual, SOON));
        }
        StudyState state = progress.read(study).state();
        return state == StudyState.COMPLETE || state == StudyState.STOPPED
                ? usual.multipliedBy(SLOWER_WHEN_ENDED)
                : usual;
    }

    @Override
    public void giveUp(String subject, Throwable failure) {
        links.of(Long.parseLong(subject)).ifPresent(link -> {
            links.setError(link, "The service failed; its log has the cause.");
            jobs.enqueueAfter(KIND, subject, Duration.ofSeconds(link.pollSeconds()));
        });
    }
}
