package dev.querent.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.support.Api;
import dev.querent.support.Obstacle;
import dev.querent.support.RemoteStudy;
import dev.querent.support.SimulatedPool;
import dev.querent.support.TestService;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RequestedWaitTest {
    private final TestService service = TestService.shared();
    private final Api admin = service.admin();

    @Test
    void readsWaitForTheWorkAndHoldNoConnectionMeanwhile() throws SQLException {
        SimulatedPool pool = SimulatedPool.upload(admin, 300, 4);
        RemoteStudy study = pool.study(admin, 30, "");
        study.labelAll(pool.truth(), 30);
        study.estimate("");
        String read = study.path() + "/estimate?by=group&waitSeconds=";
        ExecutorService threads = Executors.newCachedThreadPool();
        List<CompletableFuture<Api.Reply>> waiting;
        try (var slow = new Obstacle(service.database(), "lock table derived in share mode")) {
            assertThat(admin.get(read + 0).status()).isEqualTo(202);
            slow.awaitVictim();
            // More than the service has connections.
            waiting = Stream.generate(() -> CompletableFuture.supplyAsync(() -> admin.get(read + 60), threads))
                    .limit(40)
                    .toList();

            assertThat(admin.get(read + (RequestedWait.USUAL_SECONDS + 1)).status())
                    .isEqualTo(202);
            study.status();
            assertThat(waiting).noneMatch(CompletableFuture::isDone);
        } finally {
            threads.shutdown();
        }
        assertThat(waiting).extracting(reply -> reply.join().status()).containsOnly(200);
    }

    @Test
    void everyReadThatMayPrepareChecksIt() {
        RemoteStudy study = SimulatedPool.upload(admin, 50, 4).study(admin, 5, "");

        for (String route : List.of("estimate", "trajectory", "plan", "sample", "ranking", "audit")) {
            for (String wrong : List.of("61", "-1", "1.5", "soon")) {
                assertThat(study.get("/" + route + "?waitSeconds=" + wrong).problem(422))
                        .contains("from 0 to 60");
            }
        }
        assertThat(study.get("/status?waitSeconds=5").problem(422)).contains("not a query parameter");
    }
}
