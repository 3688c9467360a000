package dev.querent.monitor;

import dev.querent.database.StoredJson;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import org.jspecify.annotations.Nullable;

/**
 * A monitor's own row.
 *
 * @param revision raised by each change of the definition
 * @param secret the judge's key, sealed
 * @param positions how many batches it has ever had
 */
record Monitor(
        long key,
        String id,
        MonitorDefinition definition,
        int revision,
        @Nullable String secret,
        int positions,
        @Nullable String description,
        String createdBy,
        Instant createdAt) {

    static Monitor read(ResultSet row, int number) throws SQLException {
        return new Monitor(
                row.getLong("monitor_key"),
                row.getString("id"),
                StoredJson.read(row.getString("definition"), MonitorDefinition.class),
                row.getInt("revision"),
                row.getString("secret"),
                row.getInt("positions"),
                row.getString("description"),
                row.getString("created_by"),
                row.getObject("created_at", OffsetDateTime.class).toInstant());
    }
}
