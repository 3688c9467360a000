package dev.querent.jobs;

import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import org.springframework.stereotype.Component;

/** Makes large jobs take turns, so that together they fit the heap. Small ones never wait. */
@Component
public class HeapBudget {
    public static final long BYTES_PER_ITEM = 200;

    private static final long SMALL = 50_000_000;
    private static final long SERVICE_ITSELF = 100_000_000;
    private static final int UNIT = 1 << 10;

    private final long capacity = Math.max(SMALL, Runtime.getRuntime().maxMemory() - SERVICE_ITSELF);
    private final Semaphore room = new Semaphore(units(capacity), true);

    /** In bytes. */
    public long capacity() {
        return capacity;
    }

    /** For work that holds a few numbers for each item. */
    public void run(int poolSize, Runnable work) {
        take(BYTES_PER_ITEM * poolSize, work);
    }

    public void take(long bytes, Runnable work) {
        if (bytes <= SMALL) {
            work.run();
            return;
        }
        int units = units(Math.min(bytes, capacity));
        try {
            room.acquire(units);
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The job was stopped");
        }
        try {
            work.run();
        } finally {
            room.release(units);
        }
    }

    private static int units(long bytes) {
        return (int) Math.min(Integer.MAX_VALUE, bytes / UNIT);
    }
}
