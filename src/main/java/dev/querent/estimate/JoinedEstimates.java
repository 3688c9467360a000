package dev.querent.estimate;

import static java.util.Objects.requireNonNull;

import dev.querent.jobs.HeapBudget;
import dev.querent.problem.Problem;
import dev.querent.stats.JoinedStudies;
import dev.querent.stats.report.Estimate;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.study.Study;
import dev.querent.study.StudyFrames;
import dev.querent.study.StudyRounds;
import dev.querent.study.StudyStatistics;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.springframework.stereotype.Service;

/** Estimates several studies' pools as one. It reads them whole, so it belongs in a job. */
@Service
public class JoinedEstimates {
    private final StudyStatistics statistics;
    private final StudyFrames frames;
    private final StudyRounds rounds;
    private final Snapshots snapshots;
    private final HeapBudget heap;

    JoinedEstimates(
            StudyStatistics statistics, StudyFrames frames, StudyRounds rounds, Snapshots snapshots, HeapBudget heap) {
        this.statistics = statistics;
        this.frames = frames;
        this.rounds = rounds;
        this.snapshots = snapshots;
        this.heap = heap;
    }

    /** The studies are given by the names that a refusal calls them. */
    public Estimate of(Map<String, Study> studies, ManyEstimates.Request request) {
        List<Study> all = List.copyOf(studies.values());
        Study last = all.get(all.size() - 1);
        StatisticSpec spec = statistics.named(last, request.query().statistic());
        String by = request.comparisons().by();
        int leastItems = request.forViewer() ? ViewerLimits.leastItems(last, statistics.all(last), by) : 0;
        long bytes = HeapBudget.BYTES_PER_ITEM
                * all.stream().mapToLong(study -> study.pool().size()).sum();
        if (bytes > heap.capacity()) {
            throw Problem.invalid(
                    "batches", "have too many items for the service's memory; join fewer, or give it a larger -Xmx");
        }
        var parts = new ArrayList<JoinedStudies.Part>();
        studies.forEach((name, study) -> {
            if (!statistics.all(study).contains(spec)
                    || (by != null && !study.column("by", by).equals(last.column("by", by)))) {
                throw Problem.invalid(
                        "batches",
                        "batch " + Problem.quote(name)
                                + " has another definition of the statistic or its groups than the last");
            }
            parts.add(snapshots.read(
                    study,
                    spec,
                    seen -> new JoinedStudies.Part(
                            name,
                            seen.study().design(),
                            frames.pool(seen.study()),
                            rounds.past(seen.study(), seen.progress()),
                            seen.answers())));
        });
        var estimate = new AtomicReference<Estimate>();
        heap.take(
                bytes,
                () -> estimate.set(JoinedStudies.estimate(
                        parts,
                        spec,
                        by == null ? null : last.column("by", by),
                        request.query().options(request.comparisons()),
                        summary -> request.forViewer() ? summary.withoutItems(leastItems) : summary)));
        return requireNonNull(estimate.get());
    }
}
