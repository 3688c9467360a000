package dev.querent.cli;

import static java.util.Objects.requireNonNullElse;

import dev.querent.definition.items.FilePools;
import dev.querent.definition.items.PoolView;
import dev.querent.problem.Problem;
import dev.querent.table.ReadOptions;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What settles how the file is read, as the parameters of an upload do. Whatever is left out is detected. */
final class FileOptions {
    static final Set<String> SETTINGS = Stream.concat(
                    Stream.of("idColumns"),
                    Stream.of(ReadOptions.class.getRecordComponents()).map(setting -> setting.getName()))
            .collect(Collectors.toSet());

    @Option(
            names = "--id-columns",
            paramLabel = "NAME",
            description = "The columns that together name an item: `id` by default, or else the row's number.")
    private @Nullable List<String> idColumns;

    @Option(names = "--encoding", paramLabel = "NAME", description = "Such as windows-1251.")
    private @Nullable String encoding;

    @Option(
            names = "--delimiter",
            paramLabel = "MARK",
            description = "comma, semicolon, tab, pipe, whitespace, or the character itself.")
    private @Nullable String delimiter;

    @Option(names = "--decimal", paramLabel = "MARK", description = "point (1,234.5) or comma (1.234,5).")
    private @Nullable String decimal;

    @Option(names = "--sheet", paramLabel = "NAME", description = "A workbook's sheet, by name or by position from 1.")
    private @Nullable String sheet;

    @Option(
            names = "--header-row",
            paramLabel = "N",
            description = "The row that names the columns; 0 if there is none.")
    private @Nullable Integer headerRow;

    @Option(names = "--header-rows", paramLabel = "N", description = "How many rows the names take.")
    private @Nullable Integer headerRows;

    @Option(names = "--short-rows", paramLabel = "true", description = "Let rows end early.", arity = "0..1")
    private @Nullable Boolean shortRows;

    @Option(names = "--text-columns", paramLabel = "NAME", description = "Columns to keep exactly as written.")
    private @Nullable List<String> textColumns;

    @Option(names = "--number-columns", paramLabel = "NAME", description = "Columns that must hold numbers.")
    private @Nullable List<String> numberColumns;

    @Option(names = "--columns", paramLabel = "NAME", description = "Read only these columns.")
    private @Nullable List<String> columns;

    @Option(names = "--where", paramLabel = "COLUMN:VALUE", description = "Read only those rows. It may be repeated.")
    private @Nullable List<String> where;

    @Option(
            names = "--extract",
            paramLabel = "NAME:POINTER",
            description = "Make a column from nested JSON. It may be repeated.")
    private @Nullable List<String> extract;

    @Option(names = "--rows-at", paramLabel = "POINTER", description = "Where a JSON object has its rows.")
    private @Nullable String rowsAt;

    @Option(
            names = "--orient",
            paramLabel = "KIND",
            description = "What the keys of a JSON object name: columns or index.")
    private @Nullable String orient;

    FilePools pools(DoubleConsumer progress) {
        var options = new ReadOptions(
                encoding,
                delimiter,
                decimal,
                sheet,
                headerRow,
                headerRows,
                shortRows,
                listed(textColumns),
                listed(numberColumns),
                listed(columns),
                where,
                extract,
                rowsAt,
                orient);
        return new FilePools(options, requireNonNullElse(listed(idColumns), List.of()), progress);
    }

    /** A list is given once with commas, or by repeating its option, which lets a name hold a comma. */
    static @Nullable List<String> listed(@Nullable List<String> given) {
        return given == null || given.size() > 1
                ? given
                : Stream.of(given.get(0).split(",", -1)).map(String::strip).toList();
    }

    static PoolView open(Path file, FilePools pools) throws IOException {
        if (Files.isDirectory(file) || !Files.isReadable(file)) {
            throw Problem.invalid("pool", "there is no file " + Problem.quote(file.toString()) + " that can be read");
        }
        if (Files.isRegularFile(file)) {
            return pools.open(file.toString(), file);
        }
        // A pipe can be read only once.
        Path copy = Files.createTempFile("querent-", ".table");
        copy.toFile().deleteOnExit();
        try (InputStream in = Files.newInputStream(file);
                OutputStream out = Files.newOutputStream(copy)) {
            in.transferTo(out);
        }
        return pools.open(file.toString(), copy);
    }
}
