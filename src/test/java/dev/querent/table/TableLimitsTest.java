package dev.querent.table;

import static dev.querent.table.Sheets.refusal;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableLimitsTest {
    private static final TableLimits SMALL = new TableLimits(100_000, 3, 4, 10, 5, 1_000);

    private static void assertTooLarge(byte[] file, TableLimits limits, String detail) {
        TableException refusal = refusal(() -> Sheets.read(file, null, Sheets.WITH_ID, limits));
        assertThat(refusal).hasMessageContaining(detail);
        assertThat(refusal.kind()).isEqualTo(TableException.Kind.TOO_LARGE);
    }

    @Test
    void takesAFileAtEveryLimit() {
        byte[] file = ("id,a,b,c\n" + "0123456789,1,2,3\n".repeat(3)).getBytes(UTF_8);
        assertThat(Sheets.read(file, null, Sheets.WITH_ID, SMALL).detected().rows())
                .isEqualTo(3);
    }

    static Stream<Arguments> pastALimit() {
        return Stream.of(
                Arguments.of("id\na\nb\nc\nd\n", "3 rows"),
                Arguments.of("id,a,b,c,d\n1,1,1,1,1\n", "4 columns"),
                Arguments.of("id\n0123456789a\n", "10 characters"),
                Arguments.of("id\n\"" + "x".repeat(90_000), "close a quote"),
                Arguments.of("id\n" + "\n".repeat(100_000), "100000 bytes"),
                Arguments.of("{\"a\":1,\"b\":1,\"c\":1}\n{\"d\":1,\"e\":1}", "4 keys"),
                Arguments.of("{\"id\":" + "[".repeat(50), "5 levels"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("pastALimit")
    void refusesTextPastALimit(String text, String detail) {
        assertTooLarge(text.getBytes(UTF_8), SMALL, detail);
    }

    @Test
    void stopsUnpackingAtTheLimit() throws IOException {
        assertTooLarge(Sheets.gzip(new byte[200_000]), SMALL, "unpacks to more than 100000");
    }

    @Test
    void stopsAFileThatUnpacksAThousandfoldLongBeforeTheLimit() throws IOException {
        byte[] member = Sheets.gzip(new byte[1 << 20]);
        var file = new ByteArrayOutputStream();
        IntStream.range(0, 100).forEach(i -> file.writeBytes(member));
        assertTooLarge(file.toByteArray(), TableLimits.DEFAULT, "unpacks to more than " + (64 << 20));
    }

    @ParameterizedTest
    @ValueSource(strings = {"wages.xlsx", "snappy.parquet"})
    void boundsWhatABinaryFormatHoldsInMemory(String name) throws IOException {
        assertTooLarge(Sheets.resource(name), new TableLimits(100_000, 9, 9, 99, 5, 100), "100 bytes of memory");
    }
}
