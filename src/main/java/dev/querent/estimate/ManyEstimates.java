package dev.querent.estimate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.querent.database.StoredJson;
import dev.querent.definition.Comparisons;
import dev.querent.definition.EstimateQuery;
import dev.querent.problem.Problem;
import dev.querent.problem.ProblemType;
import dev.querent.stats.data.InvalidDesignException;
import dev.querent.stats.report.Estimate;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.study.Progress;
import dev.querent.study.Studies;
import dev.querent.study.Study;
import dev.querent.study.StudyStatistics;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** The estimates of many studies at once, each kept until its study's labels change. */
@Service
public class ManyEstimates {
    /** So many studies at most are sent to the queue of jobs by one attempt. */
    private static final int MOST_WAITING = 50;

    private static final Duration LONGEST_ATTEMPT = Duration.ofSeconds(2);

    private final Studies studies;
    private final StudyStatistics statistics;
    private final InputLoader loader;
    private final DerivedStore store;

    /** What is asked of each study. */
    public record Request(EstimateQuery query, Comparisons comparisons, boolean forViewer) {}

    /** An estimate without its covariance, or why the study has none of this kind. */
    public record Outcome(@Nullable Estimate estimate, DerivedStore.@Nullable Refusal refusal) {

        /** A refusal that names a field is an outcome too. */
        public static Outcome of(Supplier<@Nullable Estimate> work) {
            try {
                return new Outcome(work.get(), null);
            } catch (InvalidDesignException refusal) {
                return new Outcome(
                        null, new DerivedStore.Refusal(refusal.field(), String.valueOf(refusal.getMessage())));
            } catch (Problem refusal) {
                Problem.Fault fault = refusal.errors().stream().findFirst().orElseThrow(() -> refusal);
                return new Outcome(null, new DerivedStore.Refusal(fault.field(), fault.message()));
            }
        }

        public Optional<Problem> problem() {
            return Optional.ofNullable(refusal)
                    .map(found -> Problem.invalid(requireNonNullElse(found.field(), "statistic"), found.message()));
        }
    }

    ManyEstimates(Studies studies, StudyStatistics statistics, InputLoader loader, DerivedStore store) {
        this.studies = studies;
        this.statistics = statistics;
        this.loader = loader;
        this.store = store;
    }

    /** By the studies' keys. Those that are not ready are left out, and worked on. */
    public Map<Long, Outcome> attempt(Map<Long, Progress> wanted, Request request) {
        String task = StoredJson.write(request);
        var found = new HashMap<Long, Outcome>();
        store.readAll(wanted.keySet(), task, (key, stamp, bytes) -> {
            Progress now = requireNonNull(wanted.get(key));
            if (stamp >= now.sampleVersion() && !now.finishing()) {
                found.put(key, StoredJson.read(new String(bytes, UTF_8), Outcome.class));
            }
        });
        long deadline = System.nanoTime() + LONGEST_ATTEMPT.toNanos();
        int waiting = 0;
        for (Map.Entry<Long, Progress> each : wanted.entrySet()) {
            if (!found.containsKey(each.getKey()) && waiting < MOST_WAITING && System.nanoTime() - deadline < 0) {
                Optional<Outcome> outcome = studies.find(each.getKey())
                        .filter(study -> !each.getValue().finishing())
                        .flatMap(study -> compute(study, each.getValue(), request, task));
                outcome.ifPresent(ready -> found.put(each.getKey(), ready));
                waiting += outcome.isEmpty() ? 1 : 0;
            }
        }
        return found;
    }

    private Optional<Outcome> compute(Study study, Progress now, Request request, String task) {
        try {
            return Optional.of(Outcome.of(() -> estimate(study, now, request, task)))
                    .filter(outcome -> outcome.estimate() != null || outcome.refusal() != null);
        } catch (Problem refusal) {
            if (refusal.type() == ProblemType.NOT_FOUND || refusal.type().passesWithTime()) {
                return Optional.empty();
            }
            throw refusal;
        }
    }

    /** Null while the work on its pool is under way. */
    private @Nullable Estimate estimate(Study study, Progress now, Request request, String task) {
        EstimateOptions options = request.query().options(request.comparisons());
        StatisticSpec spec = statistics.named(study, request.query().statistic());
        String by = request.comparisons().by();
        int leastItems = request.forViewer() ? ViewerLimits.leastItems(study, statistics.all(study), by) : 0;
        Derivation derivation = Derivation.basis(study, spec, by, options.estimator());
        return loader.attempt(study, spec, derivation, derivation.stamp(now), inputs -> inputs)
                .map(inputs -> {
                    Estimate estimate = (request.forViewer() ? inputs.withoutItems(leastItems) : inputs)
                            .estimate(options)
                            .withPending(inputs.progress().pending())
                            .withoutCovariance();
                    store.saveRequested(
                            study,
                            task,
                            inputs.sampleVersion(),
                            StoredJson.write(new Outcome(estimate, null)).getBytes(UTF_8));
                    return estimate;
                })
                .orElse(null);
    }
}
