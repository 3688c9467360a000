package dev.querent.labelling;

import dev.querent.study.Study;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where an item stands, from its entries in the order of their arrival.
 *
 * <p>Each annotator has one current answer. The item is answered once {@code labelsPerItem} annotators have one, skips
 * included. Each question's label is then made of the first {@code labelsPerItem} labels, so a later label takes the place of a skip.
 * With none for any question, the item is skipped. An overrule stands above all of that.
 */
final class ItemAnswers {
    private final Study study;
    private final Map<String, Entry> current = new LinkedHashMap<>();
    private @Nullable Entry overrule;

    ItemAnswers(Study study) {
        this.study = study;
    }

    ItemAnswers copy() {
        var copy = new ItemAnswers(study);
        copy.current.putAll(current);
        copy.overrule = overrule;
        return copy;
    }

    void apply(Entry entry) {
        switch (entry.kind()) {
            case LABEL, SKIP -> {
                Entry earlier = current.get(entry.annotator());
                // A correction keeps its turn. A label after a skip comes behind the labels that arrived meanwhile.
                if (earlier != null && !earlier.hasLabel()) {
                    current.remove(entry.annotator());
                }
                current.put(entry.annotator(), entry);
            }
            case WITHDRAW -> current.remove(entry.annotator());
            case OVERRULE -> overrule = entry;
            case LIFT -> overrule = null;
        }
    }

    /** Whether this entry would leave everything as it is. */
    boolean repeats(Entry entry) {
        return switch (entry.kind()) {
            case LABEL, SKIP -> entry.repeats(of(entry.annotator()));
            case WITHDRAW -> of(entry.annotator()) == null;
            case OVERRULE -> entry.repeats(overrule);
            case LIFT -> overrule == null;
        };
    }

    @Nullable
    Entry of(String annotator) {
        return current.get(annotator);
    }

    Collection<Entry> current() {
        return current.values();
    }

    /** How many more annotators must answer. */
    int needed() {
        return overrule != null ? 0 : Math.max(0, study.task().labelsPerItem() - current.size());
    }

    /** Each question's; NaN while answers are needed, and where it was skipped. */
    double[] labels() {
        return overrule != null
                ? overrule.labels()
                : IntStream.range(0, study.prompts().size())
                        .mapToDouble(this::consensus)
                        .toArray();
    }

    /** The annotators' current labels for a question, in the order in which they count. */
    DoubleStream labelsFor(int question) {
        return current.values().stream()
                .mapToDouble(entry -> entry.labels()[question])
                .filter(label -> !Double.isNaN(label));
    }

    private double consensus(int question) {
        double[] counted =
                labelsFor(question).limit(study.task().labelsPerItem()).toArray();
        return needed() > 0 || counted.length == 0
                ? Double.NaN
                : Consensus.of(counted, study.prompts().get(question).aggregation());
    }

    boolean isLabelled() {
        return Entry.anyIn(labels());
    }

    boolean isSkipped() {
        return needed() == 0 && !isLabelled();
    }
}
