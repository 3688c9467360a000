package dev.querent.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Files that could pass for something else. */
class SilentMisreadingsTest {
    private static final String JUDGMENTS = "t1 0 d1 1\n  t1\t0   \"d 2\" 0  \r\nt2 0 5\" 2\n";

    @Test
    void aFileOfSpacesWithNoHeaderIsRefusedWithTheWayToReadIt() {
        TableException refusal = Sheets.refusal(() -> Sheets.read("t1 0 d1 1\nt1 0 d2 0\nt2 0 d3 2\n"));
        assertThat(refusal.remedy().choices()).contains("whitespace");
        assertThat(refusal.everydayCause()).doesNotContain("=");
        assertThat(refusal).hasMessageContaining("delimiter=whitespace");
        assertThat(Sheets.refusal(() -> Sheets.read(JUDGMENTS, Sheets.option("delimiter", "whitespace")))
                        .remedy()
                        .choices())
                .containsExactly("0", "1");

        assertThat(Sheets.read(JUDGMENTS, Sheets.options(Map.of("delimiter", "whitespace", "headerRow", 0)))
                        .lines())
                .containsExactly("column1|column2|column3|column4", "t1|0|d1|1", "t1|0|d 2|0", "t2|0|5\"|2");
    }

    @Test
    void oneColumnOfShortTextsIsStillOneColumn() {
        assertThat(Sheets.read("the question\nQuestion 1\nQuestion 2\nQuestion 3\n")
                        .rows())
                .hasSize(4)
                .allMatch(row -> row.size() == 1);
    }

    @Test
    void formulasThatWereNeverWorkedOutAreRefused() {
        assertThat(Sheets.refusal(() -> Sheets.read(workbook("fullCalcOnLoad=\"1\"", 0))))
                .hasMessageContaining("'twice'")
                .hasMessageContaining("save it again");
        assertThat(Sheets.read(workbook("fullCalcOnLoad=\"1\"", 6)).column("twice"))
                .containsExactly("6");
        assertThat(Sheets.read(workbook("", 0)).column("twice")).containsExactly("0");
    }

    @Test
    void parquetThatUnpacksFarIsRefusedAsOtherFormatsAre() throws IOException {
        byte[] file = Sheets.resource("repeats.parquet");

        assertThat(Sheets.refusal(() -> Sheets.read(file)).kind()).isEqualTo(TableException.Kind.TOO_LARGE);
    }

    @Test
    void parquetsBytesAndDurationsAreToldOf() throws IOException {
        Sheets.Read read = Sheets.read(Sheets.resource("durations.parquet"));

        assertThat(read.column("digest")).containsExactly("", "plain");
        assertThat(read.warnings().toString())
                .contains("'waited' in milliseconds, 'took' in nanoseconds", "bytes_passed_over");
    }

    @Test
    void aZipOfAnotherMethodIsNotCalledDamaged() throws IOException {
        byte[] file = Sheets.resource("bzip2.zip");

        assertThat(Sheets.refusal(() -> Sheets.read(file)))
                .hasMessageContaining("bzip2")
                .hasMessageNotContaining("damaged");
    }

    private static byte[] workbook(String calculation, int result) {
        String relation = "<Relationships><Relationship Id=\"r1\" Target=\"worksheets/sheet1.xml\"/></Relationships>";
        return Sheets.zip(Map.of(
                "[Content_Types].xml",
                "<Types><Override PartName=\"/xl/workbook.xml\" ContentType=\"application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml\"/>"
                        .concat(
                                "<Override PartName=\"/xl/styles.xml\" ContentType=\"application/vnd.openxmlformats-officedocument.spreadsheetml.styles+xml\"/></Types>")
                        .getBytes(UTF_8),
                "xl/styles.xml",
                "<styleSheet/>".getBytes(UTF_8),
                "xl/_rels/workbook.xml.rels",
                relation.getBytes(UTF_8),
                "xl/workbook.xml",
                """
                        <workbook xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships">
                        <sheets><sheet name="items" sheetId="1" r:id="r1"/></sheets><calcPr %s/></workbook>""".formatted(calculation).getBytes(UTF_8),
                "xl/worksheets/sheet1.xml",
                """
                        <worksheet><sheetData>
                        <row r="1"><c r="A1" t="inlineStr"><is><t>id</t></is></c><c r="B1" t="inlineStr"><is><t>twice</t></is></c></row>
                        <row r="2"><c r="A2"><v>3</v></c><c r="B2"><f>A2*2</f><v>%d</v></c></row>
                        </sheetData></worksheet>""".formatted(result).getBytes(UTF_8)));
    }
}
