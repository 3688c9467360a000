package dev.querent.dashboard;

import static dev.querent.dashboard.Browser.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.querent.dashboard.Relay.Weather;
import dev.querent.support.RemoteStudy;
import dev.querent.support.SimulatedPool;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Base64;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.openqa.selenium.Keys;
import org.openqa.selenium.print.PrintOptions;
import tools.jackson.databind.JsonNode;

class StudyPageTest {
    @RegisterExtension
    final Browser browser = new Browser();

    private SimulatedPool pool;

    @BeforeEach
    void upload() {
        pool = SimulatedPool.upload(browser.admin(), 600, 3);
    }

    @Test
    void itFollowsTheLabelsAndSaysWhatWatchingDoes() {
        RemoteStudy study = study(100);
        browser.openAsAdmin(study.path());
        browser.sees(".headline", "No estimate yet");

        study.answer(study.claim(60), pool.truth());
        study.claim(5);
        browser.sees("main", "from 60 labels", "5 given out and not yet answered", "made for one look");
        showsTheInterval(study.estimate(""));

        browser.click("Use the anytime interval");
        browser.sees(".range", "95% anytime interval");
        browser.reload();
        browser.sees(".range", "95% anytime interval");
        showsTheInterval(study.estimate("interval=anytime"));
        assertThat(browser.text("main")).doesNotContain("made for one look");

        browser.network().set(Weather.REQUESTS_LOST);
        browser.sees("main", "may be old", "from 60 labels");
        browser.network().set(Weather.CLEAR);
        eventually(() -> assertThat(browser.text("main")).doesNotContain("may be old"));
    }

    @Test
    void itPollsWithETagsAndRestsWhileHidden() throws InterruptedException {
        RemoteStudy study = study(100);
        browser.openAsAdmin(study.path());
        eventually(() -> assertThat(browser.network().calls())
                .contains(new Relay.Call("/api/v1" + study.path() + "/status", 304)));

        browser.sees(".headline", "No estimate yet");
        hide(true);
        study.answer(study.claim(20), pool.truth());
        // Longer than the period of the poll: only waiting can show that nothing happens.
        Thread.sleep(2500);
        assertThat(browser.text(".headline")).contains("No estimate yet");
        hide(false);
        browser.sees(".headline", "from 20 labels");
    }

    @Test
    void aFinishedStudyGivesItsFilesAndAOnePageReportAndTakesMoreBudget() throws IOException {
        RemoteStudy study = study(80);
        study.labelAll(pool.truth(), 80);
        browser.openAsAdmin(study.path());
        browser.sees("main", "Complete", "Share of the labels", "At a budget of 160");
        assertThat(browser.text("main")).doesNotContain("made for one look");
        browser.choose("Split the items by", "group");
        browser.sees(".groups", "north", "south");
        browser.click("Report");
        browser.sees(".report", "by “group”", "north", "south");
        browser.click("← Back to the study");
        browser.sees(".groups", "north", "south");
        browser.choose("Split the items by", "Choose a column…");

        browser.click("More");
        browser.click("Download the sample (CSV)");
        assertThat(new String(browser.downloaded(study.id() + "-sample.csv"), UTF_8).lines())
                .hasSize(81);
        browser.click("More");
        browser.click("Download the audit archive");
        try (var archive =
                new ZipInputStream(new ByteArrayInputStream(browser.downloaded(study.id() + "-audit.zip")))) {
            assertThat(archive.getNextEntry()).isNotNull();
        }

        browser.fill("New budget", "50" + Keys.ENTER);
        browser.sees("[data-field=budget]", "80 items have been given out");
        browser.fill("New budget", "120" + Keys.ENTER);
        browser.click("Raise the budget");
        browser.sees(".tiles", "80 of 120");

        browser.click("Report");
        browser.sees(".report", "not finished", "changed from 80 to 120", "from 80 labels");
        assertThat(browser.text(".report")).doesNotContain("north");
        byte[] pdf = Base64.getDecoder()
                .decode(browser.driver().print(new PrintOptions()).getContent());
        assertThat(Pattern.compile("/Type /Page\\b")
                        .matcher(new String(pdf, java.nio.charset.StandardCharsets.ISO_8859_1))
                        .results())
                .hasSize(1);
    }

    @Test
    void aRankingIsAddedAndShowsEachCoefficientWithItsInterval() {
        RemoteStudy study = study(80);
        study.labelAll(pool.truth(), 80);
        browser.openAsAdmin(study.path());
        browser.click("More");
        browser.click("Ask another question…");
        browser.click("Show all questions");
        browser.click("Which weighted sum of these columns puts the items in the label's order?");
        browser.click("x");
        browser.click("Add the question");

        browser.sees(".headline", "Ranking model", "95% interval");
        JsonNode interval = study.estimate("statistic=pairwise_ranking").at("/coefficients/0/interval");
        eventually(() -> assertCovers(browser.text(".headline td:nth-child(3)"), interval));
        browser.click("More");
        browser.click("Download the ranked items (CSV)");
        assertThat(new String(browser.downloaded(study.id() + "-ranking.csv"), UTF_8).lines())
                .hasSize(601);
    }

    @Test
    void anInvitationOpensTheLabellingPageAndASharedLinkOnlyReads() {
        RemoteStudy study = study(40);
        browser.openAsAdmin(study.path());
        String labelling = makeLink("Invite an annotator");
        browser.click("More");
        String reading = makeLink("Share a read-only link…");

        browser.driver().get(labelling);
        browser.find(".entry input:focus").sendKeys("12", Keys.ENTER);
        browser.sees("body", "1 answered", "All saved");

        browser.driver().get(reading);
        browser.sees("body", "Read only", study.id(), "1 of 40");
        assertThat(browser.text("main")).doesNotContain("Pause", "Invite", "Annotators");
        assertThat(browser.network().calls()).noneMatch(call -> call.status() >= 400);
    }

    @Test
    void aDeletedStudyComesBackFromTheTrash() {
        RemoteStudy study = study(100);
        study.answer(study.claim(20), pool.truth());
        browser.openAsAdmin(study.path());
        browser.click("More");
        browser.click("Delete the study…");
        browser.sees("dialog", "20 labels", "30 days");
        browser.click("Delete the study");

        browser.find("[aria-label='Restore the study " + study.id() + "']").click();
        browser.fill("Name", study.id() + "-again");
        browser.find("dialog [type=submit]").click();

        browser.sees("main", study.id() + "-again");
        assertThat(new RemoteStudy(browser.admin(), study.id() + "-again").counts())
                .containsExactly(20, 0, 0);
    }

    @Test
    void anAbsentAnnotatorsItemsAreFreed() {
        RemoteStudy study = study(100);
        study.claim("absent", 7);
        study.claim("present", 3);
        browser.openAsAdmin(study.path());
        browser.find("[aria-label='Free the items of absent']").click();
        browser.sees("dialog", "7 items");
        browser.click("Free the items");

        eventually(() -> assertThat(browser.text(".leases")).contains("present").doesNotContain("absent"));
        assertThat(study.get("/annotators").ok().get("leases")).hasSize(1);
    }

    @Test
    void aStopIsExplainedAndLifted() {
        RemoteStudy study = pool.study(browser.admin(), 300, "'policy': {'type': 'uniform'}, 'stop': {'width': 1000}");
        study.labelAll(pool.truth(), 300);
        browser.openAsAdmin(study.path());
        browser.sees("main", "reached the goal that you set", "After 100 labels");
        browser.click("Go on labelling…");
        browser.click("Switch the stop rule off");

        browser.sees("h1", "Collecting");
        assertThat(study.claim(1)).hasSize(1);
    }

    @Test
    void aFailureNamesItsCauseInWords() {
        String rows = IntStream.range(0, 40)
                .mapToObj(i -> "i%d,%s\n".formatted(i, i < 20 ? "north," + i : "south,"))
                .collect(Collectors.joining());
        RemoteStudy study = RemoteStudy.create(
                browser.admin(),
                SimulatedPool.upload(browser.admin(), "id,region,human\n" + rows),
                0,
                "'priorSample': {'labelColumn': 'human', 'strataColumn': 'region'}, 'statistics': [{'type': 'mean'}]");
        browser.openAsAdmin(study.path());

        browser.sees(
                ".notice.error", "The next round could not be planned", "south", "Every label is kept.", "Try again");
        browser.sees(".headline", "nothing to show");
        assertThat(browser.text("main")).containsOnlyOnce("south").doesNotContain("priorSample", "PATCH");
    }

    @Test
    void labelsSavedGoByTheWidthOfTheInterval() {
        RemoteStudy study = study(100);
        study.labelAll(pool.truth(), 100);
        browser.openAsAdmin(study.path());
        browser.sees(".tiles", "Random labels alone would take about");

        String shown = browser.text(".tiles").replaceFirst("(?s).*would take about ([\\d,]+).*", "$1");
        assertThat(Double.parseDouble(shown.replace(",", "")))
                .isCloseTo(study.estimate("").get("uniformLabels").asDouble(), withinPercentage(5));

        long width = Math.round(0.95 * study.get("/plan").ok().get("width").asDouble());
        browser.fill("Width that you want", String.valueOf(width));
        browser.sees(".plan", "A new study with random labels alone would take about");
        String alone = browser.text(".plan").replaceFirst("(?s).*alone would take about (\\d+).*", "$1");
        assertThat(Double.parseDouble(alone))
                .isCloseTo(
                        study.get("/plan?width=" + width)
                                .ok()
                                .at("/target/uniformBudget")
                                .asDouble(),
                        withinPercentage(10));
    }

    private RemoteStudy study(int budget) {
        RemoteStudy study = pool.study(browser.admin(), budget, "'policy': {'type': 'uniform'}");
        RemoteStudy.until(
                study::status, status -> status.get("state").asString().equals("collecting"));
        return study;
    }

    private String makeLink(String action) {
        browser.click(action);
        browser.field("Name").sendKeys("<b>colleague</b>", Keys.ENTER);
        browser.sees("dialog", "Send this link to <b>colleague</b>");
        String link = browser.text("dialog code");
        browser.press(Keys.ESCAPE);
        return link;
    }

    /** A headless tab cannot be put in the background, so the page is told that it has been. */
    private void hide(boolean hidden) {
        browser.run("""
                Object.defineProperty(document, 'hidden', {value: arguments[0], configurable: true});
                document.dispatchEvent(new Event('visibilitychange'));""", hidden);
    }

    private void showsTheInterval(JsonNode estimate) {
        eventually(() -> assertCovers(browser.text(".range strong"), estimate.get("interval")));
    }

    /** Rounding may move each end outwards, by a twentieth of the width at most. */
    private static void assertCovers(String shown, JsonNode interval) {
        assertThat(shown).contains(" to ");
        double[] ends = Pattern.compile(" to ")
                .splitAsStream(shown.replace('−', '-'))
                .mapToDouble(Double::parseDouble)
                .toArray();
        double lower = interval.get("lower").asDouble();
        double upper = interval.get("upper").asDouble();
        assertThat(ends[0]).isBetween(lower - (upper - lower) / 20, lower);
        assertThat(ends[1]).isBetween(upper, upper + (upper - lower) / 20);
    }
}
