package dev.querent.dashboard;

import static dev.querent.dashboard.Browser.MARKUP;
import static dev.querent.dashboard.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.judge.StandIn;
import dev.querent.runtime.Secrets;
import dev.querent.support.Api;
import dev.querent.support.Docs;
import dev.querent.support.RemoteMonitor;
import dev.querent.support.RemoteStudy;
import dev.querent.support.SimulatedPool;
import dev.querent.support.TestService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import tools.jackson.databind.JsonNode;

class FirstVisitTest {
    @RegisterExtension
    final Browser browser = new Browser();

    @TempDir
    Path folder;

    @Test
    void theSignInLinkLeadsToAnExampleThatLabelsItself() {
        String code = Secrets.generate();
        TestService.shared()
                .database()
                .sql()
                .sql("insert into sign_in_code values (?, now() + interval '1 hour')")
                .param(Secrets.digest(code))
                .update();
        browser.open("/#/sign-in/" + code);
        browser.click("Try an example");
        browser.click("How unequal are wages?");
        assertThat(browser.driver().getCurrentUrl()).doesNotContain(code);

        browser.sees("main", "Simulated", "95% interval");
        browser.click("Show the numbers");
        browser.find(".trajectory tbody tr:nth-child(10)");
        browser.click("Pause");
        browser.sees("h1", "Paused");
        String chart = browser.text(".trajectory tbody");
        assertThat(chart.lines()).allMatch(row -> row.matches("\\d+\t0\\.\\d+ \\(.* to .*\\)\t.*"));

        String token = (String) browser.run("return JSON.parse(localStorage.getItem('querent.session')).token");
        browser.click("Sign out");
        browser.sees("h1", "Sign in");
        browser.admin().as(token).get("/me").problem(401);
        browser.open("/#/sign-in/" + code);
        browser.sees("main", "has been used");
    }

    @Test
    void theOtherExampleComparesModels() {
        browser.openAsAdmin("/");
        browser.click("Try an example");
        browser.click("Which of six models is best?");

        browser.sees("main", "Simulated", "The judge favours long answers");
        browser.sees(".headline tbody", "Aspen", "Birch", "Cedar", "Dune", "Elm", "Fern");
        browser.sees(".glance", "Kendall correlation (τb) with “judge”", "Share of each label");
    }

    @Test
    void newItemsDoNotLeaveTheOthersBlankUnasked() throws IOException {
        String pool = SimulatedPool.upload(browser.admin(), "id,x\na,1\nb,2\n");
        Path items = Files.writeString(folder.resolve("items.csv"), "id,x,v2\nc,3,30\n");
        browser.openAsAdmin("/");
        browser.find("[aria-label='Add items or columns to " + pool + "']").click();
        browser.upload(items);
        browser.click("Add them");
        browser.sees("dialog", "“v2”, which the 2 items here lack");
        assertThat(browser.admin().get("/pools/" + pool).ok().get("size").asInt())
                .isEqualTo(2);

        browser.find("input[type=file]").clear();
        browser.upload(items, Files.writeString(folder.resolve("v2.csv"), "id,v2\na,10\nb,20\n"));
        browser.click("Add them");
        browser.sees(".toasts", "Added 1 item and “v2”.");
        assertThat(browser.admin().get("/pools/" + pool + "/items").ok().get("items"))
                .map(item -> item.at("/data/v2").asInt())
                .containsExactly(10, 20, 30);
    }

    @Test
    void eachQuestionIsHeldAgainstItsOwnJudgeOrNone() {
        String pool = SimulatedPool.upload(
                browser.admin(), "id,pred_tone,pred_style,llm_tone,llm_style\na,1,2,3,4\nb,2,3,4,5\nc,5,4,3,2\n");
        browser.openAsAdmin("/new-study?pool=" + pool);
        browser.click("Does a judge agree with people?");
        browser.choose("Column with the judge’s answers", "llm_tone");
        browser.click("Add a question for annotators");
        browser.press("length");
        browser.click("Start the study");

        browser.sees(
                ".glance",
                "“tone”: Kendall correlation (τb) with “llm_tone”",
                "“style”: Kendall correlation (τb) with “llm_style”",
                "“length”: average label");
    }

    @Test
    void aStatisticIsFoundByItsNameAndACurveSaysWhichThresholdIsSafe() {
        String rows = IntStream.range(0, 600)
                .mapToObj(i -> "i%d,%s,%s\n".formatted(i, i / 600.0, i % 3 > 0 ? "" : i > 300 || i % 90 == 0 ? 1 : 0))
                .collect(Collectors.joining());
        browser.openAsAdmin("/new-study?pool=" + SimulatedPool.upload(browser.admin(), "id,prediction,human\n" + rows));
        browser.find("[aria-label='Find a question']").sendKeys("ROC");
        browser.click("How do precision and recall trade off as a score's threshold moves?");
        browser.click("At random");
        browser.click("Get the interval");
        browser.sees(
                ".headline",
                "For a recall of 80%, a threshold of 0.5 is safe. It flags 300 items",
                "ROC curve",
                "hold all together");
        browser.click("More");
        browser.click("Ask another question…");
        browser.find("dialog [aria-label='Find a question']").sendKeys("brier");
        browser.click("Are a model's probabilities right?");
        browser.click("Add the question");
        browser.sees(".headline", "“prediction” is off in", "The Brier score is");
    }

    @Test
    void theFormPlansABudgetAndTakesCostsAndAnExpertReviewsAStudy() {
        RemoteMonitor.Items items = RemoteMonitor.items(900, 0.3, 1);
        String pool = SimulatedPool.upload(browser.admin(), items.csv().replace("judge", "prediction"));
        browser.openAsAdmin("/new-study?pool=" + pool);
        browser.click("How many do I need?");
        browser.sees(".first-plan", "If they are of no use", "400", "points");
        browser.click("Costs");
        browser.fill("Cost of an item", "2");
        browser.fill("Spend at most", "500");
        browser.click("Start the study");
        browser.sees("main", "0 of 500 spent");
        new RemoteStudy(browser.admin(), pool).labelAll(items.truth(), 500);
        browser.sees("main", "500 of 500 spent", "Random labels alone, drawn one by one, would cost");

        browser.click("More");
        browser.click("Have an expert review it…");
        browser.click("Start the review");
        browser.sees("h1", pool + "-review");
        new RemoteStudy(browser.admin(), pool + "-review")
                .labelAll(RemoteMonitor.items(900, 0.1, 1).truth(), 500);
        browser.sees(".review", "By the first labels it is", "The two agree on about", "Reviewer’s");
    }

    @Test
    void aTokenSignsInAndLeadsToThePageThatWasAskedFor() {
        browser.open("/#/studies/absent");
        browser.field("Token").sendKeys("wrong", Keys.ENTER);
        browser.sees("[data-field=token]", "does not know this token");
        browser.fill("Token", TestService.ADMIN_TOKEN + Keys.ENTER);
        browser.sees("main", "This page is not here", "absent");
        assertThat(browser.run("return localStorage.length")).isEqualTo(0L);
    }

    @Test
    void aFileBecomesAStudyWithErrorsShownAtTheirRowAndField() throws Exception {
        browser.openAsAdmin("/new-study");
        String name = Api.freshId();
        browser.upload(Files.writeString(folder.resolve(name + ".csv"), "id,text\na,1\nb,2\na,3\n"));
        browser.sees(".notice.error tbody", "4\tid\ta");
        browser.admin().get("/pools/" + name).problem(404);

        String rows = IntStream.range(0, 60)
                .mapToObj(i -> "i%d,%s,%d,0.%d,%d\n".formatted(i, MARKUP, i, i, i % 2))
                .collect(Collectors.joining());
        browser.upload(
                Files.writeString(folder.resolve(name + ".csv"), "id,text,<b>size</b>,prediction,label\n" + rows));
        browser.sees(".preview", MARKUP, "<b>size</b>");
        browser.click("A step on a scale");
        browser.fill("The possible answers", "0\n1");
        browser.click("Show all questions");
        browser.click("Does one group tend to have higher values than another?");
        browser.sees("[data-field$=groups]", "The two groups to compare");
        browser.click("Yes or no");
        browser.click("How well does a score separate the two classes?");
        browser.fill("Instructions", "It's $HOME, `polite` or not?");
        browser.fill("Name of the study", "no spaces");
        browser.click("Start the study");
        browser.find("[data-field=id] [aria-invalid]:focus");
        assertThat(browser.text("[data-field=id] .field-error")).isNotBlank();

        browser.fill("Name of the study", name);
        browser.click("The same request with curl");
        String curl = browser.text(".copyable code");
        browser.click("Start the study");
        browser.sees("main", "AUC of “prediction”", "No estimate yet");

        JsonNode study = browser.admin().get("/studies/" + name).ok();
        assertThat(study.at("/label/type").asString()).isEqualTo("binary");
        assertThat(study.get("displayColumns").toString()).isEqualTo("[\"text\"]");
        assertThat(study.at("/policy/featureColumns").toString()).isEqualTo("[\"text\",\"<b>size</b>\"]");
        assertThat(curl).doesNotContain(TestService.ADMIN_TOKEN);
        if (Docs.canRun("sh", "-c", "curl --version")) {
            // The same id with any other body would be a conflict.
            assertThat(Docs.run(
                            folder,
                            "sh",
                            "-c",
                            "QUERENT_ADMIN_TOKEN=" + TestService.ADMIN_TOKEN + "; " + curl + " -s -w ' %{http_code}'"))
                    .endsWith(" 200");
        }
    }

    @Test
    void aBacktestIsStartedAndItsResultsArePlotted() throws IOException {
        String rows = IntStream.range(0, 200)
                .mapToObj(i -> "i%d,%d,%d\n".formatted(i, i + i % 7, i))
                .collect(Collectors.joining());
        browser.openAsAdmin("/");
        browser.click("Backtests");
        browser.click("New backtest");
        browser.upload(Files.writeString(folder.resolve(Api.freshId() + ".csv"), "id,prediction,label\n" + rows));
        browser.fill("Budgets to try", "20 500");
        browser.click("Start the backtest");
        browser.find("[data-field=budgets] [aria-invalid]");
        browser.fill("Budgets to try", "20 40");
        browser.fill("Trials at each", "5");
        browser.click("Start the backtest");

        browser.sees("main", "Complete", "true value 99.5", "Do the intervals hold?", "What are the labels worth?");
        String id = browser.driver().getCurrentUrl().replaceFirst(".*/", "");
        JsonNode results = browser.admin().get("/backtests/" + id).ok().get("results");
        browser.sees(".verdict", "With 40 labels", "random labels alone");
        plots(0, results, "widthGain");
        plots(1, results, "coverage");
    }

    private void plots(int chart, JsonNode results, String field) {
        List<Double> expected = results.valueStream()
                .filter(result -> result.get("method").asString().equals("default"))
                .map(result -> result.get(field).asDouble())
                .toList();
        assertThat(expected).hasSize(2);
        String script =
                "return Chart.getChart(document.querySelectorAll('canvas')[arguments[0]])?.data.datasets[0].data.map(point => point.y)";
        eventually(() -> assertThat((List<?>) browser.run(script, chart))
                .map(y -> ((Number) y).doubleValue())
                .isEqualTo(expected));
    }

    @Test
    void aFileOfTextsBecomesAJudgedStudy() throws IOException {
        try (var model = new StandIn()) {
            browser.openAsAdmin("/new-study");
            browser.upload(Files.writeString(
                    folder.resolve("requests.csv"),
                    StandIn.items(80)
                            .replace(
                                    " ends",
                                    " ends with a few more words of prose than a name has " + Browser.MARKUP)));
            browser.click("Yes or no");
            browser.click("Ask a model for guesses…");
            browser.fill("Address", model.url());
            browser.fill("Model", "small");
            browser.click("Try it on five items");
            browser.sees(
                    "dialog",
                    "Request i0 ends",
                    "No → 0.005",
                    "All 80 items would take about",
                    "will be sent to " + model.url());
            browser.fill("Pause at so many tokens", "900");
            browser.click("Ask about all 80 items");
            browser.sees(".judges", "30 of 80 items", "cap of 900");

            browser.click("Start the study");
            browser.sees("h1", "Collecting");
            browser.click("Go on…");
            browser.fill("Pause at so many tokens", "9000");
            browser.click("Go on");
            browser.click("Use its guesses");
            JsonNode study = RemoteStudy.until(
                    () -> browser.admin().get("/studies/requests").ok(), found -> found.hasNonNull("predictionColumn"));
            assertThat(List.of(
                            study.get("predictionColumn"),
                            study.at("/policy/textColumns"),
                            study.get("displayColumns")))
                    .hasToString("[\"judge\", [\"text\"], [\"text\"]]");
        }
    }
}
