package dev.querent.table.json;

import dev.querent.table.Cells;
import dev.querent.table.RawRow;
import dev.querent.table.Source;
import dev.querent.table.TableException;
import dev.querent.table.TableLimits;
import dev.querent.table.UploadWarning;
import dev.querent.table.nested.Nested;
import dev.querent.text.Remedy;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A source with the columns of {@code extract}. They follow those of the first row, or take the place of a namesake. */
public final class ExtractingSource implements Source {
    private final Source source;
    private final List<Extraction> extractions;
    private final JsonText json;

    /** For each column, its position in the source, or the complement of its extraction's. */
    private final List<Integer> origins = new ArrayList<>();

    private final List<String> names = new ArrayList<>();
    private final List<String> replaced = new ArrayList<>();
    private final int[] found;
    private int known;
    private int rows;

    public ExtractingSource(Source source, List<Extraction> extractions, TableLimits limits) {
        this.source = source;
        this.extractions = extractions;
        this.json = new JsonText(limits);
        this.found = new int[extractions.size()];
    }

    @Override
    public void walk(Consumer<RawRow> visitor) throws IOException {
        rows = 0;
        Arrays.fill(found, 0);
        source.walk(row -> visitor.accept(extended(row)));
        origins.forEach(this::refresh);
        for (int i = 0; i < found.length; i++) {
            if (rows > 0 && found[i] == 0) {
                Extraction extraction = extractions.get(i);
                throw TableException.invalid(
                                "extract: no row has a value at '%s'. "
                                                .formatted(Cells.abbreviate(
                                                        extraction.pointer().toString()))
                                        + "Write each key as the file does, with a slash before it, and count a list's values from 0.")
                        .mendedBy(
                                "nothing_to_extract",
                                Remedy.of("extract", "dryRun=true without extract shows the columns."));
            }
        }
    }

    /** The source may have taken a name back. */
    private void refresh(int origin) {
        if (origin >= 0) {
            names.set(origins.indexOf(origin), source.names().get(origin));
        }
    }

    private RawRow extended(RawRow row) {
        rows++;
        addNewColumns();
        var cells = new String[origins.size()];
        var typed = new boolean[cells.length];
        for (int i = 0; i < cells.length; i++) {
            int origin = origins.get(i);
            if (origin >= 0) {
                cells[i] = row.cell(origin);
                typed[i] = origin < row.cells().length && row.isTyped(origin);
            } else {
                Object value = extract(extractions.get(~origin), row);
                found[~origin] += value == null ? 0 : 1;
                cells[i] = Nested.cell(value);
                typed[i] = value instanceof Nested.Literal;
            }
        }
        return new RawRow(row.number(), cells, typed);
    }

    private @Nullable Object extract(Extraction extraction, RawRow row) {
        Object root = row.roots().get(extraction.root());
        if (root == null) {
            int column = source.names().indexOf(extraction.root());
            String cell = row.cell(column);
            root = cell.isEmpty() ? null : row.isTyped(column) ? new Nested.Literal(cell) : cell;
        }
        return extraction.follow(root, json);
    }

    private void addNewColumns() {
        boolean first = origins.isEmpty();
        for (; known < source.names().size(); known++) {
            String name = source.names().get(known);
            int namesake = extractions.stream().map(Extraction::name).toList().indexOf(name);
            if (namesake >= 0) {
                replaced.add(name);
            }
            add(namesake < 0 ? known : ~namesake, name);
        }
        for (int i = 0; first && i < extractions.size(); i++) {
            add(~i, extractions.get(i).name());
        }
    }

    private void add(int origin, String name) {
        if (origin >= 0 || !origins.contains(origin)) {
            origins.add(origin);
            names.add(name);
        }
    }

    @Override
    public List<String> names() {
        return names;
    }

    @Override
    public Layout layout() {
        return source.layout();
    }

    @Override
    public List<UploadWarning> warnings() {
        var warnings = new ArrayList<>(source.warnings());
        if (!replaced.isEmpty()) {
            warnings.add(new UploadWarning(
                    "columns_replaced", "extract has replaced the file's own " + Cells.list(replaced) + "."));
        }
        for (int i = 0; i < found.length; i++) {
            if (found[i] < rows) {
                warnings.add(new UploadWarning(
                        "nothing_extracted",
                        "'%s' is blank in %s of %s, which have nothing at its pointer."
                                .formatted(extractions.get(i).name(), rows - found[i], Cells.count(rows, "row"))));
            }
        }
        return warnings;
    }
}
