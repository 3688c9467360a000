package dev.querent.database;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.querent.problem.Problem;
import dev.querent.problem.ProblemType;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Has the tasks that wait under one key done together, in one trip to the database. Whoever is first in line does the
 * work of all that have gathered, so there is no thread of its own, and a lone task does not wait. Work on a task always
 * begins after it was submitted.
 */
public final class Combiner<K, T> {
    private static final int MOST_AT_ONCE = 256;

    private final Work<T> work;
    private final Cache<K, Line> lines = Caffeine.newBuilder().weakValues().build();

    public interface Work<T> {
        /**
         * Leaves each task's outcome in the task. What it throws is thrown to all of their callers.
         *
         * @param gather gives the waiting tasks, {@code first} among them; the later it is called, the more there are
         */
        void run(T first, Supplier<List<T>> gather);
    }

    private enum State {
        WAITING,
        LEADING,
        TAKEN,
        DONE
    }

    public Combiner(Work<T> work) {
        this.work = work;
    }

    /** Returns when the task is done. */
    public void submit(K key, T task) {
        requireNonNull(lines.get(key, unused -> new Line())).pass(new Place(task));
    }

    private final class Place {
        final T task;
        final Thread thread = Thread.currentThread();
        volatile State state = State.WAITING;

        @Nullable
        RuntimeException failure;

        Place(T task) {
            this.task = task;
        }

        void wake(State next) {
            state = next;
            if (!thread.equals(Thread.currentThread())) {
                LockSupport.unpark(thread);
            }
        }
    }

    private final class Line {
        private final Deque<Place> waiting = new ArrayDeque<>();
        private boolean led;

        void pass(Place place) {
            long deadline = System.nanoTime() + QueueTimeout.behind(join(place)).toNanos();
            boolean interrupted = false;
            try {
                while (place.state == State.WAITING || place.state == State.TAKEN) {
                    long left = deadline - System.nanoTime();
                    if ((left <= 0 || interrupted) && leave(place)) {
                        throw new Problem(
                                ProblemType.UNAVAILABLE,
                                "Earlier requests are still waiting, and nothing was stored. Send the same request again.");
                    }
                    if (place.state == State.WAITING || place.state == State.TAKEN) {
                        LockSupport.parkNanos(left > 0 ? left : Long.MAX_VALUE);
                    }
                    interrupted |= Thread.interrupted();
                }
                if (place.state == State.LEADING) {
                    lead(place);
                }
            } finally {
                if (interrupted) {
                    Thread.currentThread().interrupt();
                }
            }
            if (place.failure != null) {
                throw place.failure;
            }
        }

        /** Gives the number of those ahead. */
        private synchronized int join(Place place) {
            waiting.add(place);
            if (!led) {
                led = true;
                place.state = State.LEADING;
            }
            return waiting.size() - 1;
        }

        private synchronized boolean leave(Place place) {
            return place.state == State.WAITING && waiting.remove(place);
        }

        private void lead(Place leader) {
            var taken = new ArrayList<Place>();
            RuntimeException failure = null;
            try {
                work.run(leader.task, () -> take(taken));
            } catch (RuntimeException thrown) {
                failure = thrown;
            } catch (Error thrown) {
                failure = new IllegalStateException(thrown);
            } finally {
                take(taken);
                handOver();
                for (Place place : taken) {
                    place.failure = failure;
                    place.wake(State.DONE);
                }
            }
        }

        private synchronized List<T> take(List<Place> taken) {
            for (boolean first = taken.isEmpty(); first && !waiting.isEmpty() && taken.size() < MOST_AT_ONCE; ) {
                Place place = waiting.remove();
                place.state = State.TAKEN;
                taken.add(place);
            }
            return taken.stream().map(place -> place.task).toList();
        }

        private synchronized void handOver() {
            Place next = waiting.peek();
            led = next != null;
            if (next != null) {
                next.wake(State.LEADING);
            }
        }
    }
}
