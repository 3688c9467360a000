package dev.querent.stats.design;

/** Keeps the rows with the smallest keys in a bounded heap, so that a pool is never sorted. */
public final class SmallestKeys {
    public record Sorted(int[] rows, double[] keys) {}

    private final double[] keys;
    private final int[] rows;
    private int size;

    public SmallestKeys(int capacity) {
        keys = new double[capacity];
        rows = new int[capacity];
    }

    public void offer(int row, double key) {
        if (size < keys.length) {
            int child = size++;
            while (child > 0 && keys[(child - 1) / 2] < key) {
                move((child - 1) / 2, child);
                child = (child - 1) / 2;
            }
            keys[child] = key;
            rows[child] = row;
        } else if (size > 0 && key < keys[0]) {
            replaceLargest(row, key);
        }
    }

    /** Empties the heap, smallest key first. */
    public Sorted drain() {
        Sorted sorted = new Sorted(new int[size], new double[size]);
        while (size > 0) {
            size--;
            sorted.rows()[size] = rows[0];
            sorted.keys()[size] = keys[0];
            replaceLargest(rows[size], keys[size]);
        }
        return sorted;
    }

    private void replaceLargest(int row, double key) {
        int parent = 0;
        for (int child = 1; child < size; child = 2 * parent + 1) {
            int larger = child + 1 < size && keys[child + 1] > keys[child] ? child + 1 : child;
            if (keys[larger] <= key) {
                break;
            }
            move(larger, parent);
            parent = larger;
        }
        keys[parent] = key;
        rows[parent] = row;
    }

    private void move(int from, int to) {
        keys[to] = keys[from];
        rows[to] = rows[from];
    }
}
