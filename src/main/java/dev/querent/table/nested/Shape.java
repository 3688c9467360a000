package dev.querent.table.nested;

import dev.querent.table.Selection;
import dev.querent.table.TableLimits;
import dev.querent.text.Spaces;
import java.io.IOException;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which of a file's objects have fields, and so become columns. The others have keys that are data, such as tokens or
 * annotators' names, and stay whole. It is learnt from the whole file, in memory that the limit on columns bounds.
 */
final class Shape {
    private static final int MAX_FIELDS = 256;
    private static final int MAX_NESTED_COLUMNS = 500;
    private static final int MAX_KEY_LENGTH = 100;

    /** Past this many keys, an object that has on average under a fifth of them is taken to be keyed by data. */
    private static final int FEW_KEYS = 20;

    private static final int SPARSE = 5;

    private final String path;
    private final Map<String, Shape> fields = new LinkedHashMap<>();
    private long objects;
    private long filledFields;
    private boolean holdsOtherValues;
    private boolean whole;

    private Shape(String path) {
        this.path = path;
    }

    static Shape of(Records records, Selection selection, TableLimits limits) throws IOException {
        var learner = new Learner(selection, limits.maxColumns());
        records.read(learner);
        learner.root.fields.values().forEach(Shape::keepSparseObjectsWhole);
        learner.fit();
        return learner.root;
    }

    /** Null for a field that is not needed. */
    @Nullable
    Shape field(String key) {
        return fields.get(key);
    }

    /** The column's name, such as {@code doc.question}. */
    String path() {
        return path;
    }

    boolean hasColumns() {
        return !fields.isEmpty();
    }

    /** Whether all that it holds is in its fields, so that it needs no column of its own. */
    boolean isOnlyColumns() {
        return hasColumns() && !holdsOtherValues;
    }

    private void keepSparseObjectsWhole() {
        if (fields.size() > FEW_KEYS && fields.size() * objects > SPARSE * filledFields) {
            keepWhole();
        }
        fields.values().forEach(Shape::keepSparseObjectsWhole);
    }

    private void keepWhole() {
        whole = true;
        fields.clear();
    }

    private Stream<Shape> descendants() {
        return fields.values().stream().flatMap(field -> Stream.concat(Stream.of(field), field.descendants()));
    }

    private static final class Learner implements Records.Visitor {
        final Shape root = new Shape("");
        private final Selection selection;
        private final int maxColumns;
        private int addedSinceFit;

        Learner(Selection selection, int maxColumns) {
            this.selection = selection;
            this.maxColumns = maxColumns;
        }

        @Override
        public void field(String key, @Nullable Object value) {
            learn(root.fields.computeIfAbsent(key, Shape::new), value);
            if (root.fields.size() > maxColumns) {
                throw Flattener.tooManyKeys(maxColumns);
            }
            if (addedSinceFit > MAX_NESTED_COLUMNS) {
                fit();
            }
        }

        private void learn(Shape shape, @Nullable Object value) {
            if (!(value instanceof Map<?, ?> object)) {
                shape.holdsOtherValues |= value != null;
                return;
            }
            shape.objects++;
            for (Map.Entry<?, ?> entry : object.entrySet()) {
                String key = Spaces.strip((String) entry.getKey());
                Shape field = shape.fields.containsKey(key) ? shape.fields.get(key) : add(shape, key);
                if (field != null) {
                    shape.filledFields += entry.getValue() == null ? 0 : 1;
                    learn(field, entry.getValue());
                }
            }
        }

        private @Nullable Shape add(Shape shape, String key) {
            if (shape.whole || !selection.needs(shape.path + "." + key)) {
                return null;
            }
            if (shape.fields.size() == MAX_FIELDS || key.length() > MAX_KEY_LENGTH || key.indexOf(0) >= 0) {
                shape.keepWhole();
                return null;
            }
            addedSinceFit++;
            var field = new Shape(shape.path + "." + key);
            shape.fields.put(key, field);
            return field;
        }

        /** Keeps the widest objects whole until the rest fit. */
        void fit() {
            addedSinceFit = 0;
            long room = Math.min(maxColumns, root.fields.size() + MAX_NESTED_COLUMNS);
            while (root.descendants().filter(shape -> !shape.isOnlyColumns()).count() > room) {
                root.descendants()
                        .max(Comparator.comparingInt(shape -> shape.fields.size()))
                        .orElseThrow()
                        .keepWhole();
            }
        }
    }
}
