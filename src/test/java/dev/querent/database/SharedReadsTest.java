package dev.querent.database;

import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.support.RemoteStudy;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SharedReadsTest {
    @Test
    void thoseWhoAskDuringAComputationShareTheNext() throws InterruptedException {
        var reads = new SharedReads<String, Integer>();
        var computations = new AtomicInteger();
        var gate = new CompletableFuture<Void>();
        var answers = new ConcurrentLinkedQueue<Integer>();
        List<Thread> readers = Stream.generate(() -> new Thread(() -> answers.add(reads.read("same", () -> {
                    int number = computations.incrementAndGet();
                    gate.join();
                    return number;
                }))))
                .limit(6)
                .toList();

        readers.get(0).start();
        RemoteStudy.until(computations::get, begun -> begun == 1);
        for (Thread late : readers.subList(1, 6)) {
            late.start();
            RemoteStudy.until(late::getState, state -> state == Thread.State.TIMED_WAITING);
        }
        assertThat(reads.read("other", () -> 0)).isZero();
        gate.complete(null);
        for (Thread reader : readers) {
            reader.join();
        }

        assertThat(answers).containsExactlyInAnyOrder(1, 2, 2, 2, 2, 2);
    }
}
