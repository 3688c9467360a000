package dev.querent.language;

import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.cli.Commands;
import dev.querent.support.Api;
import dev.querent.support.Docs;
import dev.querent.support.RemoteStudy;
import dev.querent.support.SimulatedPool;
import dev.querent.support.TestService;
import java.io.IOException;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.SocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.jdbc.core.simple.JdbcClient;
import tools.jackson.databind.JsonNode;

class TextStudiesTest {
    private static final Api API = TestService.shared().admin();
    private static final SimulatedTexts ITEMS = SimulatedTexts.of(700, 1);
    private static final String STUDY =
            "'seed': 3, 'label': {'type': 'binary'}, 'statistics': [{'type': 'mean'}], 'policy': {'featureColumns': %s}";

    private static double gain(RemoteStudy study) {
        return study.estimate("scope=pool").get("effectiveSampleSize").asDouble() / 200;
    }

    @Test
    void aFirstRoundDoesNotWaitAndDrawsDoNotDependOnWhenTheEmbeddingEnds() throws Exception {
        String pool = SimulatedPool.upload(API, ITEMS.csv());
        JdbcClient sql = TestService.shared().database().sql();
        String subject = sql.sql("select pool_key || '/text' from pool where id = ?")
                .param(pool)
                .query(String.class)
                .single();
        RemoteStudy late;
        var asked = new ArrayList<String>();
        try (Connection otherReplica =
                        TestService.shared().database().dataSource().getConnection();
                PreparedStatement hold =
                        otherReplica.prepareStatement("select pg_advisory_lock(hashtext('embed'), hashtext(?))")) {
            hold.setString(1, subject);
            hold.execute();
            late = RemoteStudy.create(API, pool, 200, STUDY.formatted("['text', 'city']"));
            asked.addAll(late.claim(100));
            late.answer(asked, ITEMS.truth());
            assertThat(late.status().get("embedding").toString()).isEqualTo("{\"done\":0,\"total\":700}");
            assertThat(late.post("/queries", "{'count': 1, 'waitSeconds': 1}")
                            .ok()
                            .get("reason")
                            .asString())
                    .isEqualTo("preparing");
        }
        asked.addAll(late.labelAll(ITEMS.truth(), 100));
        assertThat(late.status().has("embedding")).isFalse();
        assertThat(late.get("/policy").ok().get("textColumns").toString()).isEqualTo("[\"text\"]");
        assertThat(gain(late)).isGreaterThan(1.5);

        String stamps =
                "select array_agg(xmin::text order by from_row)::text from packed_text where embedded and pool_key || '/text' = ?";
        String before = sql.sql(stamps).param(subject).query(String.class).single();
        assertThat(RemoteStudy.create(API, pool, 200, STUDY.formatted("['text', 'city']"))
                        .labelAll(ITEMS.truth(), 100))
                .isEqualTo(asked);
        assertThat(sql.sql(stamps).param(subject).query(String.class).single()).isEqualTo(before);
    }

    @Test
    void textsJoinByAnAmendmentWithNewItemsAndAHistory() {
        String pool = SimulatedPool.upload(API, ITEMS.csv().lines().limit(301).collect(Collectors.joining("\n")));
        String history = SimulatedPool.upload(API, SimulatedTexts.of(60, 2).csv());
        RemoteStudy study = RemoteStudy.create(
                API,
                pool,
                100,
                STUDY.formatted("['text', 'noise'], 'text': 'none'") + ", 'history': {'pool': '" + history
                        + "', 'labelColumn': 'label'}");
        study.labelAll(ITEMS.truth(), 100);
        assertThat(study.estimate("scope=pool").get("effectiveSampleSize").asDouble())
                .isLessThan(115);
        API.patch(study.path(), "{'text': 'embedding'}").ok();
        study.estimate("");
        API.postCsv("/pools/" + pool + "/items", ITEMS.csv()).ok();
        API.patch(study.path(), "{'includeNewItems': true, 'budget': 200}").ok();
        study.labelAll(ITEMS.truth(), 100);
        assertThat(gain(study)).isGreaterThan(1.3);
    }

    @Test
    void theCommandReadsTextsWithNoNetworkAndWordsStandInWithoutTheLibrary(@TempDir Path folder) throws Exception {
        Files.writeString(folder.resolve("items.csv"), ITEMS.csv().replaceAll("(?m)^(i\\d*[3-9],.*,)\\d$", "$1"));
        Path home = Files.createDirectory(folder.resolve("home"));
        assertThat(estimate(folder, "-Duser.home=" + home))
                .contains("calls: []")
                .doesNotContain("embedding_unavailable");
        assertThat(home).isEmptyDirectory();
        assertThat(estimate(folder, "-Donnxruntime.native.path=" + home))
                .contains("embedding_unavailable", "calls: []");
    }

    private static String estimate(Path folder, String option) throws Exception {
        return Docs.run(
                Path.of("."),
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                option,
                "-cp",
                System.getProperty("java.class.path"),
                Watched.class.getName(),
                "estimate",
                folder.resolve("items.csv").toString(),
                "--label=label",
                "--features=text",
                "--json");
    }

    /** Runs a command, and lists what it connects to. Every socket and URL of the JDK first asks which proxy to use. */
    static final class Watched extends ProxySelector {
        private final List<URI> calls = new CopyOnWriteArrayList<>();

        public static void main(String[] arguments) {
            var watched = new Watched();
            ProxySelector.setDefault(watched);
            Commands.run(arguments, none -> {});
            System.out.println("calls: " + watched.calls);
        }

        @Override
        public List<Proxy> select(URI uri) {
            calls.add(uri);
            throw new IllegalArgumentException("No connection is allowed");
        }

        @Override
        public void connectFailed(URI uri, SocketAddress address, IOException failure) {}
    }

    @Tag("simulation")
    @ParameterizedTest
    @CsvSource({"text, embedding, 1.8", "text, words, 1.6", "noise, embedding, 0.97", "noise, words, 0.97"})
    void intervalsCoverAndTextSavesWhatItCan(String column, String reading, double leastGain) {
        String id = API.post(
                        "/backtests",
                        "{'pool': '%s', 'labelColumn': 'label', 'budgets': [400], 'trials': 600, 'seed': 1, 'methods': [{'name': 'default'}], 'study': {%s}}"
                                .formatted(
                                        SimulatedPool.upload(
                                                API, SimulatedTexts.of(4000, 5).csv()),
                                        STUDY.formatted("['" + column + "'], 'text': '" + reading + "'")))
                .ok()
                .get("id")
                .asString();
        JsonNode result = RemoteStudy.until(
                        () -> API.get("/backtests/" + id).ok(),
                        found -> !found.get("state").asString().equals("running"))
                .at("/results/0");
        assertThat(result.get("coverage").asDouble()
                        + 2 * result.get("coverageError").asDouble())
                .isGreaterThan(0.95);
        assertThat(result.get("reportedGain").asDouble()).isGreaterThan(leastGain);
    }
}
