package dev.querent.dashboard;

import static dev.querent.dashboard.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.querent.support.Api;
import dev.querent.support.RemoteStudy;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import tools.jackson.databind.JsonNode;

/** The jobs that the README names, each from the first page, on simulated items whose answer is plain by construction. */
@Tag("simulation")
class JobsTest {
    private static final int ITEMS = 360;

    @RegisterExtension
    final Browser browser = new Browser();

    @TempDir
    Path folder;

    private final Map<String, Object> truth = new HashMap<>();
    /** Of the file, and so of the pool and the study. */
    private final String name = Api.freshId();

    @Test
    void systemsAreRankedOnTheirOwnScaleAndAnnotatorsSeeNoOpinion() throws IOException {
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

        browser.choose("This one", "=weak");
        browser.choose("Less this one", "fair");
        browser.sees(".difference", "“=weak” is below “fair”.", "p < 0.001");

        browser.click("Download CSV");
        assertThat(browser.downloadedLines(name + "-leaderboard.csv"))
                .hasSize(4)
                .last()
                .asString()
                .startsWith("3,3,\"'=weak\",1.");
        browser.click("Save as a picture");
        assertThat(accentPixels(name + "-leaderboard.png")).isGreaterThan(500);
        browser.click("More");
        browser.click("Download the estimate (CSV)");
        assertThat(browser.downloadedLines(name + "-estimate.csv"))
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
    void correctCountsForMoreThanIncorrect() {
        IntFunction<String> verdict = i -> i % 2 == 0 && i % 10 > 0 ? "correct" : "incorrect";
        openForm(
                "system,judge.model,judge.verdict",
                i -> (i % 2 == 0 ? "better" : "worse") + ",judge-1," + verdict.apply(i),
                verdict);
        browser.sees(".meaning", "incorrect = 0, correct = 1");
        startAndLabel();

        browser.sees(".headline", "From 180 labels", "“better” is the highest");
    }

    @Test
    void wordsOfNoKnownOrderWaitForTheUsers() {
        List<String> grades = List.of("weak", "fine", "superb");
        openForm("system,verdict", i -> "s" + i % 3 + "," + grades.get(i % 3), i -> grades.get(i % 3));
        browser.click("Which system or group is best?");
        browser.click("Start the study");
        browser.sees("[data-field='label.order']", "This is needed");

        browser.fill("The possible answers", String.join("\n", grades));
        browser.sees(".meaning", "weak = 0, fine = 1, superb = 2");
        browser.click("I have put them in order, the lowest first");
        startAndLabel();
        browser.sees(".headline", "From 180 labels", "“s2” is the highest");
    }

    @Test
    void aJudgeIsHeldAgainstPeople() throws IOException {
        openForm("judge_score", i -> "" + (1 + i % 5), i -> i % 4 == 0 ? 3 : 1 + i % 5);
        browser.click("Does a judge agree with people?");
        startAndLabel();

        browser.sees(".headline", "Kendall correlation (τb) with “judge_score”", "from 180 labels");
        assertThat(Double.parseDouble(browser.text(".value"))).isBetween(0.7, 0.9);
        assertThat(browser.text("main")).doesNotContain("Predictions alone");

        browser.find(".trajectory canvas[width]");
        browser.click("Save as a picture");
        assertThat(accentPixels(name + "-trajectory.png")).isGreaterThan(500);
        browser.click("Download CSV");
        assertThat(browser.downloadedLines(name + "-trajectory.csv").get(0))
                .startsWith("\"Labels collected\",\"Estimate and interval\",\"Estimate and interval: lower\"");
    }

    @Test
    void aShareIsLabelledByItsOwnerOnAPhone() {
        browser.becomePhone(360, 640);
        openForm(
                "text,prediction",
                i -> "A request that is long enough to be read as a passage,0.%d".formatted(1 + i % 9),
                i -> i % 9 > 3 ? "Yes" : "No");
        browser.fill("Items to label", "12");
        assertThat(browser.run("return document.documentElement.scrollWidth")).isEqualTo(360L);
        start();
        String dashboard = browser.driver().getCurrentUrl();
        browser.click("Label it yourself");
        browser.click("Make the link");
        browser.sees("dialog", "This is your link");
        browser.driver().get(browser.text("dialog code"));

        browser.sees(".whole", "0 of 12 items done");
        for (int answered = 1; answered <= 12; answered++) {
            String item = browser.find(".item").getDomAttribute("data-item");
            // Unlike the driver's, these clicks are never taken for the second half of a double tap.
            browser.run(
                    "arguments[0].click()",
                    browser.find(truth.get(item).equals("Yes") ? ".answers button" : ".answers button + *"));
            browser.sees("footer", answered + " answered");
        }
        browser.sees("main", "All done", "12 of 12 items done");

        browser.driver().get(dashboard);
        browser.sees(".headline", "Share of “yes”", "from 12 labels");
        assertThat(browser.run("return document.documentElement.scrollWidth")).isEqualTo(360L);
        assertThat(study().get("/sample").ok().get("items"))
                .allMatch(row -> (row.get("label").asInt() == 1)
                        == truth.get(row.get("itemId").asString()).equals("Yes"));
    }

    @Test
    void inequalityAndTheMedianGoByTheWeightsOverallAndByGroup() {
        // A third of the items are low incomes, and they stand for five sixths of the people.
        IntFunction<Integer> income = i -> (i % 3 == 0 ? 100 : 900) + 50 * (i % 2) + i % 11;
        openForm(
                "weight,sex,prediction",
                i -> "%d,%d,%d".formatted(i % 3 == 0 ? 10 : 1, 1 + i % 2, income.apply(i) + i % 17),
                income);
        browser.click("How unequal are the values?");
        browser.choose("Also for each group in (optional)", "sex");
        browser.click("Ask something else as well");
        browser.choose("And also", "What is the middle value?");
        browser.click("Use these weights");
        RemoteStudy study = startAndLabel();

        assertThat(study.get("").ok().get("displayColumns"))
                .as("annotators are blind to the groups")
                .isEmpty();
        browser.sees(".headline", "Gini coefficient, by “sex”", "From 180 labels", "by their weights", "sex = 2");
        browser.sees(".glance", "“sex = 2” is the highest");
        browser.click("Median label, by “sex”");
        browser.sees(".headline", "Median label", "Overall");
        assertThat(Double.parseDouble(browser.text(".range strong"))).isBetween(100.0, 161.0);
    }

    @Test
    void anEarlierRandomSampleGivesItsIntervalAtOnce() {
        openForm(
                "prediction,human",
                i -> "0.%d,%s".formatted(1 + i % 7, i % 3 > 0 ? "" : i % 7 > 3 ? "1" : "0"),
                i -> 0);
        browser.sees("[data-field=priorSample]", "120 items have one");
        browser.click("Start the study");
        browser.sees("[data-field=knownLabelColumn]", "Say how they were chosen");
        browser.click("At random");
        browser.click("Get the interval");

        browser.sees("main", "Complete", "from 120 labels", "All from the earlier sample");
        browser.sees(".plan", "At a budget of 120 besides the earlier sample");
        assertThat(share(".headline .value")).isCloseTo(300.0 / 7, within(2.0));
        assertThat(browser.text("main")).doesNotContain("Progress by round", "will be drawn here");
        assertThat(study().get("").ok().at("/policy/featureColumns")).isEmpty();
    }

    @Test
    void matchesAreLabelledSideBySideAndGiveALeaderboard() {
        List<String> verdicts = List.of("A", "B", "tie");
        IntFunction<String> answer = i -> "\"## By the %s model\n\nIt is **long** enough to be a passage.\""
                .formatted(i % 2 == 0 ? "new" : "old");
        openForm(
                "turn_1,turn_2,model_a_response,model_b_response,model_a,model_b,judge_verdict",
                i ->
                        "Why is the sky blue on a clear day and red at dusk?,Now say that again for a child of eight years,%s,%s,%s,%s"
                                .formatted(
                                        answer.apply(i),
                                        answer.apply(i + 1),
                                        i % 2 == 0 ? "new,old" : "old,new",
                                        verdicts.get(i % 3)),
                i -> (i % 2 == 0) == (i % 7 > 0) ? "A" : "B");
        assertThat(browser.field("The possible answers").getDomProperty("value"))
                .isEqualTo("B\ntie\nA");
        assertThat(browser.text(".item")).containsSubsequence("Why", "First", "Second");
        browser.sees("[data-field=sides]", "“A” is a vote for “model_a_response”, and “B” for “model_b_response”.");
        start();
        assertThat(study().get("").ok().get("displayColumns").toString())
                .isEqualTo("[\"turn_1\",\"turn_2\",\"model_a_response\",\"model_b_response\"]");
        String dashboard = browser.driver().getCurrentUrl();

        // This annotator prefers the new model, on whichever side it stands, and goes on until both orders have come.
        browser.openInvitation();
        var swapped = new HashMap<String, Boolean>();
        while (Set.copyOf(swapped.values()).size() < 2) {
            String item = browser.find(".item").getDomAttribute("data-item");
            boolean newIsLeft = browser.text(".sides h3").contains("new");
            assertThat(browser.text(".item")).containsSubsequence("Why is", "Now say");
            swapped.put(item, newIsLeft != isEven(item));
            browser.press(newIsLeft ? "1" : "3", "u");
            browser.sees(".dock", newIsLeft ? "You answered “First”" : "You answered “Second”");
            assertThat(browser.text(".sides h3").contains("new")).isEqualTo(newIsLeft);
            browser.click("Keep it");
        }
        browser.click("Finish for now");
        browser.sees("main", "Thank you");
        JsonNode answers = study().get("/answers").ok().get("items");
        assertThat(answers).hasSize(swapped.size()).allSatisfy(given -> {
            String item = given.get("itemId").asString();
            assertThat(given.get("value").asString()).isEqualTo(isEven(item) ? "A" : "B");
            assertThat(given.get("swapped").asBoolean()).isEqualTo(swapped.get(item));
        });

        study().labelAll(truth, ITEMS);
        browser.driver().get(dashboard);
        browser.sees(".headline", "From 180 labels", "Bradley–Terry", "“new” is the highest");
    }

    @Test
    void fourQuestionsAreAnsweredOnOneScreenAndEachHasItsEstimate() {
        List<String> aspects = List.of("coherence", "consistency", "fluency", "relevance");
        openForm(
                "document,text," + aspects.stream().map("prediction_"::concat).collect(Collectors.joining(",")),
                i -> "d%d,A summary,1.5,2.5,3.5,4.5".formatted(i / 12),
                i -> Map.of(
                        "coherence",
                        1 + i % 2,
                        "consistency",
                        2 + i % 2,
                        "fluency",
                        3 + i % 2,
                        "relevance",
                        5 - i % 2));
        start();
        assertThat(study().get("").ok().get("clusterColumn").asString()).isEqualTo("document");
        String dashboard = browser.driver().getCurrentUrl();

        browser.openInvitation();
        String item = browser.find(".item").getDomAttribute("data-item");
        assertThat(browser.text(".workbench")).containsSubsequence(aspects).doesNotContain("1.5");
        browser.press("53", Keys.ENTER);
        browser.sees(".sheet", "Answer “fluency” and “relevance”");
        browser.press(Keys.ARROW_UP, Keys.ARROW_UP, "2", Keys.ARROW_DOWN, "x4", "cgarbled", Keys.ENTER, Keys.ENTER);
        browser.click("Finish for now");
        browser.sees("main", "Thank you");
        JsonNode given = study().get("/answers").ok().at("/items/0");
        assertThat(given.get("itemId").asString()).isEqualTo(item);
        assertThat(given.get("note").asString()).isEqualTo("garbled");
        assertThat(aspects)
                .map(aspect -> given.at("/values/" + aspect).asString(""))
                .containsExactly("2", "3", "", "4");

        List<Map<String, Object>> rest = study().claim(ITEMS).stream()
                .map(id -> Map.of("itemId", id, "values", truth.get(id)))
                .toList();
        study().post("/labels", Map.of("labels", rest)).ok();
        browser.driver().get(dashboard);
        browser.sees(".headline", "“coherence”: average label", "from 180 labels");
        browser.sees(".glance", "“relevance”: average label");
        for (int row = 1; row <= 4; row++) {
            assertThat(Double.parseDouble(browser.text(".glance tr:nth-child(%d) strong".formatted(row))))
                    .isCloseTo(row + 0.5, within(0.2));
        }

        browser.click("More");
        browser.click("Ask another question…");
        browser.choose("About the answers to", "consistency");
        browser.choose("Less the answers to", "coherence");
        browser.click("Add the question");
        browser.sees(".headline", "“consistency” less “coherence”", "estimated at 1");
        browser.click("Report");
        browser.sees(".report", "“coherence”: average", "“fluency”: average", "from 179 labels", "document");
    }

    @Test
    void aNewModelAndNewItemsKeepTheLabels() {
        IntFunction<Integer> label = i -> (i < ITEMS ? 100 : 200) + i % 20;
        openForm("topic,prediction", i -> "t%d,%d".formatted(i % 2, 100 + i % 13), label);
        RemoteStudy study = startAndLabel();
        browser.sees(".headline", "these 360 items", "from 180 labels");

        browser.click("More");
        browser.click("Add items or columns…");
        browser.upload(file(
                "next", "topic,prediction", 0, 480, i -> "t%d,%d".formatted(i % 2, label.apply(i) + i % 3)));
        browser.click("Add them");
        browser.sees("dialog", "has other values in “prediction”");
        browser.find("dialog .tick:not([hidden]) input").click();
        browser.click("Add them");
        browser.sees("dialog", "Take in the 120 new items", "must not have learned from this study’s labels");
        assertThat(browser.field("Column with the model’s guess").getDomProperty("value"))
                .isEqualTo("prediction_v2");
        browser.click("Cancel");
        browser.sees("main", "gained 120 items, which these estimates do not cover");
        browser.click("Take them in…");
        browser.choose("Column with the model’s guess", "prediction_v2");
        assertThat(browser.field("New budget").getDomProperty("value")).isEqualTo("240");
        browser.fill("New budget", "181" + Keys.ENTER);
        browser.sees("dialog [data-field=budget]", "Must be at least");
        browser.fill("New budget", "240" + Keys.ENTER);
        browser.sees(".page-header", "480 items");
        browser.sees(".headline", "the earlier items come from");

        IntStream.range(ITEMS, 480).forEach(i -> truth.put("i" + i, label.apply(i)));
        assertThat(study.labelAll(truth, ITEMS)).hasSize(60);
        browser.sees(".headline", "these 480 items", "from 240 labels");
        assertThat(Double.parseDouble(browser.text(".value"))).isCloseTo(134.5, within(2.0));
        browser.click("Report");
        browser.sees(".report", "from 'prediction' to 'prediction_v2'", "took in 120 new items");
    }

    @Test
    void aClassifiersConfusionStandsInTheRowOfTheLabel() {
        List<String> classes = List.of("cat", "dog", "fox");
        openForm("prediction", i -> classes.get(i % 3), i -> i % 6 == 1 ? "fox" : classes.get(i % 3));
        browser.click("How good is a classifier, and what does it confuse?");
        startAndLabel();

        browser.sees(".headline", "From 180 labels", "to answer “dog” where the label is “fox”");
        assertThat(share(".confusion tr:nth-child(3) td:nth-child(3) strong")).isBetween(10.0, 24.0);
        assertThat(share(".confusion tr:nth-child(2) td:nth-child(4) strong")).isZero();
        assertThat(share(".by-class tr:nth-child(2) td:nth-child(2) strong")).isBetween(30.0, 70.0);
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
        browser.choose("This one", "size");
        browser.choose("Less this one", "age");
        browser.sees(".difference", "“size” is above “age”.");
        assertThat(Double.parseDouble(
                        browser.text(".difference").replaceFirst("(?s).*difference is ([\\d.]+);.*", "$1")))
                .isCloseTo(5, within(0.2));
        browser.open("/#/");
        eventually(() -> assertThat(browser.text("tbody tr")).contains(name, "“size” goes with a higher label"));
    }

    @Test
    void aLeaderboardThatWouldBeUpsideDownIsNotStarted() {
        openForm(
                "model_a,model_b,response_1,response_2,prediction",
                i -> "%s,one,two,%d".formatted(i % 2 == 0 ? "new,old" : "old,new", 1 + i % 2),
                i -> 1);

        browser.click("Start the study");
        browser.sees("main", "“2”, is a vote for “model_b”, but would count as a win for “model_a”");
        browser.choose("First contestant", "model_b");
        browser.choose("Second contestant", "model_a");
        start();

        assertThat(study().get("").ok().at("/statistics/0/column").asString()).isEqualTo("model_b");
    }

    private void openForm(String columns, IntFunction<String> cells, IntFunction<?> label) {
        IntStream.range(0, ITEMS).forEach(i -> truth.put("i" + i, label.apply(i)));
        browser.openAsAdmin("/");
        browser.click("New study");
        browser.upload(file(name, columns, 0, ITEMS, cells));
    }

    private Path file(String stem, String columns, int from, int to, IntFunction<String> cells) {
        String rows = IntStream.range(from, to)
                .mapToObj(i -> "i%d,%s\n".formatted(i, cells.apply(i)))
                .collect(Collectors.joining());
        try {
            return Files.writeString(folder.resolve(stem + ".csv"), "id," + columns + "\n" + rows);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The settings only make it quick, and the same each time. */
    private void start() {
        browser.choose("Rounds", "One: a single sheet");
        browser.click("More settings");
        browser.choose("How to learn from the labels", "Quick (linear)");
        browser.fill("Seed", "7");
        browser.click("Start the study");
        browser.sees(".headline", "No estimate yet");
    }

    private RemoteStudy startAndLabel() {
        start();
        study().labelAll(truth, ITEMS);
        return study();
    }

    private RemoteStudy study() {
        return new RemoteStudy(browser.admin(), name);
    }

    private static boolean isEven(String item) {
        return Integer.parseInt(item.substring(1)) % 2 == 0;
    }

    private double share(String selector) {
        return Double.parseDouble(browser.text(selector).replace("%", ""));
    }

    /** How much of a saved picture has the colour of estimates. */
    private long accentPixels(String file) throws IOException {
        BufferedImage picture = ImageIO.read(new ByteArrayInputStream(browser.downloaded(file)));
        int width = picture.getWidth();
        return IntStream.of(picture.getRGB(0, 0, width, picture.getHeight(), null, 0, width))
                .filter(pixel -> pixel == 0xff2b59c9 || pixel == 0xff86a8ff)
                .count();
    }
}
