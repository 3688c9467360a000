package dev.querent.study.api;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.querent.definition.PolicyRequest;
import dev.querent.definition.QuestionDefinition;
import dev.querent.definition.StudyDesigns;
import dev.querent.definition.StudyRequest;
import dev.querent.definition.StudyTemplate;
import dev.querent.definition.items.PoolView;
import dev.querent.jobs.HeapBudget;
import dev.querent.pool.PoolParts;
import dev.querent.pool.Pools;
import dev.querent.problem.Problem;
import dev.querent.stats.FirstSample;
import dev.querent.stats.data.InvalidDesignException;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.data.Warning;
import dev.querent.stats.spec.Question;
import dev.querent.stats.spec.Review;
import dev.querent.stats.spec.StudyDesign;
import dev.querent.study.Progress;
import dev.querent.study.Studies;
import dev.querent.study.Study;
import dev.querent.study.StudyFrames;
import dev.querent.study.StudyProgress;
import dev.querent.study.StudyQueue;
import dev.querent.study.StudyRounds;
import dev.querent.study.StudyStatistics;
import dev.querent.study.Task;
import dev.querent.text.Numerals;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** Begins a study that checks another's labels, and tells when that one has moved on. */
@Service
public class Reviews {
    private static final int LEAST_LABELS = 30;
    private static final int LONGEST_ID = 64;

    private final Studies studies;
    private final StudyProgress progress;
    private final StudyStatistics statistics;
    private final StudyRounds rounds;
    private final StudyFrames frames;
    private final StudyQueue queue;
    private final Pools pools;
    private final PoolParts parts;
    private final HeapBudget heap;

    record Start(StudyTemplate template, PoolView pool, Review review) {}

    Reviews(
            Studies studies,
            StudyProgress progress,
            StudyStatistics statistics,
            StudyRounds rounds,
            StudyFrames frames,
            StudyQueue queue,
            Pools pools,
            PoolParts parts,
            HeapBudget heap) {
        this.studies = studies;
        this.progress = progress;
        this.statistics = statistics;
        this.rounds = rounds;
        this.frames = frames;
        this.queue = queue;
        this.pools = pools;
        this.parts = parts;
        this.heap = heap;
    }

    /** Copies the first study's labelled items, with their labels as they stand. It joins the caller's transaction. */
    Start start(StudyRequest request) {
        refuseOwn(request);
        Study found = studies.named(requireNonNull(request.reviews()))
                .orElseThrow(() -> Problem.invalid(
                        "reviews", "there is no study " + Problem.quote(String.valueOf(request.reviews()))));
        Progress now = progress.lock(found);
        Study first = studies.current(found);
        StudyDesign design = first.design();
        FirstSample sample = sample(first, now);

        var more = new LinkedHashMap<String, IntFunction<@Nullable String>>();
        BiFunction<String, IntFunction<@Nullable String>, String> add = (name, cells) -> {
            String free = Stream.iterate(name, taken -> taken + " 2")
                    .filter(each -> first.pool().column(each).isEmpty())
                    .findFirst()
                    .orElseThrow();
            more.put(free, cells);
            return free;
        };
        List<String> labels = IntStream.range(0, design.asked().size())
                .mapToObj(q -> add.apply(
                        ("first label " + design.asked().get(q).name()).strip(),
                        k -> spelled(design.asked().get(q).label(), sample.labels()[q][k])))
                .toList();
        String weights = add.apply("first weight", k -> Double.toString(sample.weights()[k]));
        var review = new Review(
                first.id(),
                first.key(),
                queue.digest(first),
                first.pool().size(),
                now.skipped(),
                now.pending(),
                add.apply("first count", k -> Double.toString(sample.counts()[k])),
                add.apply("first probability", k -> Double.toString(sample.probabilities()[k])),
                add.apply("first stratum", k -> Integer.toString(sample.strata()[k])),
                Stream.concat(
                                labels.stream(),
                                design.asked().stream()
                                        .map(Question::labelledColumn)
                                        .filter(Objects::nonNull))
                        .toList(),
                design.cost() == null || now.issued() == 0 ? null : queue.spent(first) / now.issued());
        String poolId = IntStream.iterate(1, n -> n + 1)
                .mapToObj(n -> n == 1 ? ".items" : ".items-" + n)
                .map(suffix -> request.id().substring(0, Math.min(request.id().length(), LONGEST_ID - suffix.length()))
                        + suffix)
                .filter(id -> pools.find(id).isEmpty())
                .findFirst()
                .orElseThrow();
        return new Start(
                template(request, first, labels, weights),
                parts.copy(first.pool(), poolId, sample.rows(), more),
                review);
    }

    /** None for a study that is no review. */
    public List<Warning> warnings(Study study) {
        Review review = study.design().review();
        return review == null
                ? List.of()
                : studies.find(review.studyKey()).stream()
                        .flatMap(first -> Stream.of(
                                queue.digest(first).equals(review.digest())
                                        ? null
                                        : new Warning(
                                                "first_labels_changed",
                                                "The first study's labels have changed since this review began. It still uses them as they stood, and its interval holds. A new review would use the new ones."),
                                first.pool().size() + studies.newItems(first) == review.firstPoolSize()
                                        ? null
                                        : Warning.of(
                                                "new_items_unreviewed",
                                                "The first study's pool has new items. This estimate is about its first %d.",
                                                review.firstPoolSize())))
                        .filter(Objects::nonNull)
                        .toList();
    }

    private FirstSample sample(Study first, Progress now) {
        StudyDesign design = first.design();
        if (design.review() != null || design.tookClusters()) {
            throw Problem.invalid(
                    "reviews",
                    design.review() != null
                            ? "names a review; review the first study instead"
                            : "names a study that sampled clusters, and a review's interval would take its items as drawn one by one");
        }
        if (design.priorSample() == null
                && now.labelled() < Math.min(LEAST_LABELS, StudyDesigns.askable(design, first.pool()))) {
            throw Problem.invalid(
                    "reviews",
                    "needs a study with at least " + LEAST_LABELS + " labels, and that one has " + now.labelled());
        }
        var sample = new AtomicReference<FirstSample>();
        try {
            heap.run(
                    first.pool().size(),
                    () -> sample.set(FirstSample.of(
                            design,
                            frames.pool(first),
                            rounds.past(first, now),
                            IntStream.range(0, design.asked().size())
                                    .mapToObj(q -> queue.answers(first, q, now.drawn()))
                                    .toList())));
        } catch (InvalidDesignException uncovered) {
            throw Problem.invalid(
                    "reviews",
                    "names a study with items that no label speaks for yet; label some of its new items first");
        }
        return requireNonNull(sample.get());
    }

    /** The first label is the prediction, and the first study's prediction one more feature. */
    private StudyTemplate template(StudyRequest request, Study first, List<String> labels, String weights) {
        StudyDesign design = first.design();
        Task task = first.task();
        boolean named = first.hasQuestions();
        List<String> features = Stream.concat(
                        design.policy().featureColumns().stream(),
                        design.asked().stream().flatMap(Question::predictionColumns))
                .distinct()
                .toList();
        List<String> shown = task.displayColumns().stream()
                .filter(name -> design.asked().stream().noneMatch(asked -> name.equals(asked.labelledColumn())))
                .toList();
        return new StudyTemplate(
                request.seed(),
                named ? null : design.label(),
                named ? null : labels.get(0),
                null,
                null,
                request.statistics() == null || request.statistics().isEmpty()
                        ? statistics.all(first)
                        : request.statistics(),
                PolicyRequest.orElse(request.policy(), features, design.policy()),
                null,
                request.stop(),
                requireNonNullElse(request.displayColumns(), shown),
                request.instructions() == null ? task.instructions() : request.instructions(),
                request.labelsPerItem(),
                named ? null : request.aggregation(),
                null,
                weights,
                request.clusterColumn() == null ? design.clusterColumn() : request.clusterColumn(),
                !named
                        ? null
                        : IntStream.range(0, labels.size())
                                .mapToObj(q -> new QuestionDefinition(
                                        design.asked().get(q).name(),
                                        design.asked().get(q).label(),
                                        labels.get(q),
                                        null,
                                        null,
                                        null,
                                        null,
                                        null,
                                        first.prompts().get(q).instructions()))
                                .toList(),
                request.remoteMedia() == null ? task.remoteMedia() : request.remoteMedia(),
                request.sides() == null && request.displayColumns() == null ? task.sides() : request.sides(),
                null,
                request.description(),
                request.cost());
    }

    private static void refuseOwn(StudyRequest request) {
        var given = new LinkedHashMap<String, @Nullable Object>();
        given.put("pool", request.pool());
        given.put("label", request.label());
        given.put("questions", request.questions());
        given.put("predictionColumn", request.predictionColumn());
        given.put("classProbabilityColumns", request.classProbabilityColumns());
        given.put("knownLabelColumn", request.knownLabelColumn());
        given.put("priorSample", request.priorSample());
        given.put("weightColumn", request.weightColumn());
        given.put("history", request.history());
        given.put("historyStudies", request.historyStudies());
        given.forEach((field, value) -> {
            if (value != null) {
                throw Problem.invalid(
                        field,
                        "cannot go with reviews, as a review takes its items and its label from the first study; leave it out");
            }
        });
    }

    private static @Nullable String spelled(LabelScale scale, double code) {
        return Double.isNaN(code)
                ? null
                : scale.values() == null ? Numerals.plain(code) : scale.values().get((int) code);
    }
}
