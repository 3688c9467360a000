package dev.querent.labelling;

import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.study.Studies;
import dev.querent.study.Study;
import dev.querent.study.StudyProgress;
import dev.querent.support.Api;
import dev.querent.support.Logs;
import dev.querent.support.RemoteStudy;
import dev.querent.support.SimulatedPool;
import dev.querent.support.TestService;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.jdbc.core.simple.JdbcClient;
import tools.jackson.databind.JsonNode;

/** Random claims, expiries, answers, corrections, skips, voids and budget changes, against a model of plain lists and maps. */
class StateMachineTest {
    private static final Api API = TestService.shared().admin();
    private static final SimulatedPool POOL = SimulatedPool.upload(API, 200, 13);
    private static final List<String> ANNOTATORS = List.of("a", "b", "c");
    private static final int SKIP = -1;

    private static final class Item {
        final Set<String> leases = new HashSet<>();
        final Map<String, Integer> answers = new LinkedHashMap<>();

        /** An answer was discarded, and the others make the label. */
        boolean othersStand;
    }

    /** The issued items, in queue order. */
    private final Map<String, Item> items = new LinkedHashMap<>();

    private RemoteStudy study;
    private Random random;
    private int labelsPerItem;
    private int budget = 4;
    private int drawn = 4;
    private int lastRoundStart;
    private boolean paused;

    @ParameterizedTest
    @CsvSource({"1, 1", "2, 1", "3, 2", "4, 2"})
    void theServiceFollowsTheModel(long seed, int perItem) {
        random = new Random(seed);
        labelsPerItem = perItem;
        study = POOL.study(API, budget, "'policy': {'type': 'uniform'}, 'labelsPerItem': " + perItem);
        for (int step = 0; step < 200; step++) {
            checkStatus();
            String annotator = ANNOTATORS.get(random.nextInt(ANNOTATORS.size()));
            switch (random.nextInt(20)) {
                case 0, 1, 2, 3, 4 -> claim(annotator, 1 + random.nextInt(3));
                case 5 -> expire(annotator);
                case 6 -> release(annotator);
                case 7 -> change(budget + random.nextInt(-2, 5), random.nextInt(4) == 0);
                case 8, 9 -> answer("/corrections", annotator);
                case 10 -> voidSometimes(annotator);
                default -> answer("/labels", annotator);
            }
        }
        var labels = new HashMap<String, Double>();
        items.forEach((id, item) -> label(item).ifPresent(label -> labels.put(id, label)));
        assertThat(study.get("/sample")
                        .ok()
                        .get("items")
                        .valueStream()
                        .collect(Collectors.toMap(
                                row -> row.get("itemId").asString(),
                                row -> row.get("label").asDouble())))
                .isNotEmpty()
                .isEqualTo(labels);
    }

    /** However the last round's labels came to be what they are, the study ends as a twin does that got them at once. */
    @ParameterizedTest
    @CsvSource({"5, false", "6, false", "7, true", "8, true"})
    void aResultDependsOnTheLabelsAsTheyStand(long seed, boolean stops) {
        random = new Random(seed);
        String fields = "'policy': {'featureColumns': ['x'], 'learner': 'linear', 'rounds': %s}%s"
                .formatted(stops ? "[0.6, 1]" : "[0.4, 1]", stops ? ", 'stop': {'width': 60}" : "");
        RemoteStudy twin = POOL.study(API, 100, fields);
        twin.labelAll(POOL.truth(), 100);
        JsonNode expected = twin.estimate("");
        assertThat(twin.status().get("state").asString()).isEqualTo(stops ? "stopped" : "complete");

        study = POOL.study(API, 100, fields);
        if (!stops) {
            study.answer(study.claim(100), POOL.truth());
        }
        List<String> round = study.claim(100);
        study.answer(round, POOL.truth());
        for (int step = 0; step < 4; step++) {
            study.estimate("");
            boolean voids = step == 0 || random.nextInt(3) == 0;
            // With its round all answered, a stop that no longer holds is rightly followed by a new round.
            List<String> voided = stops || voids ? voidAll() : List.of();
            String item = round.get(random.nextInt(round.size()));
            if (random.nextBoolean() || voided.contains(item)) {
                study.send("/overrules", item, "'value': " + 1000 * POOL.truth().get(item))
                        .ok();
                sometimesAwaitTheRefit();
                API.delete(study.path() + "/overrules?itemId=" + item);
            } else {
                study.send(
                                "/corrections",
                                item,
                                "'value': " + 1000 * POOL.truth().get(item))
                        .ok();
                sometimesAwaitTheRefit();
                study.send("/corrections", item, "'value': " + POOL.truth().get(item))
                        .ok();
            }
            assertThat(study.labelAll(POOL.truth(), 100)).containsExactlyInAnyOrderElementsOf(voided);

            assertThat(study.estimate("")).isEqualTo(expected);
            assertThat(study.status()).isEqualTo(twin.status());
        }
        assertThat(TestService.shared()
                        .bean(JdbcClient.class)
                        .sql(
                                "select distinct step from vector join study using (study_key) where id = ? and name like 'refit/%'")
                        .param(study.id())
                        .query()
                        .listOfRows())
                .as("only the latest refit is kept")
                .hasSize(1);

        if (stops) {
            API.patch(study.path(), "{'ignoreStop': true}").ok();
            assertThat(study.labelAll(POOL.truth(), 100)).hasSize(40);
            assertThat(study.status().get("state").asString()).isEqualTo("complete");
        }
    }

    private List<String> voidAll() {
        List<String> all = study.get("/sample").ok().findValuesAsString("itemId");
        try (var logs = new Logs()) {
            study.post("/voids", "{'annotator': ''}").ok();
            assertThat(logs.with("The operator voided " + all.size() + " of the answers of study " + study.id()))
                    .hasSize(1);
        }
        // An empty study meets no stop rule, and a typo must not come before that is known.
        study.estimate("");
        return all;
    }

    private void sometimesAwaitTheRefit() {
        if (random.nextBoolean()) {
            study.estimate("");
        }
    }

    @Test
    void aTypoThatIsCorrectedInMidStudyLeavesTheModels() {
        String fields = "'policy': {'featureColumns': ['x'], 'learner': 'linear', 'rounds': [0.5, 1]}";
        study = POOL.study(API, 100, fields);
        List<String> round = study.claim(100);
        var withTypo = new HashMap<>(POOL.truth());
        withTypo.put(round.get(0), 1e5);
        study.answer(round, withTypo);
        study.claim(1);
        Study stored = TestService.shared().bean(Studies.class).get(study.id());
        StudyProgress progress = TestService.shared().bean(StudyProgress.class);
        int withTheTypo = progress.read(stored).refitStep();

        study.send("/corrections", round.get(0), "'value': " + POOL.truth().get(round.get(0)))
                .ok();
        assertThat(study.status().get("state").asString()).isEqualTo("collecting");
        study.estimate("");

        assertThat(progress.read(stored).refitStep()).isGreaterThan(withTheTypo);
        assertThat(progress.read(stored).rounds()).isEqualTo(2);
    }

    private void claim(String annotator, int count) {
        JsonNode claim = study.post("/queries", Map.of("annotator", annotator, "count", count))
                .ok();
        List<String> given = RemoteStudy.ids(claim);
        if (paused || isComplete()) {
            assertThat(claim.get("reason").asString()).isEqualTo(isComplete() ? "complete" : "paused");
            return;
        }
        List<String> free = items.keySet().stream()
                .filter(id -> isFreeFor(items.get(id), annotator))
                .limit(count)
                .toList();
        assertThat(given)
                .hasSize(Math.min(count, free.size() + drawn - items.size()))
                .doesNotHaveDuplicates();
        assertThat(given.subList(0, free.size())).isEqualTo(free);
        assertThat(given.subList(free.size(), given.size())).noneMatch(items::containsKey);
        given.forEach(
                id -> items.computeIfAbsent(id, unused -> new Item()).leases.add(annotator));
        if (given.isEmpty()) {
            assertThat(claim.get("reason").asString()).isEqualTo(drawn < budget ? "preparing" : "waiting_for_labels");
            drawRest();
        }
    }

    private void answer(String route, String annotator) {
        List<String> open =
                items.keySet().stream().filter(id -> !isAnswered(items.get(id))).toList();
        List<String> candidates = open.isEmpty() || random.nextInt(3) == 0 ? List.copyOf(items.keySet()) : open;
        if (candidates.isEmpty()) {
            return;
        }
        String id = candidates.get(random.nextInt(candidates.size()));
        Item item = items.get(id);
        int value = random.nextInt(SKIP, 3);
        Api.Reply reply = study.send(
                route,
                id,
                "'annotator': '%s', %s".formatted(annotator, value == SKIP ? "'skip': true" : "'value': " + value));
        Integer earlier = item.answers.get(annotator);
        if (Objects.equals(earlier, value)) {
            assertThat(reply.ok().get("duplicates").asInt()).isEqualTo(1);
        } else if (route.equals("/labels") && earlier != null && earlier != SKIP) {
            reply.problem(409);
        } else if (route.equals("/corrections")
                && earlier == null
                && label(item).isPresent()) {
            reply.problem(422);
        } else {
            assertThat(reply.ok().get("accepted").asInt()).isEqualTo(1);
            item.answers.remove(annotator, SKIP);
            item.answers.put(annotator, value);
            item.leases.removeIf(holder -> holder.equals(annotator) || isAnswered(item));
        }
    }

    private void expire(String annotator) {
        TestService.shared()
                .bean(JdbcClient.class)
                .sql(
                        "update lease set expires_at = now() where annotator = ? and study_key = (select study_key from study where id = ?)")
                .params(annotator, study.id())
                .update();
        items.values().forEach(item -> item.leases.remove(annotator));
    }

    private void release(String annotator) {
        study.post("/leases/release", Map.of("annotator", annotator)).ok();
        items.values().forEach(item -> item.leases.remove(annotator));
    }

    private void voidSometimes(String annotator) {
        if (random.nextInt(3) == 0 && items.values().stream().anyMatch(item -> item.answers.containsKey(annotator))) {
            boolean askAgain = random.nextBoolean();
            int withdrawn = study.post("/voids", Map.of("annotator", annotator, "askAgain", askAgain))
                    .ok()
                    .get("withdrawn")
                    .asInt();
            List<Item> own = items.values().stream()
                    .filter(item -> item.answers.containsKey(annotator))
                    .toList();
            assertThat(own).hasSize(withdrawn);
            for (Item item : own) {
                boolean hadAll = isAnswered(item);
                item.answers.remove(annotator);
                item.othersStand = !askAgain
                        && labelsPerItem > 1
                        && hadAll
                        && item.answers.values().stream().anyMatch(value -> value != SKIP);
            }
        }
    }

    private void change(int newBudget, boolean pause) {
        Api.Reply reply = API.patch(study.path(), Map.of("budget", newBudget, "paused", pause));
        boolean possible = newBudget >= Math.max(1, Math.max(items.size(), lastRoundStart));
        assertThat(reply.status()).isEqualTo(possible ? 200 : 422);
        if (possible) {
            budget = newBudget;
            drawn = Math.min(drawn, budget);
            paused = pause;
        }
    }

    private void checkStatus() {
        if (items.values().stream()
                        .skip(lastRoundStart)
                        .filter(this::isAnswered)
                        .count()
                == drawn - lastRoundStart) {
            drawRest();
        }
        JsonNode status = RemoteStudy.until(
                study::status, now -> now.get("preparingSince").isNull());
        int answered = (int) items.values().stream().filter(this::isAnswered).count();
        int labelled = (int)
                items.values().stream().filter(item -> label(item).isPresent()).count();
        assertThat(Stream.of("drawn", "issued", "labelled", "skipped", "pending")
                        .map(field -> status.get(field).asInt()))
                .containsExactly(drawn, items.size(), labelled, answered - labelled, items.size() - answered);
        assertThat(status.get("state").asString())
                .isEqualTo(isComplete() ? "complete" : paused ? "paused" : "collecting");
    }

    private void drawRest() {
        if (drawn < budget) {
            lastRoundStart = drawn;
            drawn = budget;
        }
    }

    private boolean isFreeFor(Item item, String annotator) {
        return !item.othersStand
                && item.answers.size() + item.leases.size() < labelsPerItem
                && !item.leases.contains(annotator)
                && !item.answers.containsKey(annotator);
    }

    private boolean isAnswered(Item item) {
        return item.othersStand || item.answers.size() >= labelsPerItem;
    }

    private boolean isComplete() {
        return items.values().stream().filter(this::isAnswered).count() == budget;
    }

    private OptionalDouble label(Item item) {
        return isAnswered(item)
                ? item.answers.values().stream()
                        .filter(value -> value != SKIP)
                        .limit(labelsPerItem)
                        .mapToInt(value -> value)
                        .average()
                : OptionalDouble.empty();
    }
}
