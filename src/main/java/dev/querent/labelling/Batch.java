package dev.querent.labelling;

import static java.util.Objects.requireNonNull;

import dev.querent.problem.Problem;
import dev.querent.problem.ProblemType;
import dev.querent.study.Study;
import dev.querent.study.StudyProgress;
import dev.querent.text.Remedy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks a batch of submissions against the items that it concerns, and works out what it changes. It stores nothing. */
final class Batch {
    private static final int MAX_REASON_LENGTH = 2000;
    private static final int MAX_NOTE_LENGTH = 10_000;

    private final Study study;
    private final Labels.Mode mode;
    private final Map<String, AskedItem> items;
    private final List<Entry> entries = new ArrayList<>();
    private final Set<Entry> added = new HashSet<>();

    /** Copies, so that a batch which is refused leaves no trace in those that are checked after it. */
    private final Map<String, AskedItem> changed = new LinkedHashMap<>();

    private final List<Problem.Fault> invalid = new ArrayList<>();
    private final List<Problem.Fault> conflicts = new ArrayList<>();
    private int duplicates;

    Batch(Study study, Labels.Mode mode, Map<String, AskedItem> issuedItems) {
        this.study = study;
        this.mode = mode;
        this.items = issuedItems;
    }

    void add(Submission submission) {
        AskedItem item = changed.getOrDefault(submission.itemId(), items.get(submission.itemId()));
        if (item == null) {
            invalid.add(
                    submission
                            .place()
                            .fault(
                                    "itemId",
                                    submission.itemId(),
                                    "item " + Problem.quote(submission.itemId())
                                            + " was never issued in this study, so it has no inclusion probability; answer only the items that the study gives out"));
            return;
        }
        int faults = invalid.size();
        Entry entry = entry(submission, item);
        checkTexts(submission.place(), entry);
        if (invalid.size() > faults) {
            return;
        }
        if (item.answers().repeats(entry)) {
            duplicates++;
        } else if (isAllowed(submission, entry, item.answers())) {
            changed.computeIfAbsent(item.itemId(), id -> item.copy()).answers().apply(entry);
            entries.add(entry);
            added.add(entry);
        }
    }

    private Entry entry(Submission submission, AskedItem item) {
        String annotator = AnnotatorNames.stored(submission.annotator());
        Entry own = item.answers().of(annotator);
        double[] standing = submission.kind() == AnswerKind.OVERRULE
                ? item.answers().labels()
                : own == null ? new double[0] : own.labels();
        double[] labels = new LabelReader(study, invalid).read(submission, Entry.anyIn(standing) ? standing : null);
        return new Entry(
                item.position(),
                submission.kind() == AnswerKind.LABEL && !Entry.anyIn(labels) ? AnswerKind.SKIP : submission.kind(),
                annotator,
                labels,
                submission.reason(),
                submission.note(),
                submission.swapped());
    }

    private void checkTexts(Submission.Place place, Entry entry) {
        checkText(place, "annotator", entry.annotator(), AnnotatorNames.MAX_LENGTH);
        if (isAnnotators(entry)
                && study.task().labelsPerItem() > 1
                && entry.annotator().equals(AnnotatorNames.NAMELESS)) {
            invalid.add(place.fault("annotator", null, "is needed, since several annotators answer each item"));
        }
        checkText(place, "reason", entry.reason(), MAX_REASON_LENGTH);
        checkText(place, "note", entry.note(), MAX_NOTE_LENGTH);
    }

    private void checkText(Submission.Place place, String part, @Nullable String text, int maxLength) {
        if (text != null && text.length() > maxLength) {
            invalid.add(place.fault(part, text, "has more than " + maxLength + " characters"));
        } else if (text != null && text.indexOf(0) >= 0) {
            invalid.add(place.fault(part, text, "may not hold the character NUL (U+0000); remove it"));
        }
    }

    private boolean isAllowed(Submission submission, Entry entry, ItemAnswers answers) {
        Entry earlier = answers.of(entry.annotator());
        if (entry.says(earlier)) {
            return true; // Only its note is new.
        }
        if (isAnnotators(entry) && mode == Labels.Mode.ADD && earlier != null && entry.contradicts(earlier)) {
            boolean inBatch = added.contains(earlier);
            (inBatch ? invalid : conflicts)
                    .add(submission
                            .place()
                            .fault(
                                    study.hasQuestions() ? "values" : "value",
                                    submission.values().get(Submission.UNNAMED),
                                    "item " + Problem.quote(submission.itemId())
                                            + " has a different answer from this annotator"
                                            + (inBatch ? " earlier in this batch; keep one of them" : "")));
            return false;
        }
        // Stored as a spare answer, it would look like a correction and change nothing.
        if (isAnnotators(entry)
                && mode == Labels.Mode.CORRECT
                && earlier == null
                && answers.needed() == 0
                && !answers.isSkipped()) {
            invalid.add(
                    submission
                            .place()
                            .fault(
                                    "annotator",
                                    submission.annotator(),
                                    "item " + Problem.quote(submission.itemId())
                                            + " has no answer from this annotator to correct; name the one who gave it, or overrule the label"));
            return false;
        }
        return true;
    }

    private static boolean isAnnotators(Entry entry) {
        return entry.kind() == AnswerKind.LABEL || entry.kind() == AnswerKind.SKIP;
    }

    Optional<Problem> refusal() {
        if (!invalid.isEmpty()) {
            return Optional.of(Faults.refusal(ProblemType.INVALID, invalid));
        }
        return conflicts.isEmpty()
                ? Optional.empty()
                : Optional.of(Faults.refusal(ProblemType.CONFLICT, conflicts)
                        .mendedBy(
                                "answer_differs",
                                Remedy.of("route", "To replace an answer, post to /corrections.", "corrections")));
    }

    List<Entry> entries() {
        return entries;
    }

    /** By id, as they stand after this batch. */
    Map<String, AskedItem> changedItems() {
        return changed;
    }

    /** Against the issued items, which must not have been updated yet. */
    StudyProgress.Change change(int lastRound) {
        return changed.values().stream()
                .map(item -> change(requireNonNull(items.get(item.itemId())).answers(), item, lastRound))
                .reduce(StudyProgress.Change.NONE, StudyProgress.Change::plus);
    }

    static StudyProgress.Change change(ItemAnswers before, AskedItem item, int lastRound) {
        ItemAnswers after = item.answers();
        int labelled = Boolean.compare(after.isLabelled(), before.isLabelled());
        int skipped = Boolean.compare(after.isSkipped(), before.isSkipped());
        boolean moves = skipped != 0 || !Arrays.equals(before.labels(), after.labels());
        return new StudyProgress.Change(
                labelled,
                skipped,
                item.round() == lastRound ? labelled + skipped : 0,
                moves,
                moves && before.needed() == 0 ? item.position() : Integer.MAX_VALUE);
    }

    Receipt receipt() {
        long notCounted = changed.values().stream()
                .flatMap(item -> item.answers().current().stream()
                        .filter(entry ->
                                added.contains(entry) && !item.answers().counts(entry.annotator())))
                .count();
        return new Receipt(entries.size(), duplicates, (int) notCounted);
    }
}
