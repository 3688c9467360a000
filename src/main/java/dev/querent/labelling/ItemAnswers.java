package dev.querent.labelling;

import dev.querent.study.Task;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where an item stands, from its entries in the order of their arrival.
 *
 * <p>Each annotator has one current answer. The item is answered once {@code labelsPerItem} annotators have one, skips
 * included. Its label is then made of the first {@code labelsPerItem} labels, so a later label takes the place of a skip.
 * With none, the item is skipped. An overrule stands above all of that.
 */
final class ItemAnswers {
    private final Task task;
    private final Map<String, Entry> current = new LinkedHashMap<>();
    private @Nullable Entry overrule;

    ItemAnswers(Task task) {
        this.task = task;
    }

    ItemAnswers copy() {
        var copy = new ItemAnswers(task);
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
        return overrule != null ? 0 : Math.max(0, task.labelsPerItem() - current.size());
    }

    /** NaN while answers are needed, and for a skipped item. */
    double label() {
        if (overrule != null) {
            return overrule.value();
        }
        double[] counted = current.values().stream()
                .filter(Entry::hasLabel)
                .limit(task.labelsPerItem())
                .mapToDouble(Entry::value)
                .toArray();
        return needed() > 0 || counted.length == 0 ? Double.NaN : Consensus.of(counted, task.aggregation());
    }

    boolean isLabelled() {
        return !Double.isNaN(label());
    }

    boolean isSkipped() {
        return needed() == 0 && !isLabelled();
    }
}
