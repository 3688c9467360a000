package dev.querent.table.nested;

import dev.querent.table.Cells;
import dev.querent.table.RawRow;
import dev.querent.table.Selection;
import dev.querent.table.TableException;
import dev.querent.table.TableLimits;
import dev.querent.table.UploadWarning;
import dev.querent.table.json.JsonText;
import dev.querent.text.Remedy;
import dev.querent.text.Spaces;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns records into rows: an object's fields become columns such as {@code doc.question}, and a list one cell. */
public final class Flattener {
    private final Records records;
    private final Selection selection;
    private final TableLimits limits;
    private final List<String> names = new ArrayList<>();
    private final Map<String, Integer> positions = new HashMap<>();
    private final Set<String> withLists = new LinkedHashSet<>();
    private final Set<String> withListsOfOne = new LinkedHashSet<>();
    private final Set<String> withObjects = new LinkedHashSet<>();

    /** Learnt at the first nested object, so that a flat file is spared that pass. */
    private @Nullable Shape shape;

    public Flattener(Records records, Selection selection, TableLimits limits) {
        this.records = records;
        this.selection = selection;
        this.limits = limits;
    }

    public void walk(Consumer<RawRow> visitor) throws IOException {
        records.read(new RowMaker(visitor));
    }

    public List<String> names() {
        return names;
    }

    public List<UploadWarning> warnings() {
        var warnings = new ArrayList<UploadWarning>();
        warnOfText(warnings, "lists_as_text", withLists, "Lists are kept as their JSON text in %s.", "0");
        warn(warnings, "lists_unwrapped", withListsOfOne, "A list of one value is read as that value in %s.");
        warnOfText(
                warnings,
                "objects_as_text",
                withObjects,
                "Objects whose keys are data, or too many, are kept as their JSON text in %s.",
                "key");
        return warnings;
    }

    private static void warnOfText(
            List<UploadWarning> warnings, String code, Set<String> columns, String message, String step) {
        if (!columns.isEmpty()) {
            warnings.add(UploadWarning.of(
                    code,
                    message.formatted(Cells.list(columns)),
                    Remedy.of(
                            "extract",
                            "To take a value out, pass its JSON Pointer, as in extract=name:/column/" + step + ".")));
        }
    }

    private static void warn(List<UploadWarning> warnings, String code, Set<String> columns, String message) {
        if (!columns.isEmpty()) {
            warnings.add(new UploadWarning(code, message.formatted(Cells.list(columns))));
        }
    }

    public static TableException tooManyKeys(int maxColumns) {
        return TableException.tooLarge("The objects have more than " + maxColumns + " keys.")
                .mendedByFewerColumns();
    }

    private Shape learnShape() throws IOException {
        Shape learnt = Shape.of(records, selection, limits);
        // A key that was null so far may turn out to hold objects. A column with no name and no content is dropped.
        names.replaceAll(name -> {
            Shape field = learnt.field(name);
            return field != null && field.isOnlyColumns() ? "" : name;
        });
        return learnt;
    }

    private int position(String name) {
        Integer known = positions.get(name);
        if (known != null) {
            return known;
        }
        if (names.size() >= limits.maxColumns()) {
            throw tooManyKeys(limits.maxColumns());
        }
        positions.put(name, names.size());
        names.add(name);
        return names.size() - 1;
    }

    private final class RowMaker implements Records.Visitor {
        private final Consumer<RawRow> visitor;
        private int number;
        private int next;
        private String[] cells = {};
        private boolean[] typed = {};
        private Map<String, Object> roots = Map.of();
        private boolean hasMore;

        RowMaker(Consumer<RawRow> visitor) {
            this.visitor = visitor;
        }

        @Override
        public void begin(int row) {
            number = row;
            next = 0;
            cells = new String[names.size()];
            typed = new boolean[cells.length];
            roots = selection.extractions().isEmpty() ? Map.of() : new HashMap<>();
            hasMore = false;
        }

        @Override
        public void field(String key, @Nullable Object value) throws IOException {
            if (value != null && selection.extractsFrom(key)) {
                roots.put(key, value);
                hasMore = true;
            }
            if (!selection.needs(key)) {
                return;
            }
            // Asked first, as it is far quicker to test for a class than for an interface.
            if (shape == null && Nested.isScalar(value)) {
                set(key, value);
                return;
            }
            if (shape == null && value instanceof Map) {
                shape = learnShape();
            }
            put(key, shape == null ? null : shape.field(key), value);
        }

        @Override
        public void unread() {
            hasMore = true;
        }

        private void put(String name, @Nullable Shape place, @Nullable Object value) {
            if (place != null && place.hasColumns() && value instanceof Map<?, ?> object) {
                object.forEach((key, inner) -> {
                    Shape field = place.field(Spaces.strip((String) key));
                    if (field != null) {
                        put(field.path(), field, inner);
                    }
                });
            } else if (Nested.isScalar(value)) {
                if (place == null || !place.isOnlyColumns()) {
                    set(name, value);
                }
            } else if (value instanceof List) {
                Object content = Nested.unwrapped(value);
                (Nested.isScalar(content) ? withListsOfOne : withLists).add(name);
                set(name, content);
            } else if (value instanceof Map<?, ?> object && object.isEmpty()) {
                set(name, null);
            } else if (selection.keeps(name)) {
                withObjects.add(name);
                set(name, value);
            }
        }

        private void set(String name, @Nullable Object value) {
            // Most rows have their keys in one order, which spares the look-up.
            int position =
                    next < names.size() && !name.isEmpty() && names.get(next).equals(name) ? next : position(name);
            next = position + 1;
            if (position >= cells.length) {
                cells = Arrays.copyOf(cells, position + 1);
                typed = Arrays.copyOf(typed, position + 1);
            }
            if (cells[position] != null) {
                throw JsonText.keyTwice(number, name);
            }
            cells[position] = Nested.cell(value);
            typed[position] = value instanceof Nested.Literal;
        }

        @Override
        public void end() {
            for (int i = 0; i < cells.length; i++) {
                if (cells[i] == null) {
                    cells[i] = "";
                }
            }
            var row = new RawRow(number, cells, typed, roots);
            if (hasMore || row.span() > 0) {
                visitor.accept(row);
            }
        }
    }
}
