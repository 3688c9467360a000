package dev.querent.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;

/** Knows the formats that people send and Querent does not read, so as to name each and its way out. */
final class OtherFormats {
    private static final int HEAD_BYTES = 512;
    private static final String UNPACK = "Unpack it, and send the table plain, as gzip or as zip.";
    private static final String TO_CSV = "Export the table as CSV or Parquet.";

    private static final List<Format> FORMATS = List.of(
            new Format(
                    "\\xd0\\xcf\\x11\\xe0",
                    "an .xls workbook or one with a password",
                    "Save it as .xlsx with no password, or as CSV."),
            new Format(
                    "PK\\x03\\x04.{26}mimetypeapplication/vnd\\.oasis",
                    "an OpenDocument file (.ods)",
                    "Save it as .xlsx or CSV."),
            new Format(
                    "<stata_dta>|[\\x66-\\x73][\\x01\\x02]\\x01\\x00",
                    "a Stata file (.dta)",
                    "Save it as CSV, with Stata's 'export delimited'."),
            new Format("\\$FL[23]@", "an SPSS file (.sav)", "Save it as CSV, under File, Export."),
            new Format(
                    "\\x00{12}\\xc2\\xea\\x81\\x60|HEADER RECORD\\*{7}",
                    "a SAS file", "Save it as CSV, with PROC EXPORT."),
            new Format("(RD[XA][23]\\n)?X\\n\\x00\\x00\\x00", "an R file (.rds, .RData)", "Save it with write.csv."),
            new Format("ARROW1\\x00|FEA1\\x00|\\xff{4}.{2}\\x00\\x00", "an Arrow or Feather file", TO_CSV),
            new Format("\\x80[\\x04\\x05]\\x95|\\x80[\\x02\\x03][c\\]}]", "a Python pickle", TO_CSV),
            new Format("\\x93NUMPY", "a NumPy array", TO_CSV),
            new Format("\\x89HDF", "an HDF5 file", TO_CSV),
            new Format("SQLite format 3\\x00", "an SQLite database", TO_CSV),
            new Format("Obj\\x01", "an Avro file", TO_CSV),
            new Format("%PDF-", "a PDF document", "Send the table that it was made from."),
            new Format("\\x28\\xb5\\x2f\\xfd", "a Zstandard archive", UNPACK),
            new Format("BZh[1-9]1AY", "a bzip2 archive", UNPACK),
            new Format("\\xfd7zXZ", "an xz archive", UNPACK),
            new Format("7z\\xbc\\xaf|Rar!\\x1a", "a 7-Zip or RAR archive", UNPACK),
            new Format(".{256}\\x00ustar", "a tar archive", UNPACK),
            new Format(
                    "version https://git-lfs",
                    "a Git LFS pointer, and not the file itself",
                    "Fetch it with 'git lfs pull'."));

    private record Format(Pattern start, String name, String cure) {
        Format(String start, String name, String cure) {
            this(Pattern.compile(start, Pattern.DOTALL), name, cure);
        }
    }

    private OtherFormats() {}

    static void refuse(Payload payload) throws IOException {
        String head = new String(payload.head(HEAD_BYTES), ISO_8859_1);
        for (Format format : FORMATS) {
            if (format.start().matcher(head).lookingAt()) {
                throw TableException.unreadable("This is " + format.name() + ". " + format.cure());
            }
        }
    }
}
