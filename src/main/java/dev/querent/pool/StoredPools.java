package dev.querent.pool;

import dev.querent.definition.items.Item;
import dev.querent.definition.items.PoolSource;
import dev.querent.definition.items.PoolView;
import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.data.Frame;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.springframework.stereotype.Service;

/** The database's pools, for the checks and the backtests that the service shares with the command line. */
@Service
class StoredPools implements PoolSource {
    private final Pools pools;
    private final PoolItems items;
    private final PoolFrames frames;

    StoredPools(Pools pools, PoolItems items, PoolFrames frames) {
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
    public Frame load(PoolView pool, List<String> columns) {
        return ArrayFrame.copyOf(frames.open(pool.key(), pool.size(), pool.columns(), columns), columns);
    }
}
