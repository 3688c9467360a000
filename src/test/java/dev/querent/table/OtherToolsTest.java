package dev.querent.table;

import static dev.querent.table.Sheets.option;
import static dev.querent.table.Sheets.read;
import static dev.querent.table.Sheets.refusal;
import static dev.querent.table.Sheets.resource;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What survey tools, R, spreadsheets and archivers make of a table. */
class OtherToolsTest {
    private static final byte[] CSV = "id,x\na,1\n".getBytes(UTF_8);

    @ParameterizedTest
    @ValueSource(
            strings = {
                "RespondentID,Do you cycle?\n,Response\n101,Yes\n102,No\n",
                "StartDate,Q1\nStart Date,How old are you?\n2026-03-02 09:15,41\n2026-03-03 10:00,29\n",
                "site,height,mass\nname,cm,kg\nn,170,61\ns,182,80\n"
            })
    void aSecondHeaderRowIsNoItem(String file) {
        assertThat(refusal(() -> read(file))).hasMessageContainingAll("Row 2", "headerRows=2", "headerRows=1");
        assertThat(read(file, option("headerRows", 2)).numbers()).containsExactly(3, 4);
        assertThat(read(file, option("headerRows", 1)).numbers()).containsExactly(2, 3, 4);
    }

    @Test
    void aHeaderThatEndsInMetadataIsPassedOverWithAWarning() {
        var read = read("""
                ResponseId,Q1
                Response ID,Do you cycle?
                "{""ImportId"":""_recordId""}","{""ImportId"":""QID1""}"
                R_1,Yes
                """);
        assertThat(read.lines()).containsExactly("ResponseId|Q1", "R_1|Yes");
        assertThat(read.codes()).containsExactly("header_rows");
    }

    @Test
    void theSecondRowTellsApartTheColumnsOfOneQuestion() {
        assertThat(read("id,Colour,\n,red,blue\n1,x,\n", option("headerRows", 2))
                        .rows()
                        .get(0))
                .containsExactly("id", "Colour.red", "Colour.blue");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id,a,b\nx,NA,NA\ny,1,2\nz,3,4\n",
                "id,a,b\nx,ERROR,#DIV/0!\ny,1,2\nz,3,4\n",
                "id,a,b\nx,unsure,\ny,1,2\nz,3,4\n",
                "id,text,parent_id\nx,hello,\ny,hi,x\nz,hey,x\n",
                "key,id,a,b\nk1,x,unsure,unknown\nk2,y,1,2\nk3,z,3,4\n",
                "parent_id,id\n,x\nx,y\nx,z\n"
            })
    void anOddFirstItemIsStillAnItem(String file) {
        assertThat(read(file).column("id")).containsExactly("x", "y", "z");
    }

    @Test
    void rowNamesAreAColumnWithNoName() {
        for (String corner : List.of("", "\"\",")) {
            var read = read(corner + "\"text\",\"x\"\n\"1\",\"a\",2\n\"2\",\"b\",3\n");
            assertThat(read.lines()).containsExactly("column1|text|x", "1|a|2", "2|b|3");
            assertThat(read.codes()).contains("columns_numbered");
        }
    }

    @Test
    void titlesAndRepeatedHeadersAreReported() {
        assertThat(read("Wages\n\nid,x\na,1\nid,x\nb,2\n").codes())
                .containsExactly("title_passed_over", "header_repeated");
        assertThat(read(CSV).warnings()).isEmpty();
    }

    @Test
    void aDelimiterInOneOfSomeTextsMakesNoHeader() {
        var read = read("text\nLate again\nso rude; never again\n\"Thanks, all\"\nFine\nLost; found\nNo food\n");
        assertThat(read.column("text")).hasSize(6).contains("so rude; never again");
        assertThat(read.warnings()).isEmpty();
    }

    @Test
    void percentagesAndMoneyAreNumbersWhenAskedFor() {
        String file = "id,share,wage\na,81%,\"$1,200\"\nb,7.5 %,$950\nc,NA,-$3.50\n";
        var read = read(file, option("numberColumns", List.of("share", "wage")));
        assertThat(read.lines()).containsExactly("id|share|wage", "a|81|1200", "b|7.5|950", "c|NA|-3.5");
        assertThat(read.codes()).containsExactly("units_removed", "units_removed");
        assertThat(read(file).column("share")).startsWith("81%");
    }

    @ParameterizedTest
    @CsvSource({"81%,0.8", "0.8,81%", "$5,€5"})
    void aColumnOfSeveralUnitsIsRefused(String first, String second) {
        assertThat(refusal(() -> read("id,x\na," + first + "\nb," + second, option("numberColumns", List.of("x")))))
                .hasMessageContainingAll("Row 3", "one unit");
    }

    @ParameterizedTest
    @CsvSource({
        "1,ERROR,2,true",
        "5,(7),(8),true",
        "5,7-,8-,true",
        "５,６,７,true",
        "81%,9%,7%,true",
        "1,many,few,false",
        "007,008,009,false",
        "1,NA,2,false"
    })
    void numbersThatAreKeptAsTextAreAWarning(String first, String second, String third, boolean warned) {
        String file = "id,x\na,%s\nb,%s\nc,%s\n".formatted(first, second, third);
        assertThat(read(file).codes()).isEqualTo(warned ? List.of("numbers_as_text") : List.of());
        assertThat(read(file, option("textColumns", List.of("x"))).codes()).isEmpty();
    }

    @Test
    void readsAZipOfOneTable() throws IOException {
        var read = read(Sheets.zip(
                Map.of("run/pool.csv", CSV, "__MACOSX/run/._pool.csv", new byte[9], "README.md", new byte[9])));
        assertThat(read.lines()).containsExactly("id|x", "a|1");
        assertThat(read.warnings()).singleElement().asString().contains("README.md");
        assertThat(read(Sheets.zip(Map.of("w.xlsx", resource("wages.xlsx"))))
                        .detected()
                        .format())
                .isEqualTo("xlsx");
        assertThat(refusal(() -> read(Sheets.zip(Map.of("a.csv", CSV, "b.csv", CSV)))))
                .hasMessageContainingAll("'a.csv'", "'b.csv'", "one table");
    }

    @Test
    void aZipThatUnpacksTooFarIsStopped() {
        byte[] file = Sheets.zip(Map.of("a.csv", new byte[200_000]));
        assertThat(refusal(() -> read(file, null, Sheets.WITH_ID, new TableLimits(100_000, 9, 9, 99, 5, 1000))))
                .hasMessageContaining("unpacks to more than");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '^', textBlock = """
            <stata_dta><header>                        | Stata   | export delimited
            $FL2@(#) SPSS DATA FILE                    | SPSS    | CSV
            version https://git-lfs.github.com/spec/v1 | Git LFS | git lfs pull
            // run 3~{"id":"a"}~{"id":"b"}             | line 1  | remove
            Loading model~{"id":"a","x":1}             | line 1  | remove
            ```csv~id,x~a,1~```                        | Markdown | Remove
            {'id': 'a'}                                | Python  | json.dumps
            """)
    void anotherFormatIsNamedWithItsCure(String start, String cause, String cure) {
        assertThat(refusal(() -> read(start.replace('~', '\n')))).hasMessageContainingAll(cause, cure);
    }

    @Test
    void anOldStataFileIsNamedToo() {
        assertThat(refusal(() -> read(new byte[] {114, 2, 1, 0, 3, 0}))).hasMessageContaining("Stata");
    }
}
