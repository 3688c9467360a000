package dev.querent.table;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One format's view of a file. It can be walked any number of times. */
public interface Source {
    /** Hands over each row of data, without any header. */
    void walk(Consumer<RawRow> visitor) throws IOException;

    /** The columns' names, blank where a column has none. JSON knows them all only after one walk. */
    List<String> names();

    Layout layout();

    /** What was passed over or rewritten, once a walk has ended. */
    List<UploadWarning> warnings();

    /** What was found of the file's form. */
    record Layout(
            String format,
            @Nullable String encoding,
            @Nullable String delimiter,
            @Nullable String sheet,
            @Nullable Integer headerRow) {
        /** Semicolons and tabs are what spreadsheets write where the comma is the decimal mark. */
        boolean suggestsDecimalPoint() {
            return !";".equals(delimiter) && !"\t".equals(delimiter);
        }
    }
}
