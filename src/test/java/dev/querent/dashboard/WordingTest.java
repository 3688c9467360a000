package dev.querent.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The modules that turn numbers into words, called in the browser with values worked out by hand. */
class WordingTest {
    @RegisterExtension
    final Browser browser = new Browser();

    @BeforeEach
    void open() {
        browser.open("/label.html");
    }

    @Test
    void estimatesAreRoundedByTheirIntervalAndItsEndsOutwards() {
        assertThat(rounded("70412.6", "64780.1", "76910.3", false)).isEqualTo("70,400 (64,700 to 77,000)");
        assertThat(rounded("0.33333", "0.3", "0.36601", false)).isEqualTo("0.333 (0.300 to 0.367)");
        assertThat(rounded("0.5484", "0.48091", "0.61301", true)).isEqualTo("54.8% (48.0% to 61.4%)");
        assertThat(rounded("-0.0001", "-0.2549", "0.2511", false)).isEqualTo("0.00 (−0.26 to 0.26)");
        assertThat(rounded("1000000.5", "1000000.4", "1000000.7", false))
                .isEqualTo("1,000,000.50 (1,000,000.40 to 1,000,000.70)");
        assertThat(rounded("2.5e-12", "1.04e-12", "4.01e-12", false)).isEqualTo("2.5E−12 (1E−12 to 4.1E−12)");
        assertThat(rounded("0.25", "0.25", "0.25", true)).isEqualTo("25% (25% to 25%)");
    }

    @Test
    void labelsSavedCanBeNoneOrALoss() {
        assertThat(savings(800, "1690.4"))
                .startsWith("Labels saved: About 890.")
                .contains("about 1,690");
        assertThat(savings(800, "820")).startsWith("Labels saved: About none.");
        assertThat(savings(800, "610")).startsWith("Labels lost: About 190.").contains("About 610 random labels");
        assertThat(savings(20, "400")).startsWith("Labels saved: Too early.");
        assertThat(savings(800, "null")).startsWith("Labels saved: Not known.");
    }

    @Test
    void aLeaderboardNamesAWinnerOnlyIfNoOtherCouldBeFirst() {
        assertThat(standing("1, 2, 2")).isEqualTo("“a” is the highest, and can be told apart from all 2 others.");
        assertThat(standing("1, 1, 3"))
                .isEqualTo("“a” has the highest estimate, but “b” could also be first. The other one is ruled out.");
        assertThat(standing("1, 2, null")).contains("“c” could also be first");
        assertThat(standing("null, 1, 2")).contains("no leader can be named");
        assertThat(standing("1, 1, 1")).endsWith("any of the 3 could be first.");
    }

    @Test
    void sidesChangePlacesOnlyWhereEachVerdictHasAPlainOpposite() {
        assertThat(mirror("ordinal", "B much better|B is a bit better|It is a tie|A is a bit better|A much better"))
                .isEqualTo("A much better|A is a bit better|It is a tie|B is a bit better|B much better");
        assertThat(mirror("category", "A|B|tie|both bad")).isEqualTo("B|A|tie|both bad");
        assertThat(mirror("category", "A much better|A better|B much better|B better"))
                .isNull();
        assertThat(mirror("ordinal", "B|tie|A|A by far")).isNull();
        assertThat(mirror("ordinal", "left|center|right")).isNull();
        assertThat(mirror("ordinal", "1|2|3|4|5")).isNull();
    }

    @Test
    void turnsOfOneConversationAreNoSides() {
        assertThat(Stream.of(
                                "turn_1 turn_2 model_a_response model_b_response",
                                "answer_a_1 answer_a_2 answer_b_1 answer_b_2",
                                "prompt1 prompt2 output1 output2 textA textB",
                                "data data_b question_1 question_2")
                        .map(names -> call("util/cells", "m.sidesAmong('%s'.split(' ')).join(' ')".formatted(names))))
                .containsExactly(
                        "model_a_response,model_b_response",
                        "answer_a_1,answer_b_1 answer_a_2,answer_b_2",
                        "textA,textB output1,output2",
                        "");
    }

    @Test
    void onlyAKnownPairOfWordsHasAnOrder() {
        assertThat(Stream.of("correct|incorrect", "Pass|Fail", "not toxic|toxic", "cat|dog", "bad|good|ugly")
                        .map(words -> call("setup/guesses", "String(m.noAndYes('%s'.split('|')))".formatted(words))))
                .containsExactly("incorrect,correct", "Fail,Pass", "not toxic,toxic", "undefined", "undefined");
    }

    @Test
    void theOrderIsEvenAndEachAnnotatorHasTheirOwn() {
        String share = "String(Array.from({length: 10000}, (_, i) => %s).filter(Boolean).length)";
        // Four standard errors.
        assertThat(Stream.of(
                        "m.coin('ana' + i)",
                        "m.coin('ana' + i) === m.coin('anb' + i)",
                        "m.coin('ana' + i) === m.coin('ana' + (i + 1))"))
                .map(event -> Integer.parseInt(call("labelling/sides", share.formatted(event))))
                .allMatch(count -> Math.abs(count - 5000) < 200);
    }

    @Test
    void twentyTrialsThatAllHeldStillLeaveDoubt() {
        assertThat(call("backtests/results", "m.shareOfTrials(1, 20).text")).isEqualTo("100.0% (83 to 100%)");
        assertThat(verdict(1, 20)).contains("about 600 random labels", "more than 20 trials");
        assertThat(verdict(0.95, 1000)).contains("in line with the 95%");
        assertThat(verdict(0.9, 1000)).contains("less often than the 95%");
    }

    @Test
    void bandsWeighEachLabelByTheItemsThatItStandsFor() {
        String sample =
                "[[0, 0.1], [1, 0.4], [1, 0.4], [1, 0.4], [1, 0.4]].map(([label, probability]) => ({label, probability}))";
        assertThat(
                        call(
                                "study/spending",
                                "m.bands(" + sample
                                        + ", item => item.label, false).map(b => [b.from, b.labels.toFixed(2), b.items.toFixed(2)]).join(' ')"))
                .isEqualTo("0,0.20,0.50 1,0.80,0.50");
    }

    private String rounded(String value, String lower, String upper, boolean asPercent) {
        return call(
                "util/format",
                "(r => `${r.value} (${r.range})`)(m.rounded({value: %s, interval: {lower: %s, upper: %s}}, %s))"
                        .formatted(value, lower, upper, asPercent));
    }

    private String mirror(String type, String verdicts) {
        return call("setup/sides-step", """
                (values => (pairs => pairs && values.map(value =>
                        pairs.find(pair => pair.includes(value))?.find(other => other !== value) ?? value).join('|'))(
                    m.mirrorOf({type: '%s', values})))('%s'.split('|'))""".formatted(type, verdicts));
    }

    private String savings(int labels, String worth) {
        return call(
                "study/wording",
                "(s => `${s.title}: ${s.figure}. ${s.text}`)(m.savings({labels: %d, effectiveSampleSize: 9999, uniformLabels: %s}))"
                        .formatted(labels, worth));
    }

    private String standing(String bestRanks) {
        return call(
                "study/leaderboard",
                "m.standing([%s].map((best, i) => ({name: 'abc'[i], value: -i, interval: best && {}, rank: best && {best}})))"
                        .formatted(bestRanks));
    }

    private String verdict(double coverage, int trials) {
        return call("backtests/results", """
                m.verdict({level: 0.95, trials: %d, methods: [{name: 'default'}],
                    results: [{method: 'default', budget: 400, widthGain: 1.5, gain: 3, coverage: %s}]}).textContent""".formatted(trials, coverage));
    }

    private String call(String module, String expression) {
        return (String)
                browser.run("return import(`${location.origin}/js/%s.js`).then(m => %s)".formatted(module, expression));
    }
}
