package dev.querent.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.text.Reading.Rule;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DecoratedTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            4                          | 4     | AS_WRITTEN
            -.5                        | -0.5  | AS_WRITTEN
            **4**                      | 4     | MARKS
            <score>4.5</score>         | 4.5   | MARKS
            Rating: 4                  | 4     | CAPTION
            **Rating:** -4.            | -4    | CAPTION
            {"score": 4}               | 4     | CAPTION
            The answer is 4.           | 4     | CAPTION
            4 stars                    | 4     | CAPTION
            4/5                        | 4     | OUT_OF
            Score: 3.5 out of 5        | 3.5   | OUT_OF
            81%                        | 81    | PERCENT
            8,5 %                      | 8.5   | PERCENT
            $1,200                     | 1200  | CURRENCY
            -$3.459                    | -3.459| CURRENCY
            1.200 €                    | 1200  | CURRENCY
            Of 3 steps, 2 hold. [[7]]  | 7     | VERDICT
            """)
    void readsANumberAndNamesTheRule(String cell, double value, Rule rule) {
        assertThat(Decorated.number(cell)).contains(new Reading(value, rule));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "NA",
                "ERROR",
                "Error: 429",
                "Err:502",
                "1,200",
                "3 or 4",
                "3-4",
                "6/5",
                "4/0",
                "1.2k",
                "<4",
                "not 4",
                "12:30",
                "1/2/2024",
                "[3, 4]",
                "[[3]] or [[4]]",
                "Fluency: 3\nAccuracy: 4",
                "It is not 4",
                "$5 million"
            })
    void readsNoNumberWhereThereAreTwoReadingsOrNone(String cell) {
        assertThat(Decorated.number(cell)).isEmpty();
    }

    @Test
    void theScaleSaysWhetherAFractionIsAShare() {
        assertThat(Decorated.number("4/5", 1)).contains(new Reading(0.8, Rule.SHARE));
        assertThat(Decorated.number("81%", 1)).contains(new Reading(0.81, Rule.SHARE));
        assertThat(Decorated.number("4/5", 5)).contains(new Reading(4, Rule.OUT_OF));
        assertThat(Decorated.number("4/10", 5)).isEmpty();
    }

    @Test
    void readsOneOfTheWords() {
        List<String> words = List.of("left", "right", "etc.", "error");

        assertThat(Decorated.word("LEFT", words)).contains(new Reading(0, Rule.AS_WRITTEN));
        assertThat(Decorated.word("**Right**.", words)).contains(new Reading(1, Rule.MARKS));
        assertThat(Decorated.word("Answer: etc.", words)).contains(new Reading(2, Rule.CAPTION));
        assertThat(Decorated.word("ERROR", words)).contains(new Reading(3, Rule.AS_WRITTEN));
        assertThat(Decorated.word("Left, as it says so.", words)).contains(new Reading(0, Rule.VERDICT));
        assertThat(Decorated.word("Not right at all.\nVerdict: left", words)).contains(new Reading(0, Rule.VERDICT));
        assertThat(List.of("not left", "left or right", "Left, or maybe right", "leftish", "left?"))
                .allSatisfy(cell -> assertThat(Decorated.word(cell, words)).isEmpty());
        assertThat(Decorated.word("Us.", List.of("US", "us"))).isEmpty();
    }

    @Test
    void readsYesAndNo() {
        assertThat(List.of("Yes.", "**yes**", "PASS", "Y", "t", "TRUE", "1", "Verdict: pass", "Yes, it does."))
                .allSatisfy(cell ->
                        assertThat(Decorated.yesNo(cell).map(Reading::value)).contains(1.0));
        assertThat(List.of("No.", "FAIL", "n", "F", "false", "0.0", "[[no]]"))
                .allSatisfy(cell ->
                        assertThat(Decorated.yesNo(cell).map(Reading::value)).contains(0.0));
        assertThat(List.of("", "N/A", "yes/no", "Yes, and no", "No idea", "0.7", "Error: false"))
                .allSatisfy(cell -> assertThat(Decorated.yesNo(cell)).isEmpty());
    }

    @Test
    void tellsMissingValuesFromFailures() {
        assertThat(List.of("", " ", "NA", "n/a", "NaN", "null", "#N/A"))
                .allMatch(MissingValues::isMissing)
                .noneMatch(MissingValues::isError);
        assertThat(List.of(
                        "#DIV/0!", "#WERT!", "#NAME?", "Err:502", "ERROR", "[error]", "RateLimitError: slow", "-inf"))
                .allMatch(MissingValues::isError)
                .noneMatch(MissingValues::isMissing);
        assertThat(List.of("FAIL", "no error", "terror", "errors", "information", "#1", "4", "Error bars are wide"))
                .noneMatch(MissingValues::isError);
    }

    @Test
    void anyTextGivesAFiniteReadingOrNone() {
        String[] parts =
                "4|0|1e9999|,|.|/|%|$|€|-|−|*|[[|]]|:| |\n|yes|Rating|<a>|</a>| out of |200|'".split("\\|", -1);
        var random = new Random(1);
        for (int trial = 0; trial < 20_000; trial++) {
            var cell = new StringBuilder();
            random.ints(1 + random.nextInt(6), 0, parts.length).forEach(part -> cell.append(parts[part]));
            Decorated.number(cell.toString(), trial % 6)
                    .or(() -> Decorated.yesNo(cell.toString()))
                    .ifPresent(reading ->
                            assertThat(reading.value()).as("%s", cell).isFinite());
        }
    }
}
