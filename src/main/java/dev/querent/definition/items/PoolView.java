package dev.querent.definition.items;

import dev.querent.stats.data.ColumnProfile;
import dev.querent.table.ColumnNames;
import java.util.List;
import java.util.Optional;

/**
 * A pool as it stands.
 *
 * @param columns all but the id column
 */
public record PoolView(long key, String id, String idColumn, int size, List<ColumnProfile> columns) {
    /** A column by its name, whatever the case, spaces and underscores; the profile has the name as it is stored. */
    public Optional<ColumnProfile> column(String name) {
        int index =
                ColumnNames.indexOf(columns.stream().map(ColumnProfile::name).toList(), name);
        return index < 0 ? Optional.empty() : Optional.of(columns.get(index));
    }

    public PoolView with(int otherSize, List<ColumnProfile> otherColumns) {
        return new PoolView(key, id, idColumn, otherSize, otherColumns);
    }
}
