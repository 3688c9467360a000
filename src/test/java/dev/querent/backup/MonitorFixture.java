package dev.querent.backup;

import dev.querent.judge.StandIn;
import dev.querent.support.Api;
import dev.querent.support.RemoteMonitor;
import dev.querent.support.RemoteStudy;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A monitor for a release's stored data, with texts, a judge, a raised alarm and a pipeline's token.
 *
 * @param paths those whose answers later releases must keep
 */
record MonitorFixture(List<RemoteStudy> batches, List<String> paths) {
    private static final int ITEMS = 80;

    static MonitorFixture add(Api admin) {
        try (var model = new StandIn()) {
            RemoteMonitor monitor = RemoteMonitor.create(admin, 40, """
                    'description': 'Requests', 'alarms': [{'name': 'too-many', 'above': 0.3}],
                    'judge': {'url': '%s', 'model': 'm', 'key': 'sk-fixture', 'prompt': 'Polite? {{text}}', 'label': {'type': 'binary'}},
                    'study': {'seed': 1, 'label': {'type': 'binary'}, 'statistics': [{'type': 'mean'}], 'policy': {'featureColumns': ['text']}}""".formatted(model.url()));
            monitor.as("editor");
            RemoteStudy calm = monitor.addAndLabel("calm", items(65));
            admin.patch(monitor.path(), "{'budget': 50}").ok();
            RemoteStudy bad = monitor.addAndLabel("bad", items(10));
            RemoteStudy.until(monitor::alarm, "bad"::equals);
            return new MonitorFixture(
                    List.of(calm, bad),
                    List.of(
                            monitor.path(),
                            monitor.path() + "/changes",
                            "/pools/" + bad.id() + "/judges",
                            "/pools/" + bad.id() + "/items?limit=20"));
        }
    }

    private static RemoteMonitor.Items items(int firstPositive) {
        Map<String, Integer> truth = IntStream.range(0, ITEMS)
                .boxed()
                .collect(Collectors.toMap(i -> "i" + i, i -> i >= firstPositive ? 1 : 0));
        return new RemoteMonitor.Items(StandIn.items(ITEMS), truth);
    }
}
