package dev.querent.definition;

import dev.querent.definition.items.PoolView;
import dev.querent.problem.Problem;
import dev.querent.stats.data.ColumnProfile;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the columns that a request names, whatever their case, and gives the names that the pool has for them. */
public record ColumnFinder(PoolView pool) {
    private static final int MOST_LISTED = 40;

    public ColumnProfile profile(String field, String name) {
        return pool.column(name)
                .orElseThrow(() -> Problem.invalid(
                        field,
                        "pool " + Problem.quote(pool.id()) + " has no column " + Problem.quote(name)
                                + "; its columns are " + listed()));
    }

    @Nullable
    public String optional(String field, @Nullable String name) {
        return name == null ? null : profile(field, name).name();
    }

    public List<String> all(String field, @Nullable List<String> names) {
        return names == null
                ? List.of()
                : names.stream().map(name -> profile(field, name).name()).toList();
    }

    Map<String, ColumnProfile> byName() {
        var profiles = new LinkedHashMap<String, ColumnProfile>();
        pool.columns().forEach(column -> profiles.put(column.name(), column));
        return profiles;
    }

    private String listed() {
        String names = pool.columns().stream()
                .limit(MOST_LISTED)
                .map(column -> Problem.quote(column.name()))
                .collect(Collectors.joining(", "));
        return pool.columns().isEmpty() ? "only the id" : pool.columns().size() > MOST_LISTED ? names + ", …" : names;
    }
}
