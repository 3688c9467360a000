package dev.querent.pool;

import dev.querent.database.StoredJson;
import dev.querent.definition.items.ColumnTally;
import dev.querent.definition.items.PoolView;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A pool's own row. */
@Entity
public class Pool {
    @jakarta.persistence.Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private long poolKey;

    @Column(updatable = false)
    private String id;

    private String idColumn;
    private String @Nullable [] idColumns;
    private int size;

    @SuppressWarnings("UnusedVariable") // Read by SQL, beside the items.
    private String[] columnNames;

    @SuppressWarnings("UnusedVariable")
    private String[] numberColumns;

    private String tallies;

    Pool() {}

    void grow(int added, List<ColumnTally> columns) {
        size += added;
        columnNames = columns.stream().map(ColumnTally::name).toArray(String[]::new);
        numberColumns = columns.stream()
                .filter(ColumnTally::numeric)
                .map(ColumnTally::name)
                .toArray(String[]::new);
        tallies = StoredJson.write(columns);
    }

    long key() {
        return poolKey;
    }

    String id() {
        return id;
    }

    List<String> idColumns() {
        return idColumns == null ? List.of(idColumn) : List.of(idColumns);
    }

    int size() {
        return size;
    }

    List<ColumnTally> tallies() {
        return StoredJson.readList(tallies, ColumnTally.class);
    }

    PoolView view() {
        return new PoolView(
                poolKey,
                id,
                idColumn,
                size,
                tallies().stream().map(ColumnTally::profile).toList());
    }

    PoolDescription summary() {
        return new PoolDescription(
                id, idColumn, idColumns == null ? null : idColumns(), size, PoolDescription.PoolColumn.of(tallies()));
    }
}
