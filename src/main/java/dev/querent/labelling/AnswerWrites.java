package dev.querent.labelling;

import dev.querent.database.AfterCommit;
import dev.querent.study.LabelsPerItemLowered;
import dev.querent.study.Progress;
import dev.querent.study.SharedWrite;
import dev.querent.study.Studies;
import dev.querent.study.Study;
import dev.querent.study.StudyProgress;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Checks batches of answers one after another, and stores together those that pass. */
@Component
class AnswerWrites implements SharedWrite<AnswerWrites.Request, Receipt> {
    private static final int SMALL = 100;

    private final Studies studies;
    private final StudyProgress progress;
    private final AnswerLog log;
    private final AnswerStore store;
    private final Counter stored;

    /** @param byOwner whether they come from someone who may know the model's guess, and so may change labels toward it */
    record Request(List<Submission> submissions, Labels.Mode mode, boolean byOwner) {}

    AnswerWrites(Studies studies, StudyProgress progress, AnswerLog log, AnswerStore store, MeterRegistry meters) {
        this.studies = studies;
        this.log = log;
        this.progress = progress;
        this.store = store;
        this.stored = meters.counter("querent.answers");
    }

    @Override
    public List<Outcome<Receipt>> apply(Study found, Progress before, List<Request> requests) {
        // The number of answers to an item may have been lowered while this request waited for the lock.
        Study study = found.task().labelsPerItem() > 1 ? studies.current(found) : found;
        var corrected = new HashSet<String>();
        Map<String, AskedItem> items = issued(study, requests);
        var outcomes = new ArrayList<Outcome<Receipt>>();
        var entries = new ArrayList<Entry>();
        var changed = new LinkedHashMap<String, AskedItem>();
        StudyProgress.Change change = StudyProgress.Change.NONE;
        for (Request request : requests) {
            Batch batch = check(study, request, items);
            Outcome<Receipt> outcome = outcome(batch);
            outcomes.add(outcome);
            if (outcome.refusal() == null) {
                entries.addAll(batch.entries());
                change = change.plus(batch.change(before.rounds()));
                changed.putAll(batch.changedItems());
                items.putAll(batch.changedItems());
                corrected.addAll(request.byOwner() ? batch.changedItems().keySet() : Set.of());
            }
        }
        if (!entries.isEmpty()) {
            store.append(study, entries);
            store.summarize(study, changed.values(), corrected, before.version());
            progress.countAnswers(study, before, change);
            AfterCommit.run(() -> stored.increment(entries.size()));
        }
        return outcomes;
    }

    /** Works every item out again, within the transaction that changes the study. */
    @EventListener
    void recount(LabelsPerItemLowered lowered) {
        Study study = lowered.now();
        Progress before = progress.read(study);
        var items = new ArrayList<AskedItem>();
        var changes = new ArrayList<StudyProgress.Change>();
        log.forEachItem(study, logged -> {
            var item = new AskedItem(logged.position(), logged.round(), logged.itemId(), logged.answers(study));
            items.add(item);
            changes.add(Batch.change(logged.answers(lowered.before()), item, before.rounds()));
        });
        store.resetNeeded(study);
        store.summarize(study, items, Set.of(), before.version());
        progress.countAnswers(
                study, before, changes.stream().reduce(StudyProgress.Change.NONE, StudyProgress.Change::plus));
    }

    /** What {@link #apply} would answer. */
    Outcome<Receipt> preview(Study study, Request request) {
        return outcome(check(study, request, issued(study, List.of(request))));
    }

    @Override
    public boolean isSmall(Request request) {
        return request.submissions().size() <= SMALL;
    }

    @Override
    public Class<Receipt> answerType() {
        return Receipt.class;
    }

    private Map<String, AskedItem> issued(Study study, List<Request> requests) {
        return store.issued(
                study,
                requests.stream()
                        .flatMap(request -> request.submissions().stream())
                        .map(Submission::itemId)
                        .toList());
    }

    private static Batch check(Study study, Request request, Map<String, AskedItem> items) {
        var batch = new Batch(study, request.mode(), items);
        request.submissions().forEach(batch::add);
        return batch;
    }

    private static Outcome<Receipt> outcome(Batch batch) {
        return batch.refusal().map(Outcome::<Receipt>refused).orElseGet(() -> Outcome.of(batch.receipt()));
    }
}
