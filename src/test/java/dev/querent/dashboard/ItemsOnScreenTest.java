package dev.querent.dashboard;

import static dev.querent.dashboard.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.support.RemoteStudy;
import dev.querent.support.SimulatedPool;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.openqa.selenium.Keys;

/** Awkward items and scales on the labelling page. */
class ItemsOnScreenTest {
    private static final String BINARY = "'label': {'type': 'binary'}, 'statistics': [{'type': 'mean'}]";

    @RegisterExtension
    final Browser browser = new Browser();

    private RemoteStudy study;

    private void open(String cell, String fields) {
        String pool = SimulatedPool.upload(
                browser.admin(),
                IntStream.range(0, 8)
                        .mapToObj(i -> "i%d,\"%s\"\n".formatted(i, cell.replace("\"", "\"\"")))
                        .collect(Collectors.joining("", "id,text\n", "")));
        study = RemoteStudy.create(browser.admin(), pool, 8, fields + ", 'policy': {'type': 'uniform'}");
        browser.open("/label.html#" + study.as("annotator", "me").api().token());
        browser.find(".item");
    }

    private static String classes(int count) {
        return "'statistics': [{'type': 'distribution'}], 'label': {'type': 'category', 'values': ['sea', 'seal', %s]}"
                .formatted(IntStream.range(2, count)
                        .mapToObj(k -> "'another class " + (char) ('a' + k) + "'")
                        .collect(Collectors.joining(", ")));
    }

    private double pixels(String script) {
        return ((Number) browser.run("return " + script)).doubleValue();
    }

    @Test
    void noCharacterOfAJudgedTextVanishes() {
        open(
                "# Sums\n\n**So** 2*3*4 is \\(x_1\\) in __init__, for **/*.js and src/** and ~~a~~\n\n7. seven\n7. again\n\n- 5\n\n```python\nx = 1\n```",
                BINARY);

        assertThat(browser.text(".markdown").replaceAll("\\s+", ""))
                .isEqualTo(
                        "#Sums**So**2*3*4is\\(x_1\\)in__init__,for**/*.jsandsrc/**and~~a~~7.seven7.again-5pythonx=1");
    }

    @Test
    void aTextThatMarkdownWouldCutIsShownAsItWasWritten() {
        open("| a |\n|---|\n| P(x | y) = 0.25 |", BINARY);

        browser.sees(".item", "| P(x | y) = 0.25 |");
    }

    @Test
    void aChatHasItsSpeakersAndOpensAtItsLastReply() {
        browser.becomePhone(360, 640);
        String earlier =
                "{\"role\": \"user\", \"content\": [{\"type\": \"text\", \"text\": \"Why?\"}]}, {\"role\": \"assistant\", \"content\": \"Because.\"}, ";
        open(
                "[" + earlier.repeat(10)
                        + "{\"role\": \"assistant\", \"content\": \"At last.\", \"tool_calls\": [\"search\"]}]",
                BINARY);

        assertThat(browser.text(".chat"))
                .containsPattern("user\\s+Why\\?\\s+assistant\\s+Because.")
                .contains("search")
                .doesNotContain("role");
        assertThat(pixels("document.querySelector('.chat > :last-child').getBoundingClientRect().top + 40"))
                .isPositive()
                .isLessThan(pixels("document.querySelector('.dock').getBoundingClientRect().top"));
    }

    @Test
    void aLongListIsSearchedAndItsKeysDoWhatTheyShow() {
        open("a wave", classes(20));

        browser.press(
                "s", "/sea", Keys.ENTER, "/sea", Keys.ARROW_DOWN, Keys.ENTER, "/nothing", Keys.ENTER, Keys.ESCAPE);

        eventually(() -> assertThat(study.get("/answers").ok().get("items"))
                .map(answer -> answer.path("value").asString("skip"))
                .containsExactly("skip", "sea", "seal"));
    }

    @Test
    void sixteenButtonsLeaveRoomForTheItemOnAPhone() {
        browser.becomePhone(360, 640);
        open("a wave", classes(16));

        assertThat(pixels("document.querySelector('.dock').offsetHeight")).isLessThan(320);
    }

    @Test
    void aSmallPictureIsEnlarged() {
        open("data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' width='28' height='28'/%3E", BINARY);

        eventually(() ->
                assertThat(pixels("document.querySelector('.item img').width")).isBetween(200.0, 300.0));
        browser.find(".item img").click();
        assertThat(pixels("document.querySelector('.item img').width")).isGreaterThan(400);
    }

    @Test
    void undoAfterAReloadGoesToTheLastItemThoughNotAllFitTheStorage() {
        open(
                "data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' id='" + "x".repeat(950_000) + "'/%3E",
                BINARY);
        String last = "";
        for (int k = 0; k < 7; k++) {
            last = browser.find(".item").getDomAttribute("data-item");
            browser.press("y");
        }
        browser.sees(".save-state", "All saved");

        browser.reload();
        browser.find(".item");
        browser.press("u");

        assertThat(browser.find(".item").getDomAttribute("data-item")).isEqualTo(last);
    }

    @Test
    void undoKeepsTheItemInHandAndAChangedAnswerCannotBeKept() {
        open(
                "a text",
                "'statistics': [{'type': 'mean'}], 'questions': [{'name': 'a', 'label': {'type': 'binary'}}, {'name': 'b', 'label': {'type': 'binary'}}]");
        browser.press("yy", Keys.ENTER, "nchalf done", Keys.ENTER, "u");
        browser.sees(".dock", "Keep it");

        browser.press("n");
        assertThat(browser.text(".dock")).doesNotContain("Keep it");
        browser.press(Keys.ENTER, Keys.ARROW_DOWN, "n", Keys.ENTER);

        eventually(() -> assertThat(study.get("/labels").ok().get("items"))
                .map(item -> item.get("values") + item.at("/answers/0/note").asString(""))
                .containsExactly("{\"a\":0,\"b\":1}", "{\"a\":0,\"b\":0}half done"));
    }
}
