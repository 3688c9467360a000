package dev.querent.backup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.querent.support.Api;
import dev.querent.support.RemoteStudy;
import dev.querent.support.TestDatabase;
import dev.querent.support.TestService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

/** The data of every release opens whole: each field that was served then is served now, and its studies go on. */
class ReleasedDataTest {
    static List<Path> releases() throws IOException {
        try (Stream<Path> folders = Files.list(ReleaseFixture.RELEASES)) {
            return folders.sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void opensWhole(Path release) throws IOException {
        JsonNode expected = Api.JSON.readTree(Files.readString(release.resolve("expected.json")));
        try (var service = new TestService(
                TestDatabase.create(),
                ReleaseFixture.SECRET_KEY,
                "--querent.restore=" + release.resolve("backup.zip"))) {
            Api admin = service.admin();
            expected.get("answers")
                    .forEachEntry((path, then) -> assertHolds(
                            RemoteStudy.until(() -> admin.get(path), reply -> reply.status() != 202)
                                    .ok(),
                            then,
                            path));

            // A better method may move the default's value, by a fraction of its error.
            expected.path("defaults")
                    .forEachEntry((id, then) -> assertThat(new RemoteStudy(admin, id)
                                    .estimate("")
                                    .get("value")
                                    .asDouble())
                            .as(id)
                            .isCloseTo(
                                    then.get("value").asDouble(),
                                    within(0.5 * then.get("standardError").asDouble())));

            var study = new RemoteStudy(
                    admin.as(expected.get("annotatorToken").asString()),
                    expected.get("runningStudy").asString());
            Map<String, Double> labels = expected.get("labels")
                    .propertyStream()
                    .collect(Collectors.toMap(
                            Map.Entry::getKey, label -> label.getValue().asDouble()));
            assertThat(study.labelAll(labels, 1000))
                    .startsWith(expected.get("nextQueries")
                            .valueStream()
                            .map(JsonNode::asString)
                            .toArray(String[]::new));
            assertThat(study.via(admin).status().get("state").asString()).isEqualTo("complete");
        }
    }

    /** Objects may have gained fields. */
    private static void assertHolds(JsonNode now, JsonNode then, String path) {
        if (then.isObject()) {
            then.forEachEntry((name, value) -> assertHolds(now.path(name), value, path + "." + name));
        } else if (then.isArray()) {
            assertThat(now.size()).as(path).isEqualTo(then.size());
            IntStream.range(0, then.size()).forEach(i -> assertHolds(now.path(i), then.get(i), path + "[" + i + "]"));
        } else if (then.isFloatingPointNumber() && now.isNumber()) {
            assertThat(now.asDouble()).as(path).isCloseTo(then.asDouble(), withinPercentage(1e-7));
        } else {
            assertThat(now).as(path).isEqualTo(then);
        }
    }
}
