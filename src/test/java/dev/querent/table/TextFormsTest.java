package dev.querent.table;

import static dev.querent.table.Sheets.option;
import static dev.querent.table.Sheets.read;
import static dev.querent.table.Sheets.refusal;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.table.TableException.Kind;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class TextFormsTest {
    private static final String CLEAN = "id,town,wage\n007,Zürich,1234.5\nb,“Köln”,-0.25\n";
    private static final List<List<String>> ROWS =
            List.of(List.of("id", "town", "wage"), List.of("007", "Zürich", "1234.5"), List.of("b", "“Köln”", "-0.25"));

    static Stream<String> otherForms() {
        return Stream.of(
                CLEAN,
                "\ufeff" + CLEAN,
                CLEAN.strip(),
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace("\n", "\r"),
                CLEAN.replace("\n", "\r\r\n"),
                CLEAN.replace(',', ';'),
                CLEAN.replace(',', '\t'),
                CLEAN.replace(',', '|'),
                CLEAN.replace(',', ';').replace('.', ','),
                "sep=;\n" + CLEAN.replace(',', ';'),
                "sep=:\r\n" + CLEAN.replace(',', ':'),
                "Wages\n" + CLEAN,
                "Wages, 2026,\n\n" + CLEAN,
                "Wages;;\n;;\n" + CLEAN.replace(',', ';'),
                "# made by hand, in March, 2026\n" + CLEAN,
                "\n\n" + CLEAN.replace("\n", "\n,,\n \n"),
                CLEAN.replace("\n", ",,\n"),
                CLEAN.replace("5\n", "5,,\n"),
                CLEAN + "\032",
                CLEAN.replace("b,", "id,town,wage\nb,"),
                CLEAN.replace("id,town,wage", " id , town\u00a0,wage "),
                CLEAN.replace("1234.5", "\"1,234.50\""),
                CLEAN.replace("1234.5", " +1.2345E3 ").replace("-0.25", "\u2212.25"),
                CLEAN.replace("1234.5", "1'234.5"),
                CLEAN.replace(",Zürich", ", \"Zürich\""),
                "id;town;wage\n007;Zürich;1.234,5\nb;“Köln”;-0,25\n",
                "id;town;wage\n007;Zürich;1\u202f234,5\nb;“Köln”;-2,5E-01\n",
                "{\"id\":\"007\",\"town\":\"Zürich\",\"wage\":1234.50}\r\n\r\n{\"wage\":-25e-2,\"town\":\"“Köln”\",\"id\":\"b\"}",
                " [{\"id\":\"007\",\"town\":\"Zürich\",\"wage\":\"1234.5\"},{\"id\":\"b\",\"town\":\"“Köln”\",\"wage\":-0.25}]");
    }

    @ParameterizedTest
    @MethodSource("otherForms")
    void readsAsTheCleanFileDoes(String form) {
        assertThat(read(form).rows()).isEqualTo(ROWS);
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-16,UTF-16BE",
        "x-UTF-16LE-BOM,UTF-16LE",
        "UTF-16LE,UTF-16LE",
        "UTF-16BE,UTF-16BE",
        "windows-1252,windows-1252"
    })
    void detectsAndReportsTheEncoding(String written, String detected) {
        var read = read(CLEAN.getBytes(Charset.forName(written)));
        assertThat(read.rows()).isEqualTo(ROWS);
        assertThat(read.detected().encoding()).isEqualTo(detected);
    }

    @Test
    void asksForTheEncodingOfAnotherCodePage() {
        byte[] cyrillic = "id,town\na,Москва\n".getBytes(Charset.forName("windows-1251"));
        assertThat(refusal(() -> read(cyrillic))).hasMessageContainingAll("Row 2", "encoding=");
        assertThat(read(cyrillic, null, option("encoding", "cp1251"), TableLimits.DEFAULT)
                        .column("town"))
                .containsExactly("Москва");
        assertThat(read(cyrillic, "text/csv; charset=windows-1251", Sheets.WITH_ID, TableLimits.DEFAULT)
                        .column("town"))
                .containsExactly("Москва");
    }

    @Test
    void refusesUtf8ThatTurnsIntoSomethingElse() throws IOException {
        var mixed = new ByteArrayOutputStream();
        mixed.write(CLEAN.getBytes(UTF_8));
        mixed.write("c,Orléans,1\n".getBytes(StandardCharsets.ISO_8859_1));
        assertThat(refusal(() -> read(mixed.toByteArray()))).hasMessageContaining("Row 4");
    }

    @Test
    void aStrayByteDoesNotTurnUtf8IntoWindows1252() {
        byte[] file = "id,town\na,?\nb,Zürich\n".getBytes(UTF_8);
        file[10] = (byte) 0xe9;
        assertThat(refusal(() -> read(file))).hasMessageContainingAll("Row 2", "encoding=");
    }

    @Test
    void reportsWhatItDetected() throws IOException {
        var read = read(Sheets.gzip(("Wages\n\n" + CLEAN.replace(',', ';').replace('.', ',')).getBytes(UTF_8)));
        assertThat(read.rows()).isEqualTo(ROWS);
        assertThat(read.numbers()).containsExactly(4, 5);
        assertThat(read.detected()).isEqualTo(new Detected("csv", true, "UTF-8", ";", "comma", null, 3, 2));
    }

    @Test
    void keepsWhatQuotesHold() {
        var read = read(
                "id,text,zip\r\n1,\"a, \"\"b\"\";\r\nc \n\",08123\r\n2,\"\",10115\r\n3,\"{\"\"k\"\": [1.5, 2]}\",\r\n4,5\" nail,\r\n");
        assertThat(read.column("text")).containsExactly("a, \"b\";\r\nc \n", "", "{\"k\": [1.5, 2]}", "5\" nail");
        assertThat(read.column("zip")).containsExactly("08123", "10115", "", "");
        assertThat(read.numbers()).containsExactly(2, 3, 4, 5);
    }

    @Test
    void findsTheHeaderWithNoExpectedName() {
        assertThat(read("Wages\nage;wage\n41;1,5\n").rows())
                .containsExactly(List.of("age", "wage"), List.of("41", "1.5"));
        assertThat(read("state,people\nAL,5\nID,2\n").column("state")).containsExactly("AL", "ID");
        assertThat(read("Items\n\nid\na\nb\n").column("id")).containsExactly("a", "b");
        assertThat(read(",wage\n0,1.5\n1,2\n").rows().get(0)).containsExactly("column1", "wage");
        assertThat(read("a,b,c\nx,y,z\n1,2,3\n", option("headerRow", 2)).column("y"))
                .containsExactly("2");
    }

    @Test
    void findsAColumnHoweverItsNameIsTyped() {
        List<String> names = List.of("Item ID", "x", "X");
        assertThat(Stream.of("itemId", "item_id", "X", " x", "y", "_").map(name -> ColumnNames.indexOf(names, name)))
                .containsExactly(0, 0, 2, 1, -1, -1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            id,x/a,1,5/b,2,5        | INVALID    | Row 2: the row has 3 cells
            x,y/1,1,5/2,2,5         | INVALID    | Row 2: the row has 3 cells
            id,x,y/a,1,2/b,1        | INVALID    | Row 3, column 'y': the row ends after 2
            id,x/a,"open/b,2        | UNREADABLE | Row 2: a quoted cell
            id,x/a,"shut"again      | UNREADABLE | Row 2: a quoted cell
            id,x/a,1/b,2/Total,3    | INVALID    | Row 4, column 'x': this is the sum
            id,x,x/a,1,2            | INVALID    | two columns have this name
            a,1.5,2/b,2.5,3         | INVALID    | if the file has none, pass headerRow=0
            /                       | UNREADABLE | empty
            <!DOCTYPE html><p>      | UNREADABLE | not a table
            [{"id":"a"},{"id":      | UNREADABLE | Row 2: the JSON is broken
            [{"id":"a"},3]          | INVALID    | Row 2: this is not an object
            {"id":"a"}/[1]          | INVALID    | Row 2: this is not an object
            {"id":"a","id":"b"}     | INVALID    | twice
            """)
    void refusesABrokenFileAndSaysWhere(String text, Kind kind, String detail) {
        TableException refusal = refusal(() -> read(text.replace('/', '\n')));
        assertThat(refusal).hasMessageContaining(detail);
        assertThat(refusal.kind()).isEqualTo(kind);
    }

    @Test
    void anItemMayBeCalledTotal() {
        assertThat(read("id,x\na,1\nb,2\ntotal,4\n").column("id")).contains("total");
    }

    @Test
    void padsShortRowsWhenAsked() {
        assertThat(read("id,x,y\na,1\n", option("shortRows", true)).rows().get(1))
                .containsExactly("a", "1", "");
    }

    @ParameterizedTest
    @CsvSource({"decimal,dash", "delimiter,ab", "encoding,klingon", "headerRow,9"})
    void refusesAnOptionByName(String name, String value) {
        assertThat(refusal(() -> read(CLEAN, option(name, value)))).hasMessageContainingAll(name, value);
    }
}
