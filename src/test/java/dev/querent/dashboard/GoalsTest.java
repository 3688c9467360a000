package dev.querent.dashboard;

import static dev.querent.dashboard.Browser.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.querent.support.RemoteStudy;
import dev.querent.support.SimulatedPool;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import tools.jackson.databind.JsonNode;

/** Jobs done from the form to the report, on simulated items whose answer is plain by construction. */
class GoalsTest {
    private static final int ITEMS = 360;

    @RegisterExtension
    final Browser browser = new Browser();

    private final Map<String, Object> truth = new HashMap<>();
    private String pool;

    @Test
    void systemsAreRankedOnTheirOwnScaleAndAnnotatorsSeeNoOpinion() {
        List<String> systems = List.of("=weak", "fair", "strong");
        IntFunction<Integer> rating = i -> Math.min(5, 1 + 2 * (i % 3) + (i % 5 == 0 ? 1 : 0));
        openForm(
                "system,aspect,gpt_4o,llama_3",
                i -> "%s,fluency,%d,%d".formatted(systems.get(i % 3), 1 + 2 * (i % 3), 1 + i % 5),
                rating);
        RemoteStudy study = startAndLabel();

        JsonNode definition = study.get("").ok();
        assertThat(definition.get("predictionColumn").asString()).isEqualTo("gpt_4o");
        assertThat(definition.get("displayColumns").toString()).isEqualTo("[\"aspect\"]");
        browser.sees(".headline", "From 180 labels", "“strong” is the highest", "The scale runs from 1 to 5");
        assertThat(browser.text(".headline tbody")).matches("(?s)1\\s+strong\\s.*2\\s+fair\\s.*3\\s+=weak\\s.*");
        assertThat(Double.parseDouble(browser.text(".headline tbody strong"))).isCloseTo(5, within(0.2));

        browser.click("More");
        browser.click("Download the estimate (CSV)");
        assertThat(new String(browser.downloaded(study.id() + "-estimate.csv"), UTF_8).lines())
                .hasSize(5)
                .anyMatch(row -> row.startsWith("\"'=weak\",1.") && row.contains(",3,3,"));

        browser.click("More");
        browser.click("Ask another question…");
        browser.click("How are the items split among the classes?");
        browser.click("Add the question");
        browser.sees(".headline", "Share of each label", "“5” has the largest");
        browser.click("Report");
        browser.sees(".report", "“5” has the largest", "“strong” is the highest");
    }

    @Test
    void matchesAreLabelledSideBySideAndGiveALeaderboard() {
        List<String> verdicts = List.of("A", "B", "tie");
        String answer = "An answer that is long enough to be read as a passage";
        openForm(
                "prompt,answer_a,answer_b,model_a,model_b,judge_verdict",
                i -> "Why?,%s,%s,%s,%s"
                        .formatted(answer, answer, i % 2 == 0 ? "new,old" : "old,new", verdicts.get(i % 3)),
                i -> (i % 2 == 0) == (i % 7 > 0) ? "The first is better" : "The second is better");
        assertThat(browser.field("The possible answers").getDomProperty("value"))
                .isEqualTo("B\ntie\nA");
        browser.choose("Column with the model’s guess", "None: use labels alone");
        browser.fill("The possible answers", "0 = The second is better\n0.5 = Tie\n1 = The first is better");
        assertThat(browser.text(".item")).containsSubsequence("Why?", "answer_a", "answer_b");
        assertThat(browser.text(".item .sides")).contains("answer_a", "answer_b");
        RemoteStudy study = startAndLabel();

        assertThat(study.get("").ok().get("displayColumns").toString())
                .isEqualTo("[\"prompt\",\"answer_a\",\"answer_b\"]");
        browser.sees(".headline", "From 180 labels", "Bradley–Terry", "“new” is the highest");
    }

    @Test
    void aClassifiersConfusionStandsInTheRowOfTheLabel() {
        List<String> classes = List.of("cat", "dog", "fox");
        openForm("prediction", i -> classes.get(i % 3), i -> i % 6 == 1 ? "fox" : classes.get(i % 3));
        browser.click("How good is a classifier, and what does it confuse?");
        startAndLabel();

        browser.sees(".headline", "From 180 labels", "to answer “dog” where the label is “fox”");
        assertThat(share(".confusion tr:nth-child(3) td:nth-child(3)")).isBetween(10.0, 24.0);
        assertThat(share(".confusion tr:nth-child(2) td:nth-child(4)")).isZero();
        assertThat(share(".by-class tr:nth-child(2) td:nth-child(2)")).isBetween(30.0, 70.0);
        assertThat(browser.text("main")).doesNotContain("Predictions alone");
    }

    @Test
    void aRegressionSaysWhichWayEachColumnGoes() {
        openForm("size,age", i -> "%d,%d".formatted(i % 10, i % 7), i -> 50 + 3 * (i % 10) - 2 * (i % 7) + i % 3);
        browser.click("What goes with the label?");
        browser.click("size");
        browser.click("age");
        startAndLabel();

        browser.sees(
                ".headline",
                "From 180 labels",
                "“size” goes with a higher label. “age” goes with a lower label.",
                "< 0.001");
        browser.open("/#/");
        eventually(() -> assertThat(browser.text("tbody tr")).contains(pool, "“size” goes with a higher label"));
    }

    private void openForm(String columns, IntFunction<String> cells, IntFunction<?> label) {
        var csv = new StringBuilder("id," + columns + "\n");
        for (int i = 0; i < ITEMS; i++) {
            csv.append("i%d,%s\n".formatted(i, cells.apply(i)));
            truth.put("i" + i, label.apply(i));
        }
        pool = SimulatedPool.upload(browser.admin(), csv.toString());
        browser.openAsAdmin("/new-study?pool=" + pool);
    }

    private RemoteStudy startAndLabel() {
        browser.choose("Rounds", "One: a single sheet");
        browser.click("More settings");
        browser.choose("How to learn from the labels", "Quick (linear)");
        browser.fill("Seed", "7");
        browser.click("Start the study");
        browser.sees(".headline", "No estimate yet");
        var study = new RemoteStudy(browser.admin(), pool);
        study.labelAll(truth, ITEMS);
        return study;
    }

    private double share(String cell) {
        return Double.parseDouble(browser.text(cell + " strong").replace("%", ""));
    }
}
