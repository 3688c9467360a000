package dev.querent.platform;

import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import org.springframework.stereotype.Component;

/** Makes jobs on large pools take turns, so that together they fit the heap. Small ones never wait. */
@Component
public class HeapBudget {
    private static final long BYTES_PER_ITEM = 200;
    private static final int SMALL_POOL = 250_000;

    private final int capacity =
            (int) Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() / BYTES_PER_ITEM);
    private final Semaphore room = new Semaphore(capacity, true);

    public void run(int poolSize, Runnable work) {
        if (poolSize <= SMALL_POOL) {
            work.run();
            return;
        }
        int items = Math.min(poolSize, capacity);
        try {
            room.acquire(items);
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The service is stopping");
        }
        try {
            work.run();
        } finally {
            room.release(items);
        }
    }
}
