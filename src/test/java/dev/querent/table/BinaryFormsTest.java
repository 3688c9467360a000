package dev.querent.table;

import static dev.querent.table.Sheets.option;
import static dev.querent.table.Sheets.read;
import static dev.querent.table.Sheets.refusal;
import static dev.querent.table.Sheets.resource;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.querent.table.parquet.ParquetCodecs;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BinaryFormsTest {
    @ParameterizedTest
    @ValueSource(strings = {"uncompressed", "snappy", "zstd", "gzip", "lz4_raw"})
    void readsParquetOfEachCompression(String compression) throws IOException {
        var read = read(resource(compression + ".parquet"));
        assertThat(read.rows())
                .containsExactly(
                        List.of("id", "town", "wage", "age", "fee", "share", "member", "day", "seen"),
                        List.of(
                                "007",
                                "Zürich",
                                "1234.5",
                                "41",
                                "1.25",
                                "0.1",
                                "true",
                                "2026-03-02",
                                "2026-03-02T09:15:04.000000"),
                        List.of("b", "", "-0.25", "", "-3", "2.5", "false", "", ""));
        assertThat(read.detected().format()).isEqualTo("parquet");
    }

    @Test
    void saysWhatItCannotUnpackInParquet() throws IOException {
        byte[] file = resource("brotli.parquet");
        assertThat(refusal(() -> read(file))).hasMessageContaining("Snappy");
    }

    @Test
    void readsAnotherWritersLists() throws IOException {
        assertThat(read(resource("nested.parquet")).column("tags")).containsExactly("[1,2]");
    }

    @Test
    void unpacksLegacyLz4WithOrWithoutHadoopsFrames() throws IOException {
        byte[] block = {0x30, 'a', 'b', 'c'}; // Three literal bytes.
        byte[] framed = ByteBuffer.allocate(32)
                .putInt(3)
                .putInt(4)
                .put(block)
                .putInt(6)
                .putInt(4)
                .put(block)
                .putInt(4)
                .put(block)
                .array();
        var codec = new ParquetCodecs().getDecompressor(CompressionCodecName.LZ4);
        assertThat(codec.decompress(BytesInput.from(block), 3).toInputStream()).hasContent("abc");
        assertThat(codec.decompress(BytesInput.from(framed), 9).toInputStream()).hasContent("abcabcabc");
        assertThatIOException().isThrownBy(() -> codec.decompress(BytesInput.from(block), 4));
    }

    @Test
    void readsAWorkbookAsItsSheetShowsIt() throws IOException {
        var read = read(resource("wages.xlsx"));
        assertThat(read.rows())
                .containsExactly(
                        List.of("id", "town", "wage", "twice", "day", "member"),
                        List.of("007", "Zürich", "1.234", "2.468", "2026-03-02", "true"),
                        List.of("008", "two\nlines", "-0.25", "-0.5", "", "false"));
        assertThat(read.detected()).isEqualTo(new Detected("xlsx", false, null, null, null, "Wages", 3, 2));
    }

    @Test
    void asksWhichOfSeveralTablesIsMeant() throws IOException {
        var out = new ByteArrayOutputStream();
        try (var workbook = new Workbook(out, "test", "1.0")) {
            for (String name : List.of("North", "South")) {
                Worksheet sheet = workbook.newWorksheet(name);
                sheet.value(0, 0, "id");
                sheet.value(1, 0, name);
            }
        }
        byte[] file = out.toByteArray();
        assertThat(refusal(() -> read(file))).hasMessageContainingAll("[North, South]", "sheet");
        for (String sheet : List.of("south", "2")) {
            assertThat(read(file, null, option("sheet", sheet), TableLimits.DEFAULT)
                            .column("id"))
                    .containsExactly("South");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"wages.xlsx", "snappy.parquet"})
    void refusesAFileThatWasCutShort(String name) throws IOException {
        byte[] whole = resource(name);
        for (byte[] file : List.of(whole, Sheets.gzip(whole))) {
            assertThat(read(file).column("id")).contains("007");
            assertThat(refusal(() -> read(Arrays.copyOf(file, file.length - 30))))
                    .hasMessageContaining("cut short");
        }
    }
}
