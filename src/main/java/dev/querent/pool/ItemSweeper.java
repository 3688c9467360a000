package dev.querent.pool;

import dev.querent.jobs.JobHandler;
import java.util.concurrent.CancellationException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Removes the items of a deleted pool, which may be millions, a batch at a time. */
@Component
class ItemSweeper implements JobHandler {
    static final String KIND = "sweep-pool";

    private static final Logger log = LoggerFactory.getLogger(ItemSweeper.class);
    private static final int BATCH = 100_000;

    private final JdbcClient sql;

    ItemSweeper(JdbcClient sql) {
        this.sql = sql;
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public void run(String subject) {
        long poolKey = Long.parseLong(subject);
        int size = sql.sql("select coalesce(max(row), -1) + 1 from item where pool_key = ?")
                .param(poolKey)
                .query(Integer.class)
                .single();
        for (int left = size; left > 0; left -= BATCH) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
            sql.sql("delete from item where pool_key = ? and row >= ? and row < ?")
                    .params(poolKey, left - BATCH, left)
                    .update();
        }
    }

    @Override
    public void giveUp(String subject, Throwable failure) {
        log.warn("The items of deleted pool {} still take up space", subject);
    }
}
