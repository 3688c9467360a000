package dev.querent.study;

import dev.querent.jobs.Jobs;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.slf4j.MDC;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/** Interrupts this replica's jobs whose studies have been deleted, on whichever replica that was. */
@Component
class RunningJobs {
    private final JdbcClient sql;
    private final Map<Thread, Long> studyOf = new ConcurrentHashMap<>();

    RunningJobs(JdbcClient sql) {
        this.sql = sql;
    }

    void watch(Study study, Runnable job) {
        MDC.put(Jobs.ABOUT, "study " + study.id());
        studyOf.put(Thread.currentThread(), study.key());
        try {
            job.run();
        } finally {
            if (studyOf.remove(Thread.currentThread()) == null) {
                Thread.interrupted(); // It was meant for this job alone.
            }
        }
    }

    @Scheduled(fixedDelay = 1, timeUnit = TimeUnit.SECONDS)
    void stopThoseOfDeletedStudies() {
        Map.copyOf(studyOf).forEach((thread, key) -> {
            if (!exists(key)) {
                studyOf.computeIfPresent(thread, (same, current) -> {
                    if (!current.equals(key)) {
                        return current;
                    }
                    thread.interrupt();
                    return null;
                });
            }
        });
    }

    private boolean exists(long key) {
        return sql.sql("select exists (select from study where study_key = ? and id is not null)")
                .param(key)
                .query(Boolean.class)
                .single();
    }
}
