package dev.querent.table;

import static java.util.Objects.requireNonNullElse;

import dev.querent.table.json.Extraction;
import dev.querent.text.Spaces;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the user wants of a file: the parameters {@code columns}, {@code where} and {@code extract}. */
public final class Selection {
    private final @Nullable List<String> kept;
    private final Map<String, List<String>> conditions = new LinkedHashMap<>();
    private final List<Extraction> extractions = new ArrayList<>();
    private final List<String> needed = new ArrayList<>();

    Selection(ReadOptions options) {
        for (String condition : requireNonNullElse(options.where(), List.<String>of())) {
            int colon = condition.indexOf(':');
            if (colon < 1) {
                throw TableException.invalid("where is '" + Cells.abbreviate(condition)
                        + "'. Pass a column and its value, as in where=split:test.");
            }
            conditions
                    .computeIfAbsent(Spaces.strip(condition.substring(0, colon)), column -> new ArrayList<>())
                    .add(Spaces.strip(condition.substring(colon + 1)));
        }
        requireNonNullElse(options.extract(), List.<String>of()).forEach(text -> extractions.add(Extraction.of(text)));
        List<String> columns = options.columns();
        kept = columns == null || columns.isEmpty()
                ? null
                : columns.stream().map(ColumnNames::key).toList();
        needed.addAll(requireNonNullElse(kept, List.of()));
        conditions.keySet().forEach(column -> needed.add(ColumnNames.key(column)));
    }

    /** For each column, the values of which a row must have one. */
    Map<String, List<String>> conditions() {
        return conditions;
    }

    public List<Extraction> extractions() {
        return extractions;
    }

    /** Naming an object keeps all its columns. */
    public boolean keeps(String column) {
        if (kept == null) {
            return true;
        }
        String key = ColumnNames.key(column);
        return kept.stream().anyMatch(name -> isWithin(key, name));
    }

    /** Whether a column is kept or tested, or one within it is. A nameless one may be asked for by its position. */
    public boolean needs(String path) {
        if (kept == null || path.isEmpty()) {
            return true;
        }
        String key = ColumnNames.key(path);
        return needed.stream().anyMatch(name -> isWithin(key, name) || isWithin(name, key));
    }

    public boolean extractsFrom(String key) {
        return !extractions.isEmpty()
                && extractions.stream().anyMatch(extraction -> extraction.root().equals(key));
    }

    /** Whether a field of a row has to be read at all. */
    public boolean reads(String key) {
        return needs(key) || extractsFrom(key);
    }

    static boolean isWithin(String inner, String outer) {
        return inner.startsWith(outer) && (inner.length() == outer.length() || inner.charAt(outer.length()) == '.');
    }
}
