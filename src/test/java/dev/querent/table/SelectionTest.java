package dev.querent.table;

import static dev.querent.table.Sheets.json;
import static dev.querent.table.Sheets.option;
import static dev.querent.table.Sheets.options;
import static dev.querent.table.Sheets.read;
import static dev.querent.table.Sheets.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SelectionTest {
    private static final String BATCH = """
            {'id': 'a', 'split': 'test', 'response': {'code': 200, 'choices': [{'text': '{\\'score\\': 4}'}]}}
            {'id': 'b', 'split': 'dev', 'response': null}
            {'id': 'c', 'split': 'train', 'response': {'code': 200, 'choices': [{'text': 'No'}]}}""";

    @Test
    void extractsByAPointerAndCountsTheRowsThatLackIt() {
        var read = json(
                BATCH,
                options(Map.of(
                        "extract",
                        List.of("judge:/response/choices/0/text", "score:/response/choices/0/text/score"),
                        "columns",
                        List.of("id", "judge", "score"))));
        assertThat(read.lines()).containsExactly("id|judge|score", "a|{\"score\": 4}|4", "b||", "c|No|");
        assertThat(read.warnings().toString())
                .contains("'judge' is blank in 1 of 3 rows", "'score' is blank in 2 of 3");
    }

    @Test
    void extractsFromJsonInACsvCell() {
        assertThat(read(
                                "id,Answer.all\na,\"[{\"\"toxic\"\":true}]\"\n",
                                option("extract", List.of("toxic:/Answer.all/0/toxic")))
                        .column("toxic"))
                .containsExactly("true");
    }

    @Test
    void anObjectsNameKeepsAllItsColumns() {
        assertThat(json(BATCH, option("columns", List.of("Response"))).rows().get(0))
                .containsExactly("response.code", "response.choices");
    }

    @Test
    void valuesOfOneColumnAreAlternativesAndColumnsMustAllHold() {
        var read = json(
                BATCH,
                options(Map.of(
                        "where", List.of("split:test", "split:dev", "response.code:200"), "columns", List.of("id"))));
        assertThat(read.lines()).containsExactly("id", "a");
        assertThat(read.codes()).contains("rows_filtered");
    }

    @Test
    void rowsKeepTheirNumbersAndThoseLeftOutDoNotMakeAColumnText() {
        var read = read("id,turn,x\na,2.0,oops\nb,1.0,1.50\n", option("where", List.of("turn:1")));
        assertThat(read.column("x")).containsExactly("1.5");
        assertThat(read.numbers()).containsExactly(3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            columns | splitt            | no column 'splitt'
            where   | splt:test         | Did you mean 'split'?
            where   | split:Test        | values include 'test', 'dev', 'train'
            where   | split             | where=split:test
            extract | judge:/response/0 | no row has a value at '/response/0'
            extract | /response         | a name and a JSON Pointer
            """)
    void aSlipIsRefusedWithItsCure(String parameter, String value, String cure) {
        assertThat(refusal(() -> json(BATCH, option(parameter, List.of(value)))))
                .hasMessageContaining(cure);
    }
}
