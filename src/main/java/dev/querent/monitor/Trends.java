package dev.querent.monitor;

import static java.util.Objects.requireNonNull;

import dev.querent.estimate.ManyEstimates;
import dev.querent.problem.Problem;
import dev.querent.stats.Change;
import dev.querent.stats.data.Warning;
import dev.querent.stats.report.Estimate;
import dev.querent.stats.response.ResponseVariable;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.study.Progress;
import dev.querent.study.Studies;
import dev.querent.study.Study;
import dev.querent.study.StudyStatistics;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** Puts a monitor's trend together from its batches' estimates. */
@Service
class Trends {
    private final ManyEstimates estimates;
    private final Studies studies;
    private final StudyStatistics statistics;

    Trends(ManyEstimates estimates, Studies studies, StudyStatistics statistics) {
        this.estimates = estimates;
        this.studies = studies;
        this.statistics = statistics;
    }

    /** Empty while a batch that has labels is not ready. One that has none is not waited for. */
    Optional<Map<Long, ManyEstimates.Outcome>> outcomes(List<Batch> batches, ManyEstimates.Request request) {
        var wanted = new LinkedHashMap<Long, Progress>();
        batches.stream()
                .sorted(Comparator.comparing(batch -> !hasLabels(batch)))
                .forEach(batch -> wanted.put(batch.studyKey(), batch.progress()));
        Map<Long, ManyEstimates.Outcome> outcomes = estimates.attempt(wanted, request);
        if (batches.stream().anyMatch(batch -> hasLabels(batch) && !outcomes.containsKey(batch.studyKey()))) {
            return Optional.empty();
        }
        if (outcomes.size() == batches.size()
                && outcomes.values().stream().allMatch(outcome -> outcome.refusal() != null)
                && !batches.isEmpty()) {
            throw requireNonNull(outcomes.get(batches.get(batches.size() - 1).studyKey()))
                    .problem()
                    .orElseThrow();
        }
        return Optional.of(outcomes);
    }

    Trend of(List<Batch> batches, Map<Long, ManyEstimates.Outcome> outcomes, @Nullable String statistic) {
        var points = new ArrayList<Trend.Point>();
        Estimate before = null;
        for (int k = 0; k < batches.size(); k++) {
            Batch batch = batches.get(k);
            ManyEstimates.Outcome outcome =
                    outcomes.getOrDefault(batch.studyKey(), new ManyEstimates.Outcome(null, null));
            boolean redefined = k > 0 && batches.get(k - 1).revision() != batch.revision();
            if (redefined
                    && before != null
                    && outcome.estimate() != null
                    && !meaning(batch, statistic).equals(meaning(batches.get(k - 1), statistic))) {
                before = null;
            }
            points.add(point(batch, outcome, before, redefined, remarks(batch, statistic, outcome)));
            before = outcome.estimate();
        }
        return new Trend(points);
    }

    /** What must stay the same for two batches' values to be compared. */
    List<Object> meaning(Batch batch, @Nullable String statistic) {
        Study study = studies.find(batch.studyKey()).orElseThrow(() -> Problem.notFound("batch", batch.name()));
        StatisticSpec spec = statistics.named(study, statistic);
        return List.of(
                spec.type(),
                spec.parameters(),
                ResponseVariable.of(study.design(), spec).question().label(),
                Objects.toString(study.design().weightColumn(), ""));
    }

    /** None unless a batch has only a sample of its file, and their sizes matter: to a total, or to each other. */
    List<Warning> onSamples(List<Batch> some, @Nullable String statistic) {
        return some.stream()
                .filter(batch -> batch.sampled()
                        && (some.size() > 1 || meaning(batch, statistic).get(0).equals("total")))
                .limit(1)
                .map(batch -> Warning.of(
                        "sampled_batch",
                        "Batch %s has only a sample of its file's rows, and counts as those %d items: in a total, and beside other batches.",
                        batch.name(),
                        batch.size()))
                .toList();
    }

    private List<Warning> remarks(Batch batch, @Nullable String statistic, ManyEstimates.Outcome outcome) {
        if (batch.judgeStopped()) {
            return List.of(Warning.of(
                    "judge_stopped",
                    "Batch %s cannot be labelled yet, as its judge has failed or is paused. The judge of the pool %s says why, and can be resumed or finished.",
                    batch.name(),
                    batch.study()));
        }
        return outcome.estimate() != null
                ? onSamples(List.of(batch), statistic)
                : outcome.problem().stream()
                        .map(refusal -> new Warning("not_for_this_batch", refusal.detail()))
                        .toList();
    }

    private static boolean hasLabels(Batch batch) {
        return batch.progress().labelled() > 0 || batch.isComplete();
    }

    private static Trend.Point point(
            Batch batch,
            ManyEstimates.Outcome outcome,
            @Nullable Estimate before,
            boolean redefined,
            List<Warning> remarks) {
        Estimate now = outcome.estimate();
        Progress progress = batch.progress();
        if (now == null) {
            return new Trend.Point(
                    batch.name(),
                    batch.study(),
                    progress.state(),
                    batch.size(),
                    progress.budget(),
                    progress.labelled(),
                    null,
                    null,
                    null,
                    null,
                    null,
                    redefined,
                    null,
                    null,
                    null,
                    null,
                    remarks);
        }
        Map<String, Estimate.Coefficient> earlier = before == null
                ? Map.of()
                : before.values().stream().collect(Collectors.toMap(Estimate.Coefficient::column, value -> value));
        List<Trend.Part> parts = now.values().stream()
                .map(value -> new Trend.Part(
                        value.column(),
                        value.value(),
                        value.interval(),
                        Optional.ofNullable(earlier.get(value.column()))
                                .map(old -> Change.between(value, old))
                                .orElse(null)))
                .toList();
        return new Trend.Point(
                batch.name(),
                batch.study(),
                progress.state(),
                batch.size(),
                progress.budget(),
                now.labels(),
                now.value(),
                now.standardError(),
                now.interval(),
                now.comparison().predictionsOnly().value(),
                before == null ? null : Change.between(now.whole(), before.whole()),
                redefined,
                now.test(),
                now.groups() == null ? null : parts,
                now.coefficients() == null ? null : parts,
                now.difference(),
                now.with(remarks).warnings());
    }
}
