package dev.querent.stats.data;

import java.util.Map;
import java.util.Set;

/** A pool with some columns that were worked out from it, and that stand in front of its own. */
public final class Overlay implements Frame {
    private final Frame pool;
    private final Set<String> names;
    private final Frame added;

    public Overlay(Frame pool, Map<String, ArrayFrame.Cells> columns) {
        this.pool = pool;
        names = columns.keySet();
        added = new ArrayFrame(new long[0], columns);
    }

    @Override
    public int size() {
        return pool.size();
    }

    @Override
    public long[] idHashes() {
        return pool.idHashes();
    }

    @Override
    public ColumnProfile profile(String column) {
        return holder(column).profile(column);
    }

    @Override
    public double[] numbers(String column, int from, int to) {
        return holder(column).numbers(column, from, to);
    }

    @Override
    public Words words(String column) {
        return holder(column).words(column);
    }

    private Frame holder(String column) {
        return names.contains(column) ? added : pool;
    }

    @Override
    public Texts texts(String column, int from, int to, boolean embedded) {
        return pool.texts(column, from, to, embedded);
    }
}
