package dev.querent.dashboard;

import static dev.querent.dashboard.Browser.MARKUP;
import static dev.querent.dashboard.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.dashboard.Relay.Weather;
import dev.querent.support.RemoteStudy;
import dev.querent.support.SimulatedPool;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import tools.jackson.databind.JsonNode;

class LabellingPageTest {
    private static final String PICTURE =
            "data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' width='900' height='300'/%3E";
    private static final String BINARY = "'label': {'type': 'binary'}";

    @RegisterExtension
    final Browser browser = new Browser();

    private RemoteStudy study;
    private JsonNode token;

    @Test
    void aStudyIsLabelledByKeyboardWithSkipAndUndo() {
        start(4, BINARY + ", 'instructions': '" + MARKUP + "'");
        browser.sees(".instructions", MARKUP);
        browser.sees(".item", MARKUP);
        assertThat(browser.text("body")).doesNotContain("0.6180", "prediction");
        assertThat(browser.driver().getCurrentUrl()).endsWith("/label.html");

        String first = answer("y");
        String corrected = answer("y");
        String skipped = answer("s");
        browser.sees(".save-state", "All saved");
        browser.press("uu");
        browser.sees(".dock", "You answered “Yes”");
        assertThat(answer("n")).isEqualTo(corrected);
        browser.click("Keep it");
        String last = answer("0");

        browser.sees(".stage", "All done");
        assertThat(labels())
                .isEqualTo(Map.of(first, 1.0, corrected, 0.0, last, 0.0))
                .doesNotContainKey(skipped);
        assertThat(study.counts()).containsExactly(3, 1, 0);
        assertThat(browser.network().calls())
                .extracting(Relay.Call::uri)
                .allMatch(uri -> uri.matches(".*/(me|task|queries|labels|corrections|leases/extend)"));
    }

    @Test
    void aNoteGoesWithItsAnswerAndCanBeChangedAlone() {
        start(12, BINARY);
        String item = item();
        browser.press("cyes, unsure", Keys.ENTER, "n");
        browser.sees("body", "1 answered", "All saved");
        browser.press("uc", Keys.END, " still", Keys.ESCAPE);
        browser.click("Keep it");
        String next = answer("y");

        eventually(() -> assertThat(study.get("/answers").ok().get("items"))
                .map(answer -> answer.get("itemId").asString() + ":"
                        + answer.path("note").asString(""))
                .containsExactly(item + ":yes, unsure", item + ":yes, unsure still", next + ":"));
        assertThat(labels()).isEqualTo(Map.of(item, 0.0, next, 1.0));
    }

    @Test
    void aSoundIsPlayedAndStoppedByKey() throws IOException {
        var wave = new ByteArrayOutputStream();
        var format = new AudioFormat(8000, 8, 1, false, false);
        AudioSystem.write(
                new AudioInputStream(new ByteArrayInputStream(new byte[8000]), format, 8000),
                AudioFileFormat.Type.WAVE,
                wave);
        String cell = "\"data:audio/wav;base64," + Base64.getEncoder().encodeToString(wave.toByteArray()) + '"';
        String pool = SimulatedPool.upload(browser.admin(), "id,clip\na,%s\nb,%s\n".formatted(cell, cell));
        study = RemoteStudy.create(browser.admin(), pool, 2, BINARY + ", 'statistics': [{'type': 'mean'}]");
        openNewLink();

        WebElement player = browser.find(".item audio");
        eventually(() -> assertThat(player.getDomProperty("duration")).isEqualTo("1"));
        // So that it cannot end by itself between the two keys.
        browser.run("arguments[0].loop = true", player);
        browser.press("p");
        assertThat(player.getDomProperty("paused")).isEqualTo("false");
        browser.press("p");
        assertThat(player.getDomProperty("paused")).isEqualTo("true");
    }

    @Test
    void answersGivenWithNoConnectionSurviveAReload() {
        start(12, BINARY);
        item();
        browser.network().set(Weather.REQUESTS_LOST);
        String first = answer("y");
        String second = answer("y");
        browser.press("u");
        answer("n");
        browser.sees("body", "2 to send", "kept on this device");

        browser.reload();
        browser.sees("main", "cannot be reached");
        assertThat(labels()).isEmpty();

        browser.network().set(Weather.CLEAR);
        browser.sees(".save-state", "All saved");
        assertThat(labels()).isEqualTo(Map.of(first, 1.0, second, 0.0));
        assertThat(item()).isNotIn(first, second);
        browser.press("u");
        assertThat(item()).isEqualTo(second);
    }

    @Test
    void anAnswerStaysUntilTheServiceItselfAcknowledgesItAndCountsOnce() {
        start(12, BINARY);
        item();
        browser.network().set(Weather.IMPOSTOR);
        String item = answer("y");
        browser.sees(".save-state", "1 to send");

        browser.network().set(Weather.REPLIES_LOST);
        eventually(() -> assertThat(labels()).containsKey(item));
        browser.sees(".save-state", "1 to send");

        browser.network().set(Weather.CLEAR);
        browser.sees(".save-state", "All saved");
        assertThat(study.get("/answers").ok().get("items")).hasSize(1);
    }

    @Test
    void whatARevokedLinkCouldNotSendIsAFileAndGoesWithTheNextLink() {
        start(12, BINARY);
        item();
        browser.admin().delete("/tokens/" + token.get("id").asString());
        String item = answer("y");
        browser.sees("main", "no longer works", "1 unsent answer");
        browser.click("Download");
        byte[] file = browser.downloaded(study.id() + "-answers.json");
        assertThat(study.post("/labels?dryRun=true", file, "Content-Type", "application/octet-stream")
                        .ok()
                        .get("accepted")
                        .asInt())
                .isOne();

        openNewLink();
        eventually(() -> assertThat(labels()).isEqualTo(Map.of(item, 1.0)));
    }

    @Test
    void aBrowserThatStoresNothingSaysSoAndStillDelivers() {
        start(12, BINARY);
        item();
        browser.run("Storage.prototype.setItem = () => { throw new DOMException('full', 'QuotaExceededError') }");
        browser.network().set(Weather.REQUESTS_LOST);
        String item = answer("n");
        browser.sees("main", "Keep this page open");

        browser.network().set(Weather.CLEAR);
        browser.sees(".save-state", "All saved");
        assertThat(labels()).isEqualTo(Map.of(item, 0.0));
    }

    @Test
    void numbersAreCheckedBeforeTheyAreSentAndFinishingGivesTheRestBack() {
        start(5, "'label': {'min': 0, 'max': 5000}");
        String item = item();
        browser.press("1,200", Keys.ENTER);
        browser.sees(".entry", "Leave out the comma");
        browser.find(".entry input").clear();
        browser.find(".entry input").sendKeys("5001", Keys.ENTER);
        browser.sees(".entry", "Enter a number from 0 to 5,000");
        browser.find(".entry input").clear();
        browser.find(".entry input").sendKeys("12,5", Keys.ENTER);

        browser.click("Finish for now");
        browser.sees("main", "Thank you");
        assertThat(labels()).isEqualTo(Map.of(item, 12.5));
        assertThat(study.claim("another", 10)).hasSize(4);
        browser.reload();
        browser.sees("main", "Open your labelling link");
    }

    @Test
    void onAPhoneThePictureFitsAndADoubleTapAnswersOneItem() {
        browser.becomePhone(360, 640);
        start(
                12,
                "'label': {'type': 'ordinal', 'values': ['poor', 'fair', '<b>good</b>']}, 'displayColumns': ['picture', 'text']");
        String item = item();
        eventually(() -> assertThat(browser.find(".item img").getDomProperty("naturalWidth"))
                .isEqualTo("900"));
        assertThat(browser.run("return document.documentElement.scrollWidth")).isEqualTo(360L);
        WebElement good = browser.find(".answers button:last-child");
        assertThat(good.getRect().y + good.getRect().height).isLessThan(640);

        // Both clicks go in one script, so that a busy machine cannot turn them into two slow taps.
        browser.run(
                "[1, 2].map(detail => new MouseEvent('click', {detail})).forEach(tap => arguments[0].dispatchEvent(tap))",
                good);
        browser.sees("body", "1 answered", "All saved");
        assertThat(labels()).isEqualTo(Map.of(item, 2.0));
    }

    @Test
    void twoAnswersInMarkdownStandAboveTheirButtonsAndTheirHtmlStaysText() {
        String text =
                "# Title\n\n3. **bold** [site](/elsewhere) ![cat](/cat.png)\n\n%s\n\n```\na < b\n```".formatted(MARKUP);
        String rows = IntStream.range(0, 10)
                .mapToObj(i -> "i%d,\"%s\",2 * 3 * 4,Which?\n".formatted(i, text))
                .collect(Collectors.joining());
        String pool = SimulatedPool.upload(browser.admin(), "id,answer_a,answer_b,prompt\n" + rows);
        study = RemoteStudy.create(
                browser.admin(),
                pool,
                5,
                "'label': {'type': 'ordinal', 'values': ['B', 'tie', 'A']}, 'statistics': [{'type': 'mean'}],"
                        + " 'displayColumns': ['prompt', 'answer_a', 'answer_b']");
        openNewLink();

        browser.sees(".markdown", MARKUP, "site (/elsewhere)", "[picture: cat (/cat.png)]");
        assertThat(browser.text(".markdown h3")).isEqualTo("# Title");
        assertThat(browser.text(".markdown ol")).containsSubsequence("3.", "**bold**");
        assertThat(browser.text(".markdown ol strong")).isEqualTo("**bold**");
        assertThat(browser.text(".markdown pre")).startsWith("a < b");
        assertThat(browser.run("return document.querySelectorAll('.item :is(a, img)').length"))
                .isEqualTo(0L);
        assertThat(browser.text(".item")).containsSubsequence("Which?", "Title").contains("2 * 3 * 4");
        browser.click("As it was written");
        browser.sees(".item", "[site](/elsewhere)");

        assertThat(browser.text(".answers")).containsSubsequence("A", "tie", "B");
        // The study declares no sides, so nothing changes places.
        var expected = new HashMap<String, Double>();
        for (int i = 0; i < 5; i++) {
            browser.sees("footer", i + " answered");
            assertThat(browser.text(".sides > div")).contains("Title");
            expected.put(answer("1"), 2.0);
        }
        eventually(() -> assertThat(labels()).isEqualTo(expected));
    }

    @Test
    void aNumberOfSeveralKeysIsOneAnswer() {
        start(
                5,
                "'label': {'type': 'ordinal', 'values': ['-1', '0', '0.5', '1', '7', '10'], 'scores': [-1, 0, 0.5, 1, 7, 10]}");
        String ten = answer("10");
        String one = answer("1");
        browser.sees(".typed", "“1” so far", "Press Enter");
        assertThat(item()).isEqualTo(one);
        browser.press(Keys.ENTER);
        String negative = answer("-1");
        String half = answer("0,5");
        String mistyped = answer("170");
        browser.sees(".typed", "“170” is no answer");
        browser.press(Keys.ENTER, Keys.ESCAPE, "7");

        eventually(() ->
                assertThat(labels()).isEqualTo(Map.of(ten, 10.0, one, 1.0, negative, -1.0, half, 0.5, mistyped, 7.0)));
    }

    @ParameterizedTest
    @CsvSource({"false, 0", "null, 1", "true, 2"})
    void picturesFromASiteAreLoadedAsTheStudyAllows(String remoteMedia, long pictures) {
        String address = browser.network().url() + "/icon.svg";
        String row = ",%s,See ![it](%s)\n".formatted(address, address);
        String pool = SimulatedPool.upload(browser.admin(), "id,photo,text\na" + row + "b" + row);
        study = RemoteStudy.create(
                browser.admin(), pool, 2, BINARY + ", 'statistics': [{'type': 'mean'}], 'remoteMedia': " + remoteMedia);
        openNewLink();

        item();
        assertThat(browser.run("return document.querySelectorAll('.item img').length"))
                .isEqualTo(pictures);
    }

    @Test
    void aNumberThatWasTypedCountsWithoutEnterAndAWrongOneHoldsTheItem() {
        String pool = SimulatedPool.upload(browser.admin(), "id,text\na,one\nb,two\nc,three\n");
        study = RemoteStudy.create(browser.admin(), pool, 3, """
                'questions': [{'name': 'polite', 'label': {'type': 'binary'}}, {'name': 'age', 'label': {'max': 120}}],
                'statistics': [{'type': 'mean'}], 'policy': {'type': 'uniform'}""");
        openNewLink();

        String item = item();
        browser.press("y", "300");
        browser.click("Save");
        browser.sees(".sheet", "Enter a number, 120 or less");
        browser.press("31");
        browser.click("Save");
        browser.sees("body", "1 answered", "All saved");
        browser.press("u");
        browser.sees(".dock", "You answered “Yes”, “31”");
        assertThat(item()).isEqualTo(item);
        assertThat(study.get("/answers").ok().at("/items/0/values/age").asDouble())
                .isEqualTo(31);
    }

    private void start(int budget, String fields) {
        String rows = IntStream.range(0, 40)
                .mapToObj(i -> "i%d,%s,\"%s\",0.6180%d\n".formatted(i, MARKUP, PICTURE, i))
                .collect(Collectors.joining());
        String pool = SimulatedPool.upload(browser.admin(), "id,text,picture,prediction\n" + rows);
        study = RemoteStudy.create(
                browser.admin(),
                pool,
                budget,
                fields
                        + ", 'predictionColumn': 'prediction', 'statistics': [{'type': 'mean'}], 'policy': {'type': 'uniform'}");
        RemoteStudy.until(
                study::status, status -> status.get("state").asString().equals("collecting"));
        openNewLink();
    }

    private void openNewLink() {
        token = browser.admin()
                .post("/tokens", Map.of("role", "annotator", "study", study.id(), "name", "<b>annotator</b>"))
                .ok();
        browser.open("/label.html#" + token.get("token").asString());
    }

    private String item() {
        return browser.find(".item").getDomAttribute("data-item");
    }

    /** Presses a key on the item that is on show, and gives its id. */
    private String answer(String key) {
        String item = item();
        browser.press(key);
        return item;
    }

    private Map<String, Double> labels() {
        return study.get("/sample")
                .ok()
                .get("items")
                .valueStream()
                .collect(Collectors.toMap(
                        row -> row.get("itemId").asString(),
                        row -> row.get("label").asDouble()));
    }
}
