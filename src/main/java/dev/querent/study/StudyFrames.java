package dev.querent.study;

import dev.querent.definition.items.PoolView;
import dev.querent.jobs.JobPostponed;
import dev.querent.pool.JudgedColumns;
import dev.querent.pool.PoolFrames;
import dev.querent.stats.data.Frame;
import dev.querent.stats.spec.StudyDesign;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** Opens the columns that a study reads, for the items that it covers. Only a job may read them. */
@Service
public class StudyFrames {
    private final PoolFrames frames;

    private final JudgedColumns judged;

    StudyFrames(PoolFrames frames, JudgedColumns judged) {
        this.judged = judged;
        this.frames = frames;
    }

    /** Postpones the job while a judge is still filling one of the study's columns. */
    public Frame pool(Study study) {
        if (!judged.arePresent(study.pool())) {
            throw new JobPostponed(Duration.ofSeconds(5));
        }
        return open(study.pool(), study.design());
    }

    @Nullable
    Frame history(Study study) {
        return study.history() == null ? null : open(study.history(), study.design());
    }

    private Frame open(PoolView pool, StudyDesign design) {
        return frames.open(pool.key(), pool.size(), pool.columns(), design.columnsIn(pool.columns()));
    }
}
