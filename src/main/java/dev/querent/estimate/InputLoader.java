package dev.querent.estimate;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.querent.access.Caller;
import dev.querent.access.Role;
import dev.querent.stats.Estimates;
import dev.querent.stats.design.Answers;
import dev.querent.stats.design.Draws;
import dev.querent.stats.report.Estimate;
import dev.querent.stats.sample.CoveredPool;
import dev.querent.stats.sample.PoolSummary;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.study.Progress;
import dev.querent.study.Study;
import dev.querent.study.StudyProgress;
import dev.querent.web.RequestedWait;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.springframework.stereotype.Service;

/** Brings together a study's labels and the work on the pool that goes with them, waiting a little for that work. */
@Service
class InputLoader {
    private static final long CACHED_BYTES = 96_000_000;

    private final StudyProgress progress;
    private final Snapshots snapshots;
    private final DerivedStore store;
    private final DerivationJob job;
    private final Cache<Key, Stored> summaries = Caffeine.newBuilder()
            .maximumWeight(CACHED_BYTES)
            .<Key, Stored>weigher((key, stored) -> stored.bytes())
            .softValues()
            .build();

    /** @param sampleVersion of the labels that the summary and the answers both reflect */
    record Inputs(
            Study study,
            StatisticSpec spec,
            Progress progress,
            long sampleVersion,
            PoolSummary summary,
            Draws draws,
            Answers answers,
            Map<Integer, double[]> uncorrected) {
        Estimate estimate(EstimateOptions options) {
            return estimate(answers, options).with(ConductWarnings.of(this, options));
        }

        Inputs seenBy(Caller caller, int leastItems) {
            return caller.role() == Role.VIEWER ? withoutItems(leastItems) : this;
        }

        /** A viewer gets no cell, and no group of fewer items. */
        Inputs withoutItems(int leastItems) {
            return new Inputs(
                    study,
                    spec,
                    progress,
                    sampleVersion,
                    summary.withoutItems(leastItems),
                    draws,
                    answers,
                    uncorrected);
        }

        Estimate estimate(Answers some, EstimateOptions options) {
            return Estimates.estimate(study.design(), spec, summary, draws, some, options);
        }

        /** What the estimate rests on. */
        CoveredPool covered() {
            return CoveredPool.reached(summary, draws, answers);
        }
    }

    private record Stored(PoolSummary summary, int bytes) {}

    private record Key(long study, Derivation derivation, long stamp) {}

    InputLoader(StudyProgress progress, Snapshots snapshots, DerivedStore store, DerivationJob job) {
        this.progress = progress;
        this.snapshots = snapshots;
        this.store = store;
        this.job = job;
    }

    /** Empty if the work is still under way. */
    Optional<Inputs> await(Study study, StatisticSpec spec) {
        return await(study, spec, Derivation.summary(study, spec), inputs -> inputs);
    }

    /** Whatever else the function reads from the database is of the same moment as the labels. */
    <T> Optional<T> await(Study study, StatisticSpec spec, Derivation derivation, Function<Inputs, T> gather) {
        return poll(study, derivation, least -> attempt(study, spec, derivation, least, gather));
    }

    /** One try, for a result with at least this stamp. */
    <T> Optional<T> attempt(
            Study study, StatisticSpec spec, Derivation derivation, long least, Function<Inputs, T> gather) {
        Optional<Long> stamp = summaries.getIfPresent(new Key(study.key(), derivation, least)) != null
                ? Optional.of(least)
                : stamp(study, derivation, least);
        return stamp.flatMap(found -> summary(study, derivation, found)
                .flatMap(summary -> snapshots.read(study, spec, seen -> {
                    if (derivation.readsLabels()
                            ? !summary.isOf(seen.draws())
                            : found != seen.progress().step()) {
                        return Optional.<T>empty();
                    }
                    long version =
                            derivation.readsLabels() ? found : seen.progress().sampleVersion();
                    return Optional.of(gather.apply(new Inputs(
                            seen.study(),
                            spec,
                            seen.progress(),
                            version,
                            summary,
                            seen.draws(),
                            seen.answers(),
                            seen.uncorrected())));
                })));
    }

    /** The stamp of a result that reflects every label acknowledged before this call. */
    Optional<Long> awaitStamp(Study study, Derivation derivation) {
        return poll(study, derivation, least -> stamp(study, derivation, least));
    }

    /** Gives each attempt the least stamp that will do. */
    <T> Optional<T> poll(Study study, Derivation derivation, LongFunction<Optional<T>> attempt) {
        var firstStamp = new AtomicLong(-1);
        return RequestedWait.await(() -> {
            Progress now = progress.read(study);
            if (now.finishing()) {
                return Optional.empty();
            }
            // Labels may arrive faster than a fit ends, so one that reads them need only be as new as the request.
            firstStamp.compareAndSet(-1, derivation.stamp(now));
            return attempt.apply(derivation.readsLabels() ? firstStamp.get() : derivation.stamp(now));
        });
    }

    private Optional<Long> stamp(Study study, Derivation derivation, long least) {
        Optional<Long> stamp = store.stamp(study, derivation, least);
        if (stamp.isEmpty()) {
            job.request(study, derivation);
        }
        return stamp;
    }

    private Optional<PoolSummary> summary(Study study, Derivation derivation, long stamp) {
        var key = new Key(study.key(), derivation, stamp);
        Optional<Stored> stored = Optional.ofNullable(summaries.getIfPresent(key))
                .or(() -> store.read(study, derivation, stamp, 0, Integer.MAX_VALUE - 1)
                        .map(bytes -> new Stored(SummaryBytes.read(bytes), bytes.length)));
        stored.ifPresent(found -> summaries.put(key, found));
        return stored.map(Stored::summary);
    }
}
