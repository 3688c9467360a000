package dev.querent.pool;

import dev.querent.stats.data.ColumnProfile;
import dev.querent.stats.data.Frame;
import java.util.Collection;
import java.util.List;
import javax.sql.DataSource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.stereotype.Service;

/** Opens a pool's columns for work on all of its items. That work grows with the pool, so it belongs in a job. */
@Service
public class PoolFrames {
    private final JdbcTemplate database;
    private final PackedTexts texts;

    PoolFrames(DataSource dataSource, PackedTexts texts) {
        this.texts = texts;
        // Another DataSource to Spring, so it joins no caller's transaction: what is packed stays, and locks nothing.
        this.database = new JdbcTemplate(new DelegatingDataSource(dataSource));
    }

    /**
     * The first {@code size} items. Nothing is read until it is asked for.
     *
     * @param wanted the columns that are likely to be read, which are packed together in one scan at the first use
     */
    public Frame open(long poolKey, int size, List<ColumnProfile> columns, Collection<String> wanted) {
        return new PackedFrame(new PackedColumns(database, poolKey, size), texts, columns, wanted);
    }
}
