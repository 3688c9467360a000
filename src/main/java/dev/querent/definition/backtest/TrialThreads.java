package dev.querent.definition.backtest;

import static java.util.Objects.requireNonNull;

import dev.querent.stats.Scorecard;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs trials on threads of their own, which hold no database connection, and hands their results over in order. */
public final class TrialThreads implements AutoCloseable {
    private static final Duration PULSE = Duration.ofMillis(300);
    private static final int QUEUED_FOR_A_THREAD = 4;

    private final ExecutorService executor;
    private final int threads;
    private final Executor turns;

    @SuppressWarnings("ThreadPriorityCheck") // Only a hint: nothing depends on it.
    public TrialThreads(int threads, Executor turns) {
        this.threads = threads;
        this.turns = turns;
        executor = Executors.newFixedThreadPool(threads, work -> {
            Thread thread = new Thread(work, "backtest-trial");
            thread.setDaemon(true);
            thread.setPriority(Thread.MIN_PRIORITY);
            return thread;
        });
    }

    /**
     * Runs the trials numbered from 0.
     *
     * @param wanted is told the share that is done, a few times a second, and answers whether to go on
     * @return false if it answered no
     */
    public boolean run(
            int count, IntFunction<Scorecard.Entry> trial, Consumer<Scorecard.Entry> results, DoublePredicate wanted) {
        Deque<Future<Scorecard.Entry>> running = new ArrayDeque<>();
        long nextPulse = System.nanoTime();
        for (int done = 0; done < count; ) {
            while (done + running.size() < count && running.size() < QUEUED_FOR_A_THREAD * threads) {
                int number = done + running.size();
                running.add(executor.submit(() -> inTurn(() -> trial.apply(number))));
            }
            if (System.nanoTime() - nextPulse >= 0) {
                if (!wanted.test(done / (double) count)) {
                    return false;
                }
                nextPulse = System.nanoTime() + PULSE.toNanos();
            }
            Scorecard.Entry estimate = poll(running.element());
            if (estimate != null) {
                running.remove();
                results.accept(estimate);
                done++;
            }
        }
        return true;
    }

    @Override
    public void close() {
        executor.shutdownNow();
    }

    /** Each trial takes its own turn at the heap, so that a live study's planning waits for one trial at most. */
    private Scorecard.Entry inTurn(Supplier<Scorecard.Entry> trial) {
        AtomicReference<Scorecard.Entry> estimate = new AtomicReference<>();
        turns.execute(() -> estimate.set(trial.get()));
        return requireNonNull(estimate.get());
    }

    private static Scorecard.@Nullable Entry poll(Future<Scorecard.Entry> trial) {
        try {
            return trial.get(PULSE.toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException stillRunning) {
            return null;
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The service is stopping");
        } catch (ExecutionException failed) {
            if (failed.getCause() instanceof Error error) {
                throw error;
            }
            throw failed.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(failed);
        }
    }
}
