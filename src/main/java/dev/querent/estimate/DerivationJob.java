package dev.querent.estimate;

import static java.util.Objects.requireNonNull;

import dev.querent.database.StoredJson;
import dev.querent.definition.Comparisons;
import dev.querent.definition.EstimateQuery;
import dev.querent.jobs.HeapBudget;
import dev.querent.jobs.JobFailures;
import dev.querent.jobs.JobHandler;
import dev.querent.jobs.Jobs;
import dev.querent.stats.Estimates;
import dev.querent.stats.Rankings;
import dev.querent.stats.data.Frame;
import dev.querent.stats.data.InvalidDesignException;
import dev.querent.stats.design.PastRounds;
import dev.querent.stats.report.Estimate;
import dev.querent.stats.sample.PoolSummary;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StudyDesign;
import dev.querent.study.StepStored;
import dev.querent.study.Studies;
import dev.querent.study.Study;
import dev.querent.study.StudyFrames;
import dev.querent.study.StudyProgress;
import dev.querent.study.StudyRounds;
import dev.querent.study.StudySize;
import dev.querent.study.StudyStatistics;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Does the work on the whole pool that estimates stand on. */
@Component
class DerivationJob implements JobHandler {
    private static final String KIND = "derive";

    private final Studies studies;
    private final StudyProgress progress;
    private final StudyStatistics statistics;
    private final StudyRounds rounds;
    private final StudyFrames frames;
    private final Snapshots snapshots;
    private final DerivedStore store;
    private final HeapBudget heap;
    private final Jobs jobs;

    record Subject(long study, Derivation derivation) {}

    DerivationJob(
            Studies studies,
            StudyProgress progress,
            StudyStatistics statistics,
            StudyRounds rounds,
            StudyFrames frames,
            Snapshots snapshots,
            DerivedStore store,
            HeapBudget heap,
            Jobs jobs) {
        this.studies = studies;
        this.progress = progress;
        this.statistics = statistics;
        this.rounds = rounds;
        this.frames = frames;
        this.snapshots = snapshots;
        this.store = store;
        this.heap = heap;
        this.jobs = jobs;
    }

    void request(Study study, Derivation derivation) {
        String subject = StoredJson.write(new Subject(study.key(), derivation));
        if (!jobs.has(KIND, subject)) {
            jobs.requireRoom();
            jobs.ensure(KIND, subject);
        }
    }

    /** The first statistic is the one that is watched, so its summary is made before anyone asks. */
    @EventListener
    void anticipate(StepStored event) {
        Study study = event.study();
        jobs.enqueue(
                KIND,
                StoredJson.write(new Subject(study.key(), Derivation.summary(study, statistics.named(study, null)))));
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
    public boolean isSmall(String text) {
        return studies.find(StoredJson.read(text, Subject.class).study())
                .map(StudySize::isSmall)
                .orElse(true);
    }

    @Override
    public void run(String text) {
        Subject subject = StoredJson.read(text, Subject.class);
        studies.whileItExists(
                subject.study(), study -> heap.run(study.pool().size(), () -> derive(study, subject.derivation())));
    }

    @Override
    public void giveUp(String text, Throwable failure) {
        Subject subject = StoredJson.read(text, Subject.class);
        var refusal = new DerivedStore.Refusal(
                null, "The pool could not be summed up. " + JobFailures.hint(failure) + " Every label is kept.");
        studies.whileItExists(
                subject.study(),
                study -> store.save(
                        study,
                        subject.derivation(),
                        subject.derivation().stamp(progress.read(study)),
                        new byte[0],
                        refusal));
    }

    private void derive(Study study, Derivation derivation) {
        StatisticSpec spec = statistics.named(study, derivation.statistic());
        Snapshots.Snapshot seen = snapshots.read(study, spec, snapshot -> snapshot);
        long stamp = derivation.stamp(seen.progress());
        if (store.has(study, derivation, stamp)) {
            return;
        }
        try {
            store.save(study, derivation, stamp, compute(spec, derivation, seen), null);
        } catch (InvalidDesignException refusal) {
            store.save(
                    study,
                    derivation,
                    stamp,
                    new byte[0],
                    new DerivedStore.Refusal(refusal.field(), requireNonNull(refusal.getMessage())));
        }
    }

    private byte[] compute(StatisticSpec spec, Derivation derivation, Snapshots.Snapshot seen) {
        Study study = derivation.by() == null ? seen.study() : studies.withNewColumns(seen.study());
        Frame pool = frames.pool(study);
        PastRounds past = rounds.past(study, seen.progress());
        StudyDesign design = study.design();
        Estimator estimator = derivation.estimator();
        if (estimator == null) {
            String by = derivation.by() == null
                    ? null
                    : study.pool().columns().get(derivation.by()).name();
            return SummaryBytes.write(Estimates.summarize(design, spec, by, pool, past));
        }
        PoolSummary summary = Estimates.summarize(design, spec, pool, past, seen.answers(), estimator);
        if (derivation.kind() != Derivation.Kind.RANKED_POOL) {
            return SummaryBytes.write(summary);
        }
        EstimateOptions options = new EstimateQuery(null, estimator, null, null, null).options(Comparisons.NONE);
        Estimate fit = Estimates.estimate(design, spec, summary, seen.draws(), seen.answers(), options);
        return RankedPool.pack(Rankings.scores(design, spec, fit, pool));
    }
}
