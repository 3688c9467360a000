package dev.querent.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.table.sheet.SheetText;
import dev.querent.table.sheet.SheetWriter;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SheetWriterTest {
    private static final List<String> FRAGILE_IDS = List.of(
            "007",
            "1E5",
            "=x",
            "1-2",
            "12345678901234567890",
            "123456789012",
            "1.50",
            "-4",
            "+49",
            "@a",
            "true",
            "MARCH1",
            "Sept-2",
            "3 PM",
            "50%",
            "$5",
            "(1)",
            " a",
            "'a",
            "'007",
            "''",
            "#N/A",
            "12345678e123");
    private static final List<String> PLAIN_IDS = List.of(
            "i17", "17", "0", "doc-3", "Zürich", "a,\"b\"", "550e8400-e29b-41d4-a716-446655440000", "a_x000D_\r\nb");

    @Test
    void guardsOnlyTheIdsThatASpreadsheetWouldChange() {
        assertThat(FRAGILE_IDS)
                .allSatisfy(id -> assertThat(SheetText.guardId(id)).isEqualTo("'" + id));
        assertThat(PLAIN_IDS).allSatisfy(id -> assertThat(SheetText.guardId(id)).isEqualTo(id));
    }

    @Test
    void takesAnIdThatLostItsGuard() {
        assertThat(Stream.of("007", "'a", "=x").map(SheetWriter::restore)).containsExactly("007", "'a", "=x");
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "marked", "xlsx"})
    void everyIdComesBack(String format) {
        List<String> ids =
                Stream.concat(FRAGILE_IDS.stream(), PLAIN_IDS.stream()).toList();
        var out = new ByteArrayOutputStream();
        List<String> header = List.of("id", "age", "value");
        try (SheetWriter sheet = format.equals("xlsx")
                ? SheetWriter.xlsx(out, header, List.of())
                : SheetWriter.csv(out, header, format.equals("marked"))) {
            ids.forEach(id -> sheet.row(Arrays.asList(SheetWriter.id(id), -4.5, null)));
        }
        var read = Sheets.read(out.toByteArray());
        assertThat(read.column("id").stream().map(SheetWriter::restore)).containsExactlyElementsOf(ids);
        assertThat(read.column("age")).containsOnly("-4.5");
    }

    @Test
    void textCannotStartAFormula() {
        var out = new ByteArrayOutputStream();
        try (SheetWriter sheet = SheetWriter.csv(out, List.of("itemId", "=A1"))) {
            sheet.row(List.of("=1+1", " @SUM(A1)", "-2+3", "\tx", "a;=1", "-2", -2, 1e-7, "12 men"));
        }
        assertThat(out.toString(UTF_8))
                .isEqualTo("itemId,'=A1\r\n'=1+1,' @SUM(A1),'-2+3,\"'\tx\",\"a;=1\",-2,-2,0.0000001,12 men\r\n");
    }
}
