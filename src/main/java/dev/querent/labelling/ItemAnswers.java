package dev.querent.labelling;

import dev.querent.study.Study;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where an item stands, from its entries in the order of their arrival.
 *
 * <p>Each annotator has one current answer. The item is answered once {@code labelsPerItem} annotators have one, skips
 * included. Each question's label is then made of the first {@code labelsPerItem} labels, so a later label takes the place of a skip.
 * With none for any question, the item is skipped. An overrule stands above all of that.
 */
public final class ItemAnswers {
    private final Study study;
    /** Each annotator's last answer, in the order in which they count. */
    private final Map<String, Entry> last = new LinkedHashMap<>();

    private final Set<String> takenBack = new HashSet<>();
    /** Whether it needs no answer in place of those that were discarded. */
    private boolean othersStand;

    private @Nullable Entry overrule;

    ItemAnswers(Study study) {
        this.study = study;
    }

    public static ItemAnswers of(Study study, List<Entry> entries) {
        var item = new ItemAnswers(study);
        entries.forEach(item::apply);
        return item;
    }

    ItemAnswers copy() {
        var copy = new ItemAnswers(study);
        copy.last.putAll(last);
        copy.takenBack.addAll(takenBack);
        copy.othersStand = othersStand;
        copy.overrule = overrule;
        return copy;
    }

    void apply(Entry entry) {
        String annotator = entry.annotator();
        switch (entry.kind()) {
            case LABEL, SKIP -> {
                Entry earlier = of(annotator);
                // A correction keeps its turn. A label after a skip comes behind the labels that arrived meanwhile.
                if (earlier == null || !earlier.hasLabel()) {
                    last.remove(annotator);
                }
                takenBack.remove(annotator);
                last.put(annotator, entry);
            }
            case WITHDRAW, DISCARD -> {
                boolean hadAll = lacking() == 0;
                takenBack.add(annotator);
                othersStand = entry.kind() == AnswerKind.DISCARD
                        && hadAll
                        && current().stream().anyMatch(Entry::hasLabel);
            }
            case RESTORE -> takenBack.remove(annotator);
            case OVERRULE -> overrule = entry;
            case LIFT -> overrule = null;
        }
    }

    /** Whether this entry would leave everything as it is. */
    boolean repeats(Entry entry) {
        return switch (entry.kind()) {
            case LABEL, SKIP -> entry.repeats(of(entry.annotator()));
            case WITHDRAW, DISCARD -> of(entry.annotator()) == null;
            case RESTORE -> !takenBack.contains(entry.annotator());
            case OVERRULE -> entry.repeats(overrule);
            case LIFT -> overrule == null;
        };
    }

    @Nullable
    public Entry of(String annotator) {
        return takenBack.contains(annotator) ? null : last.get(annotator);
    }

    public List<Entry> current() {
        return last.values().stream()
                .filter(entry -> !takenBack.contains(entry.annotator()))
                .toList();
    }

    @Nullable
    public Entry overrule() {
        return overrule;
    }

    /** How many more annotators must answer. */
    public int needed() {
        return overrule != null ? 0 : lacking();
    }

    /** Whether an annotator's current answer has a part in the item's label, now or once the others are in. */
    boolean counts(String annotator) {
        int places = study.task().labelsPerItem();
        return overrule == null
                && (among(current().stream(), places, annotator)
                        || IntStream.range(0, study.prompts().size())
                                .anyMatch(q -> among(withLabelFor(q), places, annotator)));
    }

    /** Each question's; NaN while answers are needed, and where it was skipped. */
    public double[] labels() {
        return overrule != null
                ? overrule.labels()
                : IntStream.range(0, study.prompts().size())
                        .mapToDouble(this::consensus)
                        .toArray();
    }

    /** The annotators' current labels for a question, in the order in which they count. */
    public DoubleStream labelsFor(int question) {
        return withLabelFor(question).mapToDouble(entry -> entry.labels()[question]);
    }

    boolean isLabelled() {
        return Entry.anyIn(labels());
    }

    public boolean isSkipped() {
        return needed() == 0 && !isLabelled();
    }

    private int lacking() {
        return othersStand
                ? 0
                : Math.max(0, study.task().labelsPerItem() - current().size());
    }

    private Stream<Entry> withLabelFor(int question) {
        return current().stream().filter(entry -> !Double.isNaN(entry.labels()[question]));
    }

    private static boolean among(Stream<Entry> entries, int places, String annotator) {
        return entries.limit(places).anyMatch(entry -> entry.annotator().equals(annotator));
    }

    private double consensus(int question) {
        double[] counted =
                labelsFor(question).limit(study.task().labelsPerItem()).toArray();
        return needed() > 0 || counted.length == 0
                ? Double.NaN
                : Consensus.of(counted, study.prompts().get(question).aggregation());
    }
}
