package dev.querent.integration;

import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.integration.FakeServer.Response;
import dev.querent.integration.tool.ToolName;
import dev.querent.support.RemoteStudy;
import dev.querent.support.SimulatedPool;
import dev.querent.support.TestDatabase;
import dev.querent.support.TestService;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** A study from upload to estimate through each platform, with all that can go wrong on the way. */
class WholeStudyTest {
    private static final int BUDGET = 120;
    private static final String POLICY = "'policy': {'rounds': [0.3, 0.6, 1]}";

    private final TestDatabase database = TestDatabase.create();
    private final Random luck = new Random(3);
    private final List<Runnable> lateWebhooks = new ArrayList<>();
    private TestService service = start(0);

    private TestService start(int port) {
        return new TestService(
                database,
                "--server.port=" + port,
                "--querent.outgoing.settle-time=1h",
                "--querent.outgoing.timeout=3s");
    }

    @AfterEach
    void stop() {
        service.close();
    }

    @Test
    void endsWithTheLabelsAndTheEstimateOfADirectRun() {
        SimulatedPool pool = SimulatedPool.upload(service.admin(), 2000, 5);
        RemoteStudy direct = pool.study(service.admin(), BUDGET, POLICY);
        List<String> asked = direct.labelAll(pool.truth(), 50);
        List<LinkedStudy> studies = Stream.of(ToolName.values())
                .map(name -> new LinkedStudy(pool.study(service.admin(), BUDGET, POLICY), FakeTool.of(name)))
                .toList();

        // The first round goes through. The second round's push times out, and takes effect only after a restart.
        var stuck = new ConcurrentHashMap<FakeTool, FakeServer.Request>();
        for (LinkedStudy linked : studies) {
            FakeTool platform = linked.platform();
            linked.link(Map.of()).ok();
            linked.syncUntil(link -> link.get("pushed").asInt() > 0);
            platform.interference = request ->
                    platform.isPush(request) && stuck.putIfAbsent(platform, request) == null ? Response.ENDLESS : null;
            answerOpenTasks(platform, pool.truth());
            linked.syncUntil(link -> stuck.containsKey(platform));
        }
        int port = URI.create(service.url()).getPort();
        service.close();
        service = start(port);

        for (LinkedStudy linked : studies) {
            linked.sync();
            linked.platform().serveLate(stuck.get(linked.platform()));
            linked.syncUntil(link -> {
                answerOpenTasks(linked.platform(), pool.truth());
                return link.get("received").asInt() == BUDGET;
            });
        }
        assertThat(lateWebhooks).isNotEmpty();
        lateWebhooks.forEach(Runnable::run);

        for (LinkedStudy linked : studies) {
            assertThat(linked.platform().items()).isEqualTo(asked).hasSize(BUDGET);
            assertThat(linked.labels()).isEqualTo(LinkedStudy.labelsOf(direct));
            assertThat(finalEstimate(linked.study())).isEqualTo(finalEstimate(direct));
            linked.close();
        }
    }

    /** A third of the webhooks are dropped, a third come once, and a third come again much later. */
    private void answerOpenTasks(FakeTool platform, Map<String, Double> truth) {
        for (FakeTool.Task task : platform.tasks) {
            if (task.answers().isEmpty()) {
                String event = platform.submit(task.itemId(), 1 + luck.nextInt(3), truth.get(task.itemId()));
                int fate = luck.nextInt(3);
                if (fate > 0) {
                    platform.deliver(event).ok();
                }
                if (fate > 1) {
                    lateWebhooks.add(() -> platform.deliver(event).ok());
                }
            }
        }
    }

    private static List<JsonNode> finalEstimate(RemoteStudy study) {
        JsonNode estimate = RemoteStudy.until(
                () -> study.estimate(""), answer -> !answer.get("provisional").asBoolean());
        return List.of(estimate.get("value"), estimate.get("interval"));
    }
}
