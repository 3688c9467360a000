package dev.querent.backup;

import dev.querent.integration.LinkFixture;
import dev.querent.support.Api;
import dev.querent.support.RemoteStudy;
import dev.querent.support.SimulatedPool;
import dev.querent.support.TestDatabase;
import dev.querent.support.TestService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Stores a release's data for {@link ReleasedDataTest}: a backup with simulated studies in every state, and what the
 * service said of it. A stored release is never made again.
 */
public final class ReleaseFixture {
    static final Path RELEASES = Path.of("src/test/resources/releases");
    static final String SECRET_KEY = "--querent.secret-key=the-key-of-the-release-fixtures";

    private static final String ORDERED = "'label': {'type': 'ordinal', 'values': ['low', 'middle', 'high']}";

    private ReleaseFixture() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createDirectory(Files.createDirectories(RELEASES).resolve(arguments[0]));
        try (var service = new TestService(TestDatabase.create(), SECRET_KEY)) {
            Api admin = service.admin();
            SimulatedPool pool = SimulatedPool.upload(admin, 300, 1);
            RemoteStudy running = running(admin, pool);
            MonitorFixture monitor = MonitorFixture.add(admin);
            var studies = new ArrayList<>(List.of(
                    running,
                    finished(admin, pool),
                    stopped(admin, pool),
                    panel(admin, pool),
                    grown(admin),
                    priced(admin),
                    review(admin, pool)));
            studies.addAll(monitor.batches());
            String annotatorToken = running.as("annotator", "a").api().token();

            ObjectNode expected = Api.JSON
                    .createObjectNode()
                    .put("annotatorToken", annotatorToken)
                    .put("runningStudy", running.id());
            ObjectNode answers = expected.putObject("answers");
            var paths = new ArrayList<>(
                    List.of("/pools", "/pools/" + pool.id() + "/items?limit=20", "/tokens", backtest(admin, pool)));
            paths.addAll(LinkFixture.add(service, pool));
            paths.addAll(monitor.paths());
            ObjectNode defaults = expected.putObject("defaults");
            for (RemoteStudy study : studies) {
                defaults.set(study.id(), ((ObjectNode) study.estimate("")).retain("value", "standardError"));
                Stream.of("", "/status", "/policy", "/sample", "/answers", "/annotators")
                        .forEach(route -> paths.add(study.path() + route));
                for (String estimator : List.of("classical", "aipw")) {
                    paths.add(study.path() + "/estimate?interval=wald&estimator=" + estimator);
                }
            }
            paths.forEach(
                    path -> answers.set(path, lasting(path, admin.get(path).ok())));
            Files.write(folder.resolve("backup.zip"), admin.get("/backup").bytes());
            expected.set("nextQueries", Api.JSON.valueToTree(running.claim(1000)));
            expected.set("labels", Api.JSON.valueToTree(pool.truth()));
            Files.writeString(folder.resolve("expected.json"), Api.JSON.writeValueAsString(expected) + "\n");
        }
        System.exit(0);
    }

    /** Of an estimate, only what the paper defines: a later release may improve the rest. Leases run out. */
    private static JsonNode lasting(String path, JsonNode answer) {
        if (path.contains("/estimate")) {
            return ((ObjectNode) answer).retain("value", "labels", "pending", "skipped");
        }
        return path.endsWith("/annotators") ? ((ObjectNode) answer).without("leases") : answer;
    }

    private static RemoteStudy running(Api admin, SimulatedPool pool) {
        String history = SimulatedPool.upload(
                admin,
                IntStream.range(0, 60)
                        .mapToObj(i -> "%d,%s,%d,%d\n".formatted(i, i / 30.0 - 1, 70 + i, 60 + i + i * i % 23))
                        .collect(Collectors.joining("", "id,x,prediction,y\n", "")));
        RemoteStudy study = pool.study(admin, 90, """
                'policy': {'featureColumns': ['x'], 'rounds': [0.4, 0.7, 1], 'tuneTau': true}, 'instructions': 'Größe?',
                'history': {'pool': '%s', 'labelColumn': 'y'}""".formatted(history));
        List<String> first = study.claim(100);
        study.answer(first.subList(1, first.size()), pool.truth());
        study.send("/labels", first.get(0), "'skip': true, 'reason': 'unreadable'")
                .ok();
        study.answer(study.claim(5), pool.truth());
        study.send("/corrections", first.get(1), "'value': 77").ok();
        study.send("/overrules", first.get(2), "'value': 88").ok();
        return study;
    }

    private static RemoteStudy finished(Api admin, SimulatedPool pool) {
        RemoteStudy study = pool.study(
                admin, 40, "'policy': {'type': 'score', 'scoreColumn': 'prediction', 'sampling': 'bernoulli'}");
        study.labelAll(pool.truth(), 100);
        study.post("/statistics", "{'type': 'pairwise_ranking', 'columns': ['x']}")
                .ok();
        study.post("/statistics", "{'type': 'custom', 'degree': 2, 'expression': 'y1 * y2'}")
                .ok();
        return study;
    }

    private static RemoteStudy stopped(Api admin, SimulatedPool pool) {
        RemoteStudy study = pool.study(
                admin,
                280,
                "'statistics': [{'type': 'mean'}], 'stop': {'excludes': 0}, 'policy': {'rounds': [0.25, 1]}");
        study.labelAll(pool.truth(), 300);
        return study;
    }

    private static RemoteStudy panel(Api admin, SimulatedPool pool) {
        RemoteStudy study = RemoteStudy.create(
                admin,
                pool.id(),
                12,
                ORDERED + ", 'labelsPerItem': 2, 'statistics': [{'type': 'kendall_tau_a', 'column': 'x'}]");
        for (String annotator : List.of("a", "careless", "b")) {
            for (String item : study.claim(annotator, 12)) {
                double value = pool.truth().get(item) + (annotator.equals("b") ? 15 : 0);
                study.send(
                                "/labels",
                                item,
                                "'annotator': '%s', 'value': '%s'"
                                        .formatted(annotator, value < 80 ? "low" : value < 120 ? "middle" : "high"))
                        .ok();
            }
            study.estimate("");
            if (annotator.equals("careless")) {
                study.post("/voids", "{'annotator': 'careless'}").ok();
            }
        }
        admin.patch(study.path(), "{'paused': true}").ok();
        return study;
    }

    /** Two questions, an earlier sample, weights and clusters; then a new prediction and new items. */
    private static RemoteStudy grown(Api admin) {
        BiFunction<Integer, Integer, String> items = (from, to) -> IntStream.range(from, to)
                .mapToObj(i -> "%d,%d,%d,%d,d%d,%s\n"
                        .formatted(
                                i, i % 7, i % 10, 1 + i % 3, i / 5, i < 200 && i % 9 == 0 ? i % 10 + "," + i % 2 : ","))
                .collect(Collectors.joining("", "id,v1,v2,weight,document,a,b\n", ""));
        String pool = SimulatedPool.upload(admin, items.apply(0, 200));
        RemoteStudy study = RemoteStudy.create(admin, pool, 30, """
                'seed': 1, 'priorSample': {}, 'weightColumn': 'weight', 'clusterColumn': 'document', 'statistics': [{'type': 'mean', 'over': 'b'}],
                'questions': [{'name': 'a', 'predictionColumn': 'v1', 'priorLabelColumn': 'a'}, {'name': 'b', 'label': {'type': 'binary'}, 'priorLabelColumn': 'b'}]""");
        Runnable labelAll = () -> {
            for (List<String> asked = study.claim(100); !asked.isEmpty(); asked = study.claim(100)) {
                asked.stream()
                        .map(Integer::parseInt)
                        .forEach(i -> study.send(
                                        "/labels",
                                        "" + i,
                                        "'values': {'a': %d, 'b': %s}, 'note': 'seen', 'swapped': true"
                                                .formatted(i % 10 + i % 4, i % 11 == 0 ? "null" : "" + i % 2))
                                .ok());
            }
        };
        labelAll.run();
        admin.postCsv("/pools/" + pool + "/items", items.apply(200, 260)).ok();
        admin.patch(study.path(), "{'question': 'a', 'predictionColumn': 'v2', 'includeNewItems': true, 'budget': 60}")
                .ok();
        labelAll.run();
        return study;
    }

    /** Drawn clusters, two sides and a total, with some of its money left. */
    private static RemoteStudy priced(Api admin) {
        String pool = SimulatedPool.upload(
                admin,
                IntStream.range(0, 400)
                        .mapToObj(i -> "%d,d%d,%d,left %d,right %d\n".formatted(i, i / 8, 1 + i % 3, i, i))
                        .collect(Collectors.joining("", "id,document,minutes,a,b\n", "")));
        var study = new RemoteStudy(admin, Api.freshId());
        admin.post("/studies", """
                {'id': '%s', 'pool': '%s', 'seed': 1, 'clusterColumn': 'document', 'cost': {'perCluster': 10, 'column': 'minutes'}, 'maxCost': 500,
                 'label': {'type': 'ordinal', 'values': ['A', 'B']}, 'sides': {'first': ['a'], 'second': ['b'], 'mirror': {'A': 'B'}},
                 'statistics': [{'type': 'total', 'column': 'minutes'}]}""".formatted(study.id(), pool)).ok();
        List<String> asked = study.claim(1000);
        study.answer(
                asked,
                asked.stream().collect(Collectors.toMap(item -> item, item -> item.hashCode() % 3 == 0 ? "A" : "B")));
        study.claim(1);
        return study;
    }

    private static RemoteStudy review(Api admin, SimulatedPool pool) {
        RemoteStudy crowd = pool.study(admin, 120, "'statistics': [{'type': 'mean'}]");
        var rounded = new HashMap<>(pool.truth());
        rounded.replaceAll((item, label) -> 10 * Math.ceil(label / 10));
        crowd.labelAll(rounded, 200);
        var review = new RemoteStudy(admin, Api.freshId());
        admin.post("/studies", Map.of("id", review.id(), "reviews", crowd.id(), "budget", 40, "seed", 1))
                .ok();
        review.labelAll(pool.truth(), 200);
        return review;
    }

    private static String backtest(Api admin, SimulatedPool pool) {
        String path = "/backtests/"
                + admin.post("/backtests", """
                {'pool': '%s', 'labelColumn': 'prediction', 'budgets': [40], 'trials': 10, 'seed': 1, 'study': {'statistics': [{'type': 'mean'}]}}""".formatted(pool.id()))
                        .ok()
                        .get("id")
                        .asString();
        RemoteStudy.until(
                () -> admin.get(path).ok(),
                backtest -> backtest.get("state").asString().equals("complete"));
        return path;
    }
}
