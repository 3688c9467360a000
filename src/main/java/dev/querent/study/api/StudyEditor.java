package dev.querent.study.api;

import static java.util.Objects.requireNonNullElse;

import dev.querent.access.AuditLog;
import dev.querent.definition.CostChecks;
import dev.querent.definition.ResolvedStudy;
import dev.querent.definition.StudyDesigns;
import dev.querent.definition.StudyRequest;
import dev.querent.definition.StudyTemplate;
import dev.querent.definition.items.PoolSource;
import dev.querent.definition.items.PoolView;
import dev.querent.jobs.HeapBudget;
import dev.querent.jobs.Jobs;
import dev.querent.problem.Problem;
import dev.querent.runtime.Failures;
import dev.querent.stats.spec.Amendment;
import dev.querent.stats.spec.Review;
import dev.querent.study.ChangeLog;
import dev.querent.study.HistoryStudies;
import dev.querent.study.LabelsPerItemLowered;
import dev.querent.study.Progress;
import dev.querent.study.StoredStudy;
import dev.querent.study.Studies;
import dev.querent.study.Study;
import dev.querent.study.StudyProgress;
import dev.querent.study.StudyRepository;
import dev.querent.study.StudySize;
import dev.querent.study.Task;
import dev.querent.study.amendment.BudgetCuts;
import dev.querent.study.amendment.StudyAmendments;
import dev.querent.study.amendment.StudyChange;
import dev.querent.study.amendment.Tasks;
import dev.querent.study.trash.Trash;
import java.security.SecureRandom;
import java.time.Clock;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** Creates and changes studies. */
@Service
public class StudyEditor {
    private static final SecureRandom SEEDS = new SecureRandom();

    private final StudyRepository repository;
    private final Studies studies;
    private final StudyAmendments amendments;
    private final Tasks tasks;
    private final BudgetCuts cuts;
    private final ApplicationEventPublisher events;
    private final Trash trash;
    private final HeapBudget heap;
    private final StudyDesigns designs;
    private final StudyProgress progress;
    private final Jobs jobs;
    private final JdbcClient sql;
    private final HistoryStudies history;
    private final ChangeLog changes;
    private final Reviews reviews;
    private final Clock clock;

    record Creation(Study study, boolean isNew) {}

    StudyEditor(
            StudyRepository repository,
            Studies studies,
            StudyAmendments amendments,
            Tasks tasks,
            BudgetCuts cuts,
            ApplicationEventPublisher events,
            Trash trash,
            HeapBudget heap,
            PoolSource source,
            StudyProgress progress,
            Jobs jobs,
            JdbcClient sql,
            HistoryStudies history,
            ChangeLog changes,
            Reviews reviews,
            Clock clock) {
        this.reviews = reviews;
        this.history = history;
        this.changes = changes;
        this.repository = repository;
        this.studies = studies;
        this.amendments = amendments;
        this.tasks = tasks;
        this.cuts = cuts;
        this.events = events;
        this.trash = trash;
        this.heap = heap;
        this.designs = new StudyDesigns(source);
        this.progress = progress;
        this.jobs = jobs;
        this.sql = sql;
        this.clock = clock;
    }

    @Transactional
    Creation create(StudyRequest request) {
        // Two requests for one new id take turns, so that the second is a repeat and not a broken constraint.
        sql.sql("select pg_advisory_xact_lock(hashtext('study'), hashtext(?))")
                .param(request.id())
                .query()
                .listOfRows();
        Optional<StoredStudy> existing = repository.named(request.id());
        if (existing.isPresent()) {
            if (!existing.get().wasCreatedBy(request)) {
                throw Problem.conflict(
                        "Study " + Problem.quote(request.id()) + " exists with another definition. Choose another id.");
            }
            return new Creation(existing.get().study(), false);
        }
        jobs.requireRoom();
        Reviews.Start review = request.reviews() == null ? null : reviews.start(request);
        Study study = review == null
                ? add(request, designs.filledPool("pool", request.requiredPool()))
                : add(request, review.template(), review.pool(), review.review());
        history.link(study, history.named(study, requireNonNullElse(request.historyStudies(), List.of())));
        progress.begin(study, true);
        return new Creation(study, true);
    }

    /** Stores a new study, which the caller then begins. */
    @Transactional(propagation = Propagation.MANDATORY)
    public Study add(StudyRequest request, PoolView pool) {
        return add(request, request.template(), pool, null);
    }

    private Study add(StudyRequest request, StudyTemplate template, PoolView pool, @Nullable Review review) {
        long seed = seed(request);
        ResolvedStudy plain = designs.resolve(template, pool, request.budget(), request.maxCost(), seed);
        var resolved = new ResolvedStudy(
                plain.design().with(plain.design().cost(), request.maxCost(), review), plain.history());
        Task task = tasks.resolve(template, resolved.design(), pool);
        Study study = save(new StoredStudy(request, pool, resolved, task, clock.instant()));
        // The pool's row was not locked until the study referred to it.
        if (trash.holdsPoolOf(study)) {
            throw Problem.invalid("pool", "has just been deleted");
        }
        StudySize.requireRoom(study, study.design().firstBudget(), heap);
        return study;
    }

    /** With the seed of a study that it builds on, it would draw that study's first items again, which are no random sample of them. */
    private long seed(StudyRequest request) {
        Set<Long> taken = Stream.concat(
                        Stream.ofNullable(request.reviews()),
                        requireNonNullElse(request.historyStudies(), List.<String>of()).stream())
                .flatMap(id -> studies.named(id).stream())
                .map(earlier -> earlier.design().seed())
                .collect(Collectors.toSet());
        long seed = requireNonNullElse(request.seed(), SEEDS.nextLong(StudyRequest.MAX_SEED));
        while (taken.contains(seed)) {
            seed = (seed + 1) % StudyRequest.MAX_SEED;
        }
        return seed;
    }

    private Study save(StoredStudy study) {
        try {
            return repository.save(study).study();
        } catch (DataIntegrityViolationException refused) {
            throw Failures.isForeignKeyViolation(refused) ? Problem.invalid("pool", "has just been deleted") : refused;
        }
    }

    @Transactional
    Study change(Study found, StudyChange change) {
        Progress before = progress.lock(found);
        Study old = studies.current(found);
        Study study = amendments.apply(old, before, change);
        study = study.with(tasks.change(old, study, change));
        study = change.description() == null ? study : study.describedAs(change.description());
        Stream.concat(
                        study.design().amendments().stream()
                                .skip(old.design().amendments().size())
                                .map(Amendment::change),
                        change.inWords(old, before).stream())
                .forEach(words -> changes.record(ChangeLog.Of.STUDY, old.key(), words));
        boolean amended = !study.design().equals(old.design());
        int budget = Objects.equals(study.design().maxCost(), old.design().maxCost())
                ? requireNonNullElse(change.budget(), before.budget())
                // The next round has a better figure.
                : (int) Math.min(
                        StudyDesigns.askable(study.design(), study.pool()),
                        Math.max(before.budget() + 1, CostChecks.roughBudget(study.design(), study.pool())));
        if (budget < Math.min(before.budget(), before.drawn())) {
            before = cuts.cut(old, before, budget);
        }
        int least = StudyAmendments.leastBudget(study, before);
        if (budget < least) {
            throw Problem.invalid("budget", "must be at least " + least + ", so that the new items can be sampled too");
        }
        StudyDesigns.checkBudget(budget, study.design(), study.pool());
        if (budget > before.budget() || amended) {
            StudySize.requireRoom(study, budget, heap);
        }
        boolean ignoreStop = requireNonNullElse(change.ignoreStop(), before.stopIgnored());
        if (ignoreStop && study.design().stop() == null) {
            throw Problem.invalid("ignoreStop", "the study has no stop rule");
        }
        if (ignoreStop != before.stopIgnored()) {
            AuditLog.record("switched " + (ignoreStop ? "off" : "on") + " the stop rule of study " + study.id());
        }
        if (amended || !study.task().equals(old.task()) || change.description() != null) {
            studies.save(study);
            AuditLog.record("amended study " + study.id());
        }
        if (amended) {
            progress.amend(study, study.pool().size() > old.pool().size());
        }
        progress.set(study, before, budget, requireNonNullElse(change.paused(), before.paused()), ignoreStop);
        if (study.task().labelsPerItem() < old.task().labelsPerItem()) {
            events.publishEvent(new LabelsPerItemLowered(old, study));
        }
        return study;
    }
}
