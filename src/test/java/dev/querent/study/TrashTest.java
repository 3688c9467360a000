package dev.querent.study;

import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.pool.PoolItems;
import dev.querent.pool.Pools;
import dev.querent.study.trash.Trash;
import dev.querent.support.Api;
import dev.querent.support.Logs;
import dev.querent.support.Obstacle;
import dev.querent.support.RemoteStudy;
import dev.querent.support.SimulatedPool;
import dev.querent.support.TestService;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.simple.JdbcClient;
import tools.jackson.databind.JsonNode;

class TrashTest {
    private static final TestService SERVICE = TestService.shared();
    private static final Api API = SERVICE.admin();

    private final SimulatedPool pool = SimulatedPool.upload(API, 100, 22);
    private final String poolPath = "/pools/" + pool.id();

    private RemoteStudy answered() {
        RemoteStudy study = pool.study(API, 20, "'policy': {'type': 'uniform'}");
        study.answer(study.claim(12), pool.truth());
        return study;
    }

    private static List<String> entries(String id) {
        return API.get("/trash?limit=10000")
                .ok()
                .get("items")
                .valueStream()
                .filter(entry -> entry.get("id").asString().equals(id))
                .map(entry -> "/trash/" + entry.get("entry").asString())
                .toList();
    }

    private static void delete(String path) {
        assertThat(API.delete(path).status()).isEqualTo(204);
    }

    private static long studiesOn(long poolKey) {
        return SERVICE.bean(JdbcClient.class)
                .sql("select count(*) from study where pool_key = ?")
                .param(poolKey)
                .query(Long.class)
                .single();
    }

    private long poolKey() {
        return SERVICE.bean(Pools.class).find(pool.id()).orElseThrow().key();
    }

    @Test
    void aStudyComesBackWithItsPoolAndGoesOn() {
        RemoteStudy study = answered();
        RemoteStudy annotator = study.as("annotator", "a");
        annotator.claim(8);
        JsonNode estimate = study.estimate("");
        try (var logs = new Logs()) {
            delete(study.path());
            delete(poolPath);
            API.get(study.path()).problem(404);
            API.get(poolPath).problem(404);
            assertThat(API.get("/studies?limit=10000").text()
                            + API.get("/pools?limit=10000").text())
                    .doesNotContain('"' + study.id() + '"', '"' + pool.id() + '"');

            API.post(entries(study.id()).get(0) + "/restore", "{}").ok();
            assertThat(logs.with("The operator"))
                    .containsExactly(
                            "The operator moved study " + study.id() + " to the trash",
                            "The operator moved pool " + pool.id() + " to the trash",
                            "The operator restored pool " + pool.id(),
                            "The operator restored study " + study.id());
        }
        assertThat(entries(study.id())).isEmpty();
        assertThat(entries(pool.id())).isEmpty();
        assertThat(study.estimate("")).isEqualTo(estimate);
        annotator.get("/task").problem(401);
        assertThat(study.labelAll(pool.truth(), 20)).hasSize(8);
    }

    @Test
    void idsAreFreeAtOnceAndWhatHadThemComesBackUnderOthers() {
        RemoteStudy study = answered();
        delete(study.path());
        delete(poolPath);
        API.post("/pools", Map.of("id", pool.id())).ok();
        API.postCsv(poolPath + "/items", "id,x\na,1\n").ok();
        API.post(
                        "/studies",
                        "{'id': '%s', 'pool': '%s', 'budget': 1, 'statistics': [{'type': 'mean'}]}"
                                .formatted(study.id(), pool.id()))
                .ok();
        String restore = entries(study.id()).get(0) + "/restore";

        assertThat(API.post(restore, "{}").problem(409)).contains("pool", pool.id());
        API.post(entries(pool.id()).get(0) + "/restore", Map.of("id", pool.id() + "-old"))
                .ok();
        assertThat(API.post(restore, "{}").problem(409)).contains("study", study.id());
        var back = new RemoteStudy(
                API,
                API.post(restore, Map.of("id", study.id() + "-old"))
                        .ok()
                        .get("id")
                        .asString());

        assertThat(back.counts()).containsExactly(12, 0, 0);
        assertThat(back.get("").ok().get("pool").asString()).isEqualTo(pool.id() + "-old");
        assertThat(study.counts()).containsExactly(0, 0, 0);
        API.post(restore, "{}").problem(404);
    }

    @Test
    void onlyAnswersAreKeptAndAPoolInUseStays() {
        RemoteStudy unanswered = pool.study(API, 5, "");
        RemoteStudy purged = answered();
        RemoteStudy erased = answered();
        delete(answered().path());
        API.delete(poolPath).problem(409);
        API.delete(poolPath + "?purge=true").problem(409);
        long key = poolKey();

        delete(unanswered.path());
        delete(purged.path() + "?purge=true");
        delete(erased.path());
        delete(entries(erased.id()).get(0));
        assertThat(studiesOn(key)).isEqualTo(1);

        delete(poolPath + "?purge=true");
        assertThat(studiesOn(key)).isZero();
        assertThat(entries(pool.id())).isEmpty();
    }

    @Test
    void oldEntriesAreErasedByThemselves() {
        RemoteStudy old = answered();
        RemoteStudy recent = answered();
        long key = poolKey();
        Stream.of(old.path(), recent.path(), poolPath).forEach(TrashTest::delete);

        age(old.id(), 31);
        age(recent.id(), 29);
        assertThat(studiesOn(key)).isEqualTo(1);
        assertThat(entries(recent.id())).hasSize(1);

        age(pool.id(), 31);
        assertThat(studiesOn(key)).isZero();
        RemoteStudy.until(() -> SERVICE.bean(PoolItems.class).ids(key, new int[] {0}), List::isEmpty);
    }

    private static void age(String id, int days) {
        SERVICE.bean(JdbcClient.class)
                .sql("update trash_entry set deleted_at = now() - make_interval(days => ?) where id = ?")
                .params(days, id)
                .update();
        SERVICE.bean(Trash.class).eraseExpired();
    }

    @Test
    void aDeletedStudysJobIsStopped() {
        RemoteStudy study = answered();
        Studies studies = SERVICE.bean(Studies.class);
        var begun = new CompletableFuture<Void>();
        CompletableFuture<Boolean> interruptedAfterwards = CompletableFuture.supplyAsync(() -> {
            studies.whileItExists(studies.get(study.id()).key(), found -> {
                begun.complete(null);
                while (!Thread.currentThread().isInterrupted()) {
                    LockSupport.park();
                }
                throw new CancellationException();
            });
            return Thread.currentThread().isInterrupted();
        });
        begun.join();

        delete(study.path());

        assertThat(interruptedAfterwards).succeedsWithin(Duration.ofMinutes(5)).isEqualTo(false);
    }

    @Test
    void restoringAStudyWhileItsPoolIsErasedIsNoDeadlock() throws Exception {
        delete(answered().path());
        String entry = API.get("/trash?limit=10000")
                .ok()
                .get("items")
                .valueStream()
                .reduce((earlier, later) -> later)
                .orElseThrow()
                .get("entry")
                .asString();
        CompletableFuture<Api.Reply> erasing;
        CompletableFuture<Api.Reply> restoring;
        try (var obstacle =
                new Obstacle(SERVICE.database(), "select from pool where id = '%s' for update".formatted(pool.id()))) {
            erasing = CompletableFuture.supplyAsync(
                    () -> API.delete(poolPath + "?purge=true"), work -> new Thread(work).start());
            obstacle.awaitVictim();
            restoring = CompletableFuture.supplyAsync(
                    () -> API.post("/trash/" + entry + "/restore", "{}"), work -> new Thread(work).start());
            RemoteStudy.until(
                    () -> SERVICE.database()
                            .sql()
                            .sql(
                                    "select count(*) from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'")
                            .query(Integer.class)
                            .single(),
                    waiting -> waiting >= 2);
        }

        assertThat(erasing.get().status()).isEqualTo(204);
        assertThat(restoring.get().status()).isEqualTo(404);
    }
}
