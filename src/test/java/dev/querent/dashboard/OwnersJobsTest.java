package dev.querent.dashboard;

import static dev.querent.dashboard.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.support.Api;
import dev.querent.support.RemoteStudy;
import dev.querent.support.SimulatedPool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import tools.jackson.databind.JsonNode;

/** What an owner does about files, labels, annotators and the budget, in the browser. */
@Tag("simulation")
class OwnersJobsTest {
    @RegisterExtension
    final Browser browser = new Browser();

    @TempDir
    Path folder;

    private final String name = Api.freshId();

    private Path file(String stem, String header, int from, int to, IntFunction<String> row) throws IOException {
        return Files.writeString(
                folder.resolve(stem + ".csv"),
                IntStream.range(from, to).mapToObj(row).collect(Collectors.joining("\n", header + "\n", "\n")));
    }

    private RemoteStudy study(int budget, String more) {
        String pool = SimulatedPool.upload(
                browser.admin(),
                IntStream.range(0, 200)
                        .mapToObj(
                                i -> "i%d,text %d,%s,0.%d\n".formatted(i, i, i % 2 == 0 ? "north" : "south", 1 + i % 7))
                        .collect(Collectors.joining("", "id,text,region,prediction\n", "")));
        return RemoteStudy.create(
                browser.admin(),
                pool,
                budget,
                "'label': {'type': 'binary'}, 'statistics': [{'type': 'mean'}], 'policy': {'type': 'uniform'}" + more);
    }

    private static List<String> answer(RemoteStudy study, String annotator, int count) {
        List<String> items = study.claim(annotator, count);
        items.forEach(item -> study.send(
                        "/labels", item, "'value': %d, 'annotator': '%s'".formatted(item.length() % 2, annotator))
                .ok());
        return items;
    }

    @Test
    void aLabelIsFoundCorrectedAndTheCorrectionUndone() {
        RemoteStudy study = study(5, ", 'predictionColumn': 'prediction'");
        answer(study, "a", 3);
        String item = study.claim(1).get(0);
        study.send("/labels", item, "'value': 1, 'annotator': 'b', 'note': '" + Browser.MARKUP + "'")
                .ok();
        browser.openAsAdmin(study.path());
        browser.click("Labels");

        browser.choose("Items", "With a note");
        eventually(() -> assertThat(browser.text(".labels tbody"))
                .contains(item, Browser.MARKUP)
                .doesNotContain("a: "));
        browser.click("Open…");
        browser.choose("Label", "No");
        browser.click("Save the correction");
        browser.sees(".labels tbody", "Corrected");
        assertThat(study.get("/labels?only=changed").ok().at("/items/0/value").asInt(-1))
                .isZero();

        browser.click("Open…");
        browser.sees("dialog", "b: Yes", "Corrected to No");
        assertThat(browser.text("dialog")).doesNotContain("prediction");
        browser.click("Undo the correction");
        eventually(() -> assertThat(browser.text(".labels tbody")).doesNotContain("Corrected"));
    }

    @Test
    void anUploadThatChangesNothingSaysHowToMakeItCount() throws IOException {
        RemoteStudy study = study(1, "");
        String item = study.claim(1).get(0);
        study.send("/labels", item, "'value': 0, 'annotator': 'a'").ok();
        Path sheet = file("mine", "itemId,value", 0, 1, i -> item + ",1");
        browser.openAsAdmin(study.path());

        for (String kind : List.of("New answers", "My corrections, which stand whatever annotators say")) {
            browser.click("More");
            browser.click("Upload answers…");
            browser.upload(sheet);
            browser.choose("It holds", kind);
            browser.click("Upload");
            if (kind.startsWith("New")) {
                browser.sees("dialog", "1 answer changes no label");
                browser.click("Done");
            }
        }

        eventually(
                () -> assertThat(study.get("/labels").ok().at("/items/0/value").asInt())
                        .isOne());
    }

    @Test
    void anAnnotatorIsDiscardedWithTheirLinkAndBroughtBack() {
        RemoteStudy study = study(20, ", 'labelsPerItem': 2, 'predictionColumn': 'prediction'");
        RemoteStudy theirs = study.as("annotator", "a");
        answer(study, "a", 20);
        answer(study, "b", 20);
        browser.becomePhone(360, 640);
        browser.openAsAdmin(study.path());
        browser.sees(".annotators", "From the model");

        browser.click("Discard…");
        browser.click("Discard the answers");
        browser.click("Bring back 20");

        browser.sees(".toasts", "20 answers count again");
        assertThat(theirs.get("/task").status()).isEqualTo(401);
        assertThat(
                        browser.run(
                                "const table = document.querySelector('.annotators .table'); return table.scrollWidth <= table.clientWidth"))
                .isEqualTo(true);
    }

    @Test
    void aSecondInvitationUnderOneNameIsQuestioned() {
        RemoteStudy study = study(5, "");
        study.as("annotator", "me");
        browser.openAsAdmin(study.path());

        browser.click("Invite an annotator");
        browser.field("Name").sendKeys("me", Keys.ENTER);
        browser.sees("dialog", "This name is in use");
        browser.click("It is the same person");
        browser.click("Make the link");

        browser.sees("dialog", "Send this link");
    }

    @Test
    void aSharedLinkKeepsTheOwnersChoicesAndIsListedWhereItWasMade() {
        RemoteStudy study = study(40, "");
        answer(study, "a", 40);
        browser.openAsAdmin(study.path() + "?level=0.8&scope=pool&by=region");
        browser.sees(".headline", "80% interval");
        assertThat(browser.text("main")).doesNotContain("Predictions alone");
        browser.click("More");
        browser.click("Share a read-only link…");
        browser.field("Name").sendKeys("reader", Keys.ENTER);
        browser.sees("dialog", "Send this link");
        String link = browser.text("dialog code");
        browser.click("Done");
        browser.click("More");
        browser.click("Share a read-only link…");
        browser.sees("dialog", "reader", "Revoke…");

        browser.open("/label.html");
        browser.driver().get(link);

        browser.sees(".headline", "80% interval", "For these 200 items");
        browser.sees(".groups", "north", "south");
        assertThat(browser.text("main")).doesNotContain("Annotators");
    }

    @Test
    void theBudgetIsChangedOnlyAfterAskingAndCanBeLowered() {
        RemoteStudy study = study(100, "");
        answer(study, "a", 30);
        browser.openAsAdmin(study.path());

        browser.field("New budget").sendKeys("150", Keys.ENTER);
        browser.sees("dialog", "Raise the budget from 100 to 150?");
        browser.press(Keys.ENTER);
        browser.fill("New budget", "30");
        browser.click("Change the budget…");
        browser.sees("dialog", "from 100 to 30");
        browser.click("Lower the budget");

        browser.sees(".estimate", "The budget was lowered");
        browser.click("Use the anytime interval");
        browser.sees(".headline", "anytime interval");
        assertThat(study.status().get("state").asString()).isEqualTo("complete");
    }

    @Test
    void repeatedIdsAreTwoClicksFromAPairedComparison() throws IOException {
        browser.openAsAdmin("/new-study");
        browser.upload(file(
                name,
                "id,prompt.version,question,judge.model,judge.verdict",
                0,
                600,
                i -> "q%d,%s,What is %d plus one?,judge-1,%s"
                        .formatted(
                                i % 300,
                                i < 300 ? "A" : "B",
                                i % 300,
                                i < 250 || i % 3 > 0 ? "correct" : "incorrect")));
        browser.sees("main", "Each item needs an id of its own");
        assertThat(browser.text("main")).doesNotContain("idColumns");

        browser.click("Tell the items apart by “id” and “prompt.version”");
        browser.sees(".meaning", "incorrect = 0, correct = 1");
        browser.click("Start the study");

        browser.sees(".headline", "No estimate yet");
        JsonNode study = browser.admin().get("/studies/" + name).ok();
        assertThat(Stream.of("/predictionColumn", "/statistics/0/by", "/clusterColumn")
                        .map(field -> study.at(field).asString("")))
                .containsExactly("judge.verdict", "prompt.version", "id");
        assertThat(study.get("displayColumns").toString()).isEqualTo("[\"id\",\"question\"]");
    }

    @Test
    void whatWasEnteredOutlastsOtherGoalsAReloadAndNewColumns() throws IOException {
        browser.openAsAdmin("/new-study");
        browser.upload(file(
                name,
                "id,text,prediction,stars",
                0,
                40,
                i -> "i%d,text %d,0.%d,%d".formatted(i, i, 1 + i % 9, 1 + i % 5)));
        browser.choose("Column with the model’s guess", "stars");
        browser.sees(".meaning", "1 = 1", "5 = 5");
        browser.click("Which model do people prefer, side by side?");
        browser.click("A category");
        browser.click("What is the middle value?");
        browser.click("How are the items split among the classes?");
        browser.click("Ask something else as well");
        browser.fill("Instructions", "Rate it.");
        browser.fill("Items to label", "17");
        browser.click("The same request with curl");
        String request = browser.text(".copyable code");
        assertThat(request).contains("Rate it.", "17", "stars");

        browser.reload();
        browser.click("The same request with curl");
        assertThat(browser.text(".copyable code")).isEqualTo(request);

        browser.click("Add items or columns");
        browser.upload(file("more", "id,length", 0, 40, i -> "i%d,%d".formatted(i, i * i % 11)));
        browser.click("Add them");
        browser.sees(".preview", "length");
        assertThat(browser.field("Items to label").getDomProperty("value")).isEqualTo("17");
        assertThat(browser.field("Column with the model’s guess").getDomProperty("value"))
                .isEqualTo("stars");
    }

    @Test
    void aNewModelsGuessesForOldAndNewItemsCanComeInTwoFiles() throws IOException {
        RemoteStudy study = study(20, ", 'predictionColumn': 'prediction'");
        String pool = study.get("").ok().get("pool").asString();
        browser.openAsAdmin(study.path());
        browser.click("More");
        browser.click("Add items or columns…");
        browser.upload(
                file("new", "id,text,region,prediction", 200, 210, i -> "i%d,text,north,0.95".formatted(i)),
                file("old", "id,prediction", 0, 200, i -> "i%d,0.95".formatted(i)));
        browser.click("Add them");
        browser.click("Add its “prediction” as “prediction_v2”, with any new items but no other new column");
        browser.click("Add them");

        eventually(() -> assertThat(browser.admin()
                        .get("/pools/" + pool + "/items?limit=300")
                        .ok()
                        .findValuesAsString("prediction_v2"))
                .hasSize(210)
                .containsOnly("0.95"));
    }

    @Test
    void aWorkbooksSheetsAreOfferedByName() throws IOException {
        Path file = folder.resolve(name + ".xlsx");
        try (var out = Files.newOutputStream(file);
                var workbook = new org.dhatim.fastexcel.Workbook(out, "test", "1.0")) {
            for (String month : List.of("May", "June")) {
                var sheet = workbook.newWorksheet(month);
                List<String> cells = List.of("id", "text", month + "1", "words");
                IntStream.range(0, 4).forEach(k -> sheet.value(k / 2, k % 2, cells.get(k)));
            }
        }
        browser.openAsAdmin("/new-study");
        browser.upload(file);
        browser.click("Read the sheet “May”");
        browser.click("Add items or columns");
        browser.upload(file);
        browser.click("Add them");
        browser.sees("dialog", "Several sheets");
        browser.choose("Sheet", "June");
        browser.click("Add them");

        browser.sees(".preview", "May1", "June1");
    }

    @Test
    void aBacktestTakesWeightsAndClusters() throws IOException {
        browser.openAsAdmin("/new-backtest");
        browser.upload(file(
                name, "id,label,weight,school", 0, 100, i -> "i%d,%d,%d,s%d".formatted(i, i % 17, 1 + i % 3, i / 4)));
        browser.click("Use these weights");
        browser.fill("Trials at each", "2");
        browser.click("The same request with curl");

        assertThat(browser.text(".copyable code").replaceAll("\\s", ""))
                .contains(
                        "\"weightColumn\":\"weight\"",
                        "\"clusterColumn\":\"school\"",
                        "\"featureColumns\":[\"school\"]");
        browser.click("Start the backtest");
        browser.sees(".legend", "○", "△");
    }

    @Test
    void aConfusionMatrixOfEightClassesIsWhole() {
        Map<String, String> truth =
                IntStream.range(0, 160).boxed().collect(Collectors.toMap(i -> "i" + i, i -> "category " + i / 20));
        String pool = SimulatedPool.upload(
                browser.admin(),
                IntStream.range(0, 160)
                        .mapToObj(i -> "i%d,category %d\n".formatted(i, i % 8))
                        .collect(Collectors.joining("", "id,answer\n", "")));
        RemoteStudy study = RemoteStudy.create(
                browser.admin(),
                pool,
                120,
                "'policy': {'type': 'uniform'}, 'statistics': [{'type': 'classification_report', 'column': 'answer'}], 'label': {'type': 'category', 'values': ['%s']}"
                        .formatted(String.join("', '", new TreeSet<>(truth.values()))));
        study.labelAll(truth, 120);

        for (String page : List.of("", "/report")) {
            browser.openAsAdmin(study.path() + page);
            browser.sees(".confusion", "category 7");
            assertThat(
                            browser.run(
                                    "const table = document.querySelector('.confusion .table'); return table.scrollWidth <= table.clientWidth"))
                    .as(page)
                    .isEqualTo(true);
        }
    }
}
