package dev.querent.openapi;

import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.support.Api;
import dev.querent.support.RemoteStudy;
import dev.querent.support.SimulatedPool;
import dev.querent.support.TestService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.boot.info.BuildProperties;
import tools.jackson.core.util.DefaultIndenter;
import tools.jackson.core.util.DefaultPrettyPrinter;
import tools.jackson.core.util.Separators;
import tools.jackson.databind.JsonNode;

/** {@code -Dopenapi.update} writes the checked-in file anew; {@code -Dopenapi.update=release} also adds this version's copy. */
class OpenApiTest {
    /** That of 0.1.0. Later ones lie beside it, under their versions. */
    static final Path RELEASED = Path.of("src/test/resources/openapi/released.json");

    private static final Path CHECKED_IN = Path.of("docs/openapi.json");

    private static Api admin;
    private static JsonNode served;

    @BeforeAll
    static void fetch() throws IOException {
        admin = TestService.shared().admin();
        served = admin.as(null).get("//v3/api-docs").ok();
        var layout = new DefaultPrettyPrinter(
                        Separators.createDefaultInstance().withObjectNameValueSpacing(Separators.Spacing.AFTER))
                .withObjectIndenter(new DefaultIndenter("  ", "\n"));
        String update = System.getProperty("openapi.update");
        if (update != null) {
            Files.writeString(CHECKED_IN, Api.JSON.writer().with(layout).writeValueAsString(served) + "\n");
        }
        if ("release".equals(update)) {
            // It fails where there is one: a released copy never changes.
            Files.copy(
                    CHECKED_IN,
                    RELEASED.resolveSibling(
                            TestService.shared().bean(BuildProperties.class).getVersion() + ".json"));
        }
    }

    @Test
    void theCheckedInFileIsWhatTheServiceServes() {
        assertThat(served.equals(Api.JSON.readTree(CHECKED_IN)))
                .withFailMessage(
                        "docs/openapi.json is out of date. Run ./mvnw test -Dquick -Dtest=OpenApiTest -Dopenapi.update")
                .isTrue();
    }

    static List<Path> releases() throws IOException {
        try (Stream<Path> files = Files.list(RELEASED.getParent())) {
            return files.sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void itHasOnlyGrownSinceEachRelease(Path release) {
        assertThat(Compatibility.breaks(Api.JSON.readTree(release), served)).isEmpty();
    }

    @Test
    void everyOperationHasItsOwnNameASummaryAndProblems() {
        List<JsonNode> operations =
                served.get("paths").valueStream().flatMap(JsonNode::valueStream).toList();
        assertThat(operations)
                .extracting(operation -> operation.get("operationId").asString())
                .allMatch(id -> id.matches("[a-z][A-Za-z]+"));
        assertThat(operations)
                .allMatch(operation ->
                        operation.has("summary") && operation.get("responses").has("4XX"));
        assertThat(served.findValuesAsString("$ref"))
                .allMatch(reference -> served.at(reference.substring(1)).isObject());
    }

    @Test
    void theExamplesFitTheirSchemas() {
        assertThat(served.at("/components/schemas").properties())
                .filteredOn(schema -> schema.getValue().has("example"))
                .hasSizeGreaterThan(5)
                .flatMap(schema -> new Conformance(served)
                        .faults(schema.getValue().get("example"), schema.getValue(), schema.getKey()))
                .isEmpty();
    }

    /** Before the first label most numbers are null, and after the last few are. */
    @Test
    void whatTheServiceAnswersFitsTheFile() {
        SimulatedPool pool = SimulatedPool.upload(admin, 300, 2);
        RemoteStudy study = pool.study(admin, 60, "'policy': {'rounds': [0.5, 1]}");
        var faults = new TreeSet<>(faultsOfEveryRead(pool, study, "absent"));
        study.labelAll(pool.truth(), 60);
        String backtest = admin.post("/backtests", """
                {'pool': '%s', 'labelColumn': 'x', 'budgets': [20], 'trials': 10, 'methods': [{'name': 'default'}],
                 'study': {'statistics': [{'type': 'mean'}]}}""".formatted(pool.id()))
                .ok()
                .get("id")
                .asString();
        RemoteStudy.until(
                () -> admin.get("/backtests/" + backtest).ok().get("state").asString(),
                state -> !state.equals("running"));
        faults.addAll(faultsOfEveryRead(pool, study, backtest));
        assertThat(faults).isEmpty();
    }

    private static List<String> faultsOfEveryRead(SimulatedPool pool, RemoteStudy study, String backtest) {
        var faults = new ArrayList<String>();
        served.get("paths").forEachEntry((path, methods) -> {
            JsonNode responses = methods.at("/get/responses");
            if (responses.at("/200/content").has("application/json")) {
                String url = "/"
                        + path.replace("{study}", study.id())
                                .replace("{pool}", pool.id())
                                .replace("{backtest}", backtest)
                                .replaceAll("\\{\\w+}", "absent");
                Api.Reply reply = RemoteStudy.until(
                        () -> admin.get(url
                                + (path.endsWith("/estimate")
                                        ? "?by=group"
                                        : path.endsWith("/plan") ? "?width=5" : "")),
                        answer -> answer.status() != 202 || !responses.has("202"));
                JsonNode declared = reply.status() >= 400
                        ? served.at("/components/responses/Problem")
                        : responses.required("" + reply.status());
                faults.addAll(new Conformance(served)
                        .faults(reply.json(), declared.get("content").findValue("schema"), path));
            }
        });
        return faults;
    }
}
