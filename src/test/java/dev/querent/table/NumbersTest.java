package dev.querent.table;

import static dev.querent.table.Sheets.option;
import static dev.querent.table.Sheets.read;
import static dev.querent.table.Sheets.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.text.Numerals;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumbersTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            id,x/a,1.234                   | 1.234
            id,x/a,"1,234"/b,2.5           | 1234 2.5
            id,x/a,"1,234"/b,"1,234,567"   | 1234 1234567
            id,x/a,"1,234"/b,"2,5"         | 1.234 2.5
            id,x,y/a,"1,234",0.5           | 1234
            id;x;y/a;1.234;0,5             | 1234
            id;x;y/a;1,234;0,5             | 1.234
            id;x/a;0,123/b;1,234           | 0.123 1.234
            id;x/a;1,5/b;2.5               | 1.5 2.5
            id,x/a,"12,34,567.5"           | 1234567.5
            id,x/a,1.0/b,-0.0/c,1e3/d,5.   | 1 0 1000 5
            id,x/a,1.50/b,NA               | 1.5 NA
            id,x/a,1.50/b,many             | 1.50 many
            id,x/a,1.50/b,1e999            | 1.50 1e999
            id,x/a,007/b,1.0               | 007 1.0
            id,x/a,12345678901234567890123 | 12345678901234567890123
            """)
    void readsNumbersByTheEvidenceInTheFile(String text, String cells) {
        assertThat(read(text.replace('/', '\n')).column("x")).containsExactly(cells.split(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            id,x/a,5/b,"1,234"             | 1,234
            id;x/a;5/b;1,234               | 1,234
            id;x/a;5/b;1.234               | 1.234
            id,x,y/a,5,1/b,1.234,"1,2"     | 1.234
            id;x/a;1,5/b;1,234/c;2.5       | 1,234
            """)
    void refusesToGuess(String text, String cell) {
        TableException refusal = refusal(() -> read(text.replace('/', '\n')));
        assertThat(refusal).hasMessageContainingAll("decimal=point", "decimal=comma");
        assertThat(refusal.errors())
                .extracting(CellError::row, CellError::column, CellError::value)
                .containsExactly(org.assertj.core.api.Assertions.tuple(3, "x", cell));
    }

    @Test
    void aParameterSettlesTheDoubt() {
        String text = "id;x\n1,000;1,234\n";
        assertThat(read(text, option("decimal", "point")).rows().get(1)).containsExactly("1,000", "1234");
        assertThat(read(text, option("decimal", "comma")).column("x")).containsExactly("1.234");
        assertThat(read(text, Sheets.WITH_ID.withTextColumns("X")).column("x")).containsExactly("1,234");
    }

    @Test
    void aJsonNumberKeepsItsPoint() {
        assertThat(read("{\"x\":1.234}\n{\"x\":\"1.234\"}\n{\"x\":NaN}", option("decimal", "comma"))
                        .column("x"))
                .containsExactly("1.234", "1234", "NaN");
    }

    @Test
    void namesEachCellThatIsNotTheNumberDemanded() {
        ReadOptions numbers = Sheets.WITH_ID.withNumberColumns("x");
        assertThat(read("id,x\na,007\nb,\n", numbers).column("x")).containsExactly("7", "");
        assertThat(refusal(() -> read("id,x\na,12 kg\nb,1\nc,1e999\n", numbers)).errors())
                .extracting(CellError::row)
                .containsExactly(2, 4);
    }

    @Test
    void everyDoubleSurvivesItsPlainForm() {
        var random = new SplittableRandom(1);
        for (int i = 0; i < 20_000; i++) {
            double number = i % 2 == 0
                    ? Double.longBitsToDouble(random.nextLong())
                    : (random.nextDouble() - 0.5) * Math.pow(10, random.nextInt(-45, 45));
            if (Double.isFinite(number)) {
                assertThat(Cells.number(Numerals.plain(number)))
                        .as(Numerals.plain(number))
                        .isEqualTo(number);
            }
        }
    }
}
