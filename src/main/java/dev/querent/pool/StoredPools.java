package dev.querent.pool;

import dev.querent.definition.items.Item;
import dev.querent.definition.items.PoolSource;
import dev.querent.definition.items.PoolView;
import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.data.Texts;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.stereotype.Service;

/** The database's pools, for the checks and the backtests that the service shares with the command line. */
@Service
class StoredPools implements PoolSource {
    private final Pools pools;
    private final PoolItems items;
    private final PoolFrames frames;
    private final JudgedColumns judged;

    StoredPools(Pools pools, PoolItems items, PoolFrames frames, JudgedColumns judged) {
        this.judged = judged;
        this.pools = pools;
        this.items = items;
        this.frames = frames;
    }

    @Override
    public Optional<PoolView> find(String id) {
        return pools.find(id);
    }

    @Override
    public List<Item> items(PoolView pool, int[] rows) {
        return items.at(pool.key(), Arrays.copyOf(rows, items.fitting(pool.key(), rows)));
    }

    @Override
    public Optional<String> firstNegative(PoolView pool, String column) {
        return items.firstNegative(pool.key(), column);
    }

    @Override
    public ArrayFrame load(PoolView pool, List<String> columns) {
        return ArrayFrame.copyOf(frames.open(pool.key(), pool.size(), pool.columns(), columns), columns);
    }

    @Override
    public Texts texts(PoolView pool, String column, boolean embedded) {
        return frames.open(pool.key(), pool.size(), pool.columns(), List.of()).texts(column, 0, pool.size(), embedded);
    }

    @Override
    public Map<String, List<String>> judgedColumns(PoolView pool) {
        return judged.of(pool.key());
    }
}
