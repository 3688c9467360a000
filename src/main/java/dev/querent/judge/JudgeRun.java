package dev.querent.judge;

import static java.util.Objects.requireNonNullElse;

import dev.querent.definition.items.Item;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Asks about every item that a ledger has no verdict for. A verdict is stored before the next request takes its place, so a
 * crash loses only the requests that were open. At the start, and after any trouble, one request goes alone.
 */
public final class JudgeRun {
    private static final Duration PULSE = Duration.ofMillis(500);
    private static final Duration LONGEST_BACKOFF = Duration.ofMinutes(1);
    private static final int MOST_ATTEMPTS = 3;

    /** With the waits between them, so many faults in a row take about five minutes. */
    private static final int MOST_FAULTS = 10;

    /** So many failures in a row are the prompt's or the model's, and would only waste money. */
    private static final int MOST_FAILURES = 20;

    /** Why a run ended. It may be started again after any of these. */
    public enum Cause {
        ALL_ASKED,
        TOLD_TO_STOP,
        CAPPED,
        FAILED
    }

    public record Ending(Cause cause, @Nullable String reason) {}

    private record Attempt(Item item, int number) {}

    private record Reply(Attempt attempt, Outcome outcome) {}

    private final ChatEndpoint endpoint;
    private final Ledger ledger;
    private final int concurrency;
    private final @Nullable Long tokenCap;
    private final Deque<Item> fresh = new ArrayDeque<>();
    private final Deque<Attempt> again = new ArrayDeque<>();
    private Ledger.Tally tally;
    private Ledger.@Nullable Wait wait;
    private @Nullable Ending ending;
    private int open;
    private boolean smooth;
    private int setbacks;
    private int faults;
    private int failures;

    /** {@code tally} is what the ledger holds already. */
    public JudgeRun(
            ChatEndpoint endpoint, Ledger ledger, Ledger.Tally tally, int concurrency, @Nullable Long tokenCap) {
        this.endpoint = endpoint;
        this.ledger = ledger;
        this.tally = tally;
        this.concurrency = concurrency;
        this.tokenCap = tokenCap;
    }

    /** Whatever ends it, the requests that are open are waited for, as they are paid for. */
    public Ending run() {
        ExecutorService threads = Executors.newCachedThreadPool(work -> {
            var thread = new Thread(work, "judge-request");
            thread.setDaemon(true);
            return thread;
        });
        CompletionService<Reply> replies = new ExecutorCompletionService<>(threads);
        try {
            while (true) {
                for (Attempt next; (next = nextToAsk()) != null; open++) {
                    Attempt attempt = next;
                    Future<Reply> unused = replies.submit(() -> new Reply(attempt, endpoint.ask(attempt.item())));
                }
                if (ending != null && open == 0) {
                    return ending;
                }
                var verdicts = new ArrayList<Verdict>();
                for (Future<Reply> reply = replies.poll(PULSE.toMillis(), TimeUnit.MILLISECONDS);
                        reply != null;
                        reply = replies.poll()) {
                    open--;
                    take(reply.get()).ifPresent(verdicts::add);
                }
                tally = tally.plus(verdicts);
                if (!ledger.store(verdicts, isWaiting() ? wait : null)) {
                    end(Cause.TOLD_TO_STOP, null);
                }
            }
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The judge was stopped");
        } catch (ExecutionException fault) {
            throw new IllegalStateException(fault.getCause());
        } finally {
            threads.shutdownNow();
        }
    }

    private @Nullable Attempt nextToAsk() {
        if (ending != null || isWaiting() || open >= (smooth ? concurrency : 1)) {
            return null;
        }
        if (fresh.isEmpty()) {
            fresh.addAll(ledger.unasked());
        }
        boolean none = fresh.isEmpty() && again.isEmpty();
        if (none
                || (tokenCap != null
                        && tally.tokens() + (open + 1.0) * tally.tokens() / Math.max(1, tally.done()) > tokenCap)) {
            if (open == 0) {
                end(
                        none ? Cause.ALL_ASKED : Cause.CAPPED,
                        none ? null : "It has reached its cap of " + tokenCap + " tokens. Raise the cap to go on.");
            }
            return null;
        }
        // While a server is down, each try takes another item, so that none uses up its attempts.
        return again.isEmpty() || (faults > 0 && !fresh.isEmpty()) ? new Attempt(fresh.remove(), 1) : again.remove();
    }

    private Optional<Verdict> take(Reply reply) {
        Attempt attempt = reply.attempt();
        if (reply.outcome() instanceof Outcome.Settled settled) {
            if (!isWaiting()) {
                smooth = true;
                setbacks = 0;
            }
            faults = 0;
            failures = settled.verdict().failure() == null ? 0 : failures + 1;
            if (failures >= MOST_FAILURES && 2 * (tally.failed() + 1) > tally.done()) {
                end(
                        Cause.FAILED,
                        MOST_FAILURES + " items in a row have failed. The last: "
                                + settled.verdict().failure());
            }
            return Optional.of(settled.verdict());
        } else if (reply.outcome() instanceof Outcome.Throttled throttled) {
            backOff(throttled.reason(), throttled.asked());
            again.add(attempt);
        } else if (reply.outcome() instanceof Outcome.Fault fault) {
            faults += isWaiting() ? 0 : 1;
            backOff(fault.reason(), fault.asked());
            if (faults >= (tally.done() == 0 ? MOST_ATTEMPTS : MOST_FAULTS)) {
                end(Cause.FAILED, fault.reason());
            } else if (attempt.number() == MOST_ATTEMPTS) {
                return Optional.of(Verdict.failed(attempt.item(), fault.reason()));
            }
            again.add(new Attempt(attempt.item(), attempt.number() + 1));
        } else if (reply.outcome() instanceof Outcome.Fatal fatal) {
            end(Cause.FAILED, fatal.reason());
        }
        return Optional.empty();
    }

    /** Requests that were open together count as one setback. */
    private void backOff(String reason, Duration asked) {
        setbacks += isWaiting() ? 0 : 1;
        smooth = false;
        Duration own = Collections.min(List.of(LONGEST_BACKOFF, PULSE.multipliedBy(1L << Math.min(setbacks - 1, 10))));
        Instant until = Instant.now().plus(asked.isZero() ? own : asked);
        if (wait == null || until.isAfter(wait.until())) {
            wait = new Ledger.Wait(until, reason);
        }
    }

    private boolean isWaiting() {
        return wait != null && Instant.now().isBefore(wait.until());
    }

    private void end(Cause cause, @Nullable String reason) {
        ending = requireNonNullElse(ending, new Ending(cause, reason));
    }
}
