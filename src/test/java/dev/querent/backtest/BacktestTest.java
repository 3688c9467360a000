package dev.querent.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.querent.database.StoredJson;
import dev.querent.definition.ResolvedStudy;
import dev.querent.definition.StudyDesigns;
import dev.querent.definition.StudyTemplate;
import dev.querent.definition.backtest.Findings;
import dev.querent.definition.items.PoolSource;
import dev.querent.definition.items.PoolView;
import dev.querent.jobs.Jobs;
import dev.querent.pool.PoolFrames;
import dev.querent.pool.Pools;
import dev.querent.stats.Simulator;
import dev.querent.stats.data.Frame;
import dev.querent.support.Api;
import dev.querent.support.RemoteStudy;
import dev.querent.support.SimulatedPool;
import dev.querent.support.TestService;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.core.simple.JdbcClient;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class BacktestTest {
    private static final int SIZE = 1200;
    private static final String STUDY =
            "'predictionColumn': 'prediction', 'statistics': [{'type': 'gini_mean_difference'}], 'policy': {'featureColumns': ['x', 'site']}";

    private static final Api API = TestService.shared().admin();
    private static final Map<String, Double> TRUTH = new LinkedHashMap<>();
    private static final String POOL = upload("i", SIZE, 1, TRUTH);
    private static final String HISTORY = upload("h", 300, 2, new HashMap<>());

    private static String upload(String prefix, int size, long seed, Map<String, Double> truth) {
        Random random = new Random(seed);
        StringBuilder csv = new StringBuilder("id,x,site,prediction,gappy,wage\n");
        for (int i = 0; i < size; i++) {
            double x = Math.round(100 * random.nextGaussian()) / 100.0;
            boolean north = random.nextBoolean();
            double wage = Math.round(1000 * Math.exp(0.5 * x + (north ? 0.3 : 0) + 0.2 * random.nextGaussian())) / 10.0;
            truth.put(prefix + i, wage);
            csv.append("%s%d,%s,%s,%d,%s,%s\n"
                    .formatted(
                            prefix,
                            i,
                            x,
                            north ? "north" : "south",
                            Math.round(100 * Math.exp(0.45 * x)),
                            i == 7 ? "" : wage,
                            wage));
        }
        return SimulatedPool.upload(API, csv.toString());
    }

    /** The fields replace those of a small backtest. */
    private static Api.Reply start(String fields) {
        ObjectNode body = (ObjectNode) Api.JSON.readTree(
                "{'pool': '%s', 'labelColumn': 'wage', 'budgets': [100], 'trials': 2, 'level': 0.9, 'seed': 11, 'study': {%s}}"
                        .formatted(POOL, STUDY));
        return API.post("/backtests", body.setAll((ObjectNode) Api.JSON.readTree("{" + fields + "}")));
    }

    private static String path(Api.Reply started) {
        return "/backtests/" + started.ok().get("id").asString();
    }

    private static JsonNode finish(String path) {
        return RemoteStudy.until(
                () -> API.get(path).ok(), now -> !now.get("state").asString().equals("running"));
    }

    @Tag("simulation")
    @Test
    void comparesTheDefaultWithThePapersMethods() {
        Api.Reply started = start("'budgets': [60, 1200], 'trials': 12");
        JsonNode backtest = finish(path(started));

        assertThat(started.status()).isEqualTo(202);
        assertThat(backtest.get("state").asString()).isEqualTo("complete");
        assertThat(backtest.get("progress").asDouble()).isEqualTo(1);
        double pairs = TRUTH.values().stream()
                .flatMapToDouble(a -> TRUTH.values().stream().mapToDouble(b -> Math.abs(a - b)))
                .sum();
        assertThat(backtest.get("truth").asDouble()).isCloseTo(pairs / SIZE / (SIZE - 1), within(1e-8));
        JsonNode results = backtest.get("results");
        assertThat(results.valueStream()
                        .map(result -> result.get("method").asString())
                        .distinct())
                .containsExactly("classical", "uniform", "active", "default");
        assertThat(results.get(6).get("meanWidth").asDouble())
                .isLessThan(results.get(0).get("meanWidth").asDouble());
        assertThat(results.valueStream().filter(result -> result.get("budget").asInt() == SIZE))
                .hasSize(4)
                .allSatisfy(census -> {
                    assertThat(census.get("coverage").asDouble()).isEqualTo(1);
                    assertThat(census.get("effectiveSampleSize").asDouble()).isCloseTo(SIZE, within(1e-6));
                });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                ", 'history': {'pool': 'HISTORY', 'labelColumn': 'wage'}",
                ", 'stop': {'width': 16, 'level': 0.9, 'scope': 'pool'}"
            })
    void aTrialIsTheLiveStudyWithItsSeed(String more) {
        String fields = STUDY + more.replace("HISTORY", HISTORY);
        JsonNode backtest = finish(path(start(
                "'budgets': [400], 'trials': 1, 'methods': [{'name': 'ours'}], 'study': {%s}".formatted(fields))));
        RemoteStudy study = RemoteStudy.create(API, POOL, 400, fields + ", 'seed': 11");
        List<String> asked = study.labelAll(TRUTH, 70);
        RemoteStudy.until(
                study::status, status -> status.get("state").asString().matches("complete|stopped"));
        JsonNode live = study.estimate("scope=pool&level=0.9");

        JsonNode trial = backtest.get("results").get(0);
        assertThat(trial.get("meanLabels").asInt()).isEqualTo(asked.size());
        assertThat(backtest.get("truth").asDouble() + trial.get("bias").asDouble())
                .isCloseTo(live.get("value").asDouble(), within(1e-9));
        assertThat(trial.get("meanWidth").asDouble())
                .isCloseTo(
                        live.at("/interval/upper").asDouble()
                                - live.at("/interval/lower").asDouble(),
                        within(1e-9));
        assertThat(drawsInMemory(fields)).isEqualTo(asked);
    }

    private static List<String> drawsInMemory(String fields) {
        TestService service = TestService.shared();
        PoolView pool = service.bean(Pools.class).find(POOL).orElseThrow();
        ResolvedStudy study = new StudyDesigns(service.bean(PoolSource.class))
                .resolve(
                        StoredJson.read(Api.JSON.readTree("{" + fields + "}").toString(), StudyTemplate.class),
                        pool,
                        400,
                        11);
        Function<PoolView, Frame> open =
                view -> service.bean(PoolFrames.class).open(view.key(), view.size(), view.columns(), List.of());
        double[] labels = TRUTH.values().stream().mapToDouble(y -> y).toArray();
        Simulator simulator = new Simulator(
                study.design(), open.apply(pool), study.history() == null ? null : open.apply(study.history()), labels);
        return Arrays.stream(simulator.run(11, 400).draws().rows())
                .mapToObj(row -> "i" + row)
                .toList();
    }

    @Test
    void aRankingHasATruthForEachCoefficient() {
        JsonNode backtest = finish(
                path(
                        start(
                                "'study': {'predictionColumn': 'prediction', 'statistics': [{'type': 'pairwise_ranking', 'columns': ['x', 'site']}]}")));

        assertThat(backtest.get("trueCoefficients").size()).isEqualTo(2);
        assertThat(backtest.at("/trueCoefficients/x").asDouble()).isPositive();
        assertThat(backtest.at("/results/3/rmse").asDouble())
                .isBetween(0.0, backtest.at("/trueCoefficients/x").asDouble());
    }

    @Test
    void cancellingKeepsWhatHasEndedAndFreesTheWorker() {
        String path = path(start(
                "'trials': 400, 'budgets': [40], 'methods': [{'name': 'quick', 'policy': {'type': 'uniform'}, 'estimator': 'classical'}, "
                        + IntStream.range(0, 19)
                                .mapToObj("{'name': 'slow%d'}"::formatted)
                                .collect(Collectors.joining(", "))
                        + "]"));
        RemoteStudy.until(() -> API.get(path).ok(), now -> !now.get("results").isEmpty());
        assertThat(RemoteStudy.create(API, POOL, 50, STUDY).claim(5)).hasSize(5);

        API.post(path + "/cancel", "{}").ok();
        assertThat(finish(path(start(""))).get("state").asString()).isEqualTo("complete");

        JsonNode cancelled = API.get(path).ok();
        assertThat(cancelled.get("state").asString()).isEqualTo("cancelled");
        assertThat(cancelled.get("progress").asDouble()).isStrictlyBetween(0.0, 1.0);
        assertThat(cancelled.at("/results/0/method").asString()).isEqualTo("quick");
    }

    @Test
    void aRestartGoesOnFromTheStoredResults() {
        String path = path(start("'budgets': [50, 80]"));
        JsonNode whole = finish(path);
        String id = whole.get("id").asString();
        Findings findings = TestService.shared().bean(Backtests.class).get(id).findings();
        TestService.shared()
                .bean(JdbcClient.class)
                .sql("update backtest set state = 'running', findings = ? where id = ?")
                .params(
                        StoredJson.write(new Findings(
                                findings.truth(), findings.results().subList(0, 3))),
                        id)
                .update();

        TestService.shared().bean(Jobs.class).enqueue(BacktestJob.KIND, id);

        assertThat(finish(path)).isEqualTo(whole);
    }

    @Test
    void aBacktestHoldsItsPoolUntilItIsDeleted() {
        String pool = upload("p", 50, 3, new HashMap<>());
        String path = path(start("'pool': '%s', 'budgets': [10]".formatted(pool)));

        assertThat(API.get("/backtests?limit=10000").ok().get("items").valueStream())
                .anyMatch(item -> item.get("pool").asString().equals(pool));
        assertThat(API.delete("/pools/" + pool).status()).isEqualTo(409);
        assertThat(API.delete(path).status()).isEqualTo(204);
        assertThat(API.get(path).status()).isEqualTo(404);
        assertThat(API.delete("/pools/" + pool).status()).isEqualTo(204);
    }

    @Test
    void aMethodThatCannotWorkFailsWithItsReason() {
        JsonNode backtest = finish(path(start("'methods': [{'name': 'sure', 'interval': 'guaranteed'}]")));

        assertThat(backtest.get("state").asString()).isEqualTo("failed");
        assertThat(backtest.get("error").asString()).startsWith("interval: ");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            422 | pool | 'pool': 'absent'
            422 | labelColumn | 'labelColumn': 'absent'
            422 | i7 | 'labelColumn': 'gappy'
            422 | labelColumn | 'labelColumn': 'site'
            422 | budgets | 'budgets': [100, 1201]
            422 | budgets | 'budgets': [null]
            422 | trials | 'trials': 0
            422 | level | 'level': 90
            422 | study | 'study': null
            422 | study.statistics | 'study': {}
            422 | study.policy.featureColumns | 'study': {'statistics': [{'type': 'mean'}], 'policy': {'featureColumns': ['Wage']}}
            422 | methods[1].name | 'methods': [{'name': 'a'}, {'name': 'a'}]
            422 | methods[0].policy.scoreColumn | 'methods': [{'name': 'a', 'policy': {'type': 'score'}}]
            413 | at most 1000000 | 'trials': 100000, 'budgets': [50, 60, 70]
            """)
    void refusesWhatCannotWork(int status, String named, String fields) {
        assertThat(start(fields).problem(status)).contains(named);
    }
}
