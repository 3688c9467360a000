package dev.querent.table.parquet;

import static java.util.Objects.requireNonNull;

import blue.strategic.parquet.ParquetReader;
import dev.querent.table.Cells;
import dev.querent.table.Guarded;
import dev.querent.table.Payload;
import dev.querent.table.RawRow;
import dev.querent.table.Selection;
import dev.querent.table.Source;
import dev.querent.table.TableException;
import dev.querent.table.TableLimits;
import dev.querent.table.TableScan;
import dev.querent.table.UploadWarning;
import dev.querent.table.nested.Flattener;
import dev.querent.table.nested.Records;
import dev.querent.table.nested.RowBudget;
import dev.querent.text.Spaces;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.io.api.GroupConverter;
import org.apache.parquet.io.api.RecordMaterializer;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** The needed columns of a Parquet file, read a row group at a time. */
public final class ParquetSource implements Source {
    private static final String FORMAT = "Parquet";

    private final Path file;
    private final TableLimits limits;
    private final long maxCharacters;
    private final List<String> durations;
    private final MessageType schema;
    private final boolean partial;
    private final List<String> keys;
    private final Flattener flattener;
    private final Set<String> withBytes = new LinkedHashSet<>();

    private ParquetSource(Path file, FileMetaData footer, Selection selection, TableLimits limits) throws IOException {
        MessageType whole = footer.getSchema();
        this.maxCharacters = limits.maxInflatedBytes(Files.size(file));
        this.durations = ArrowDurations.in(footer.getKeyValueMetaData().get("ARROW:schema"), selection::reads);
        this.file = file;
        this.limits = limits;
        List<Type> needed = whole.getFields().stream()
                .filter(field -> selection.reads(Spaces.strip(field.getName())))
                .toList();
        this.partial = !needed.isEmpty() && needed.size() < whole.getFieldCount();
        this.schema = partial ? new MessageType(whole.getName(), needed) : whole;
        this.keys = schema.getFields().stream()
                .map(field -> Spaces.strip(field.getName()))
                .toList();
        this.flattener = new Flattener(this::read, selection, limits);
    }

    public static ParquetSource open(Path file, Selection selection, TableLimits limits) throws IOException {
        try (ParquetFileReader reader = reader(file)) {
            return Guarded.read(FORMAT, () -> {
                var source = new ParquetSource(file, reader.getFileMetaData(), selection, limits);
                source.checkSchema();
                source.checkSize(reader.getRowGroups());
                return source;
            });
        }
    }

    private static ParquetFileReader reader(Path file) {
        return Guarded.read(
                FORMAT,
                () -> ParquetFileReader.open(
                        ParquetReader.makeInputFile(file.toFile()),
                        ParquetReadOptions.builder(new PlainParquetConfiguration())
                                .withCodecFactory(new ParquetCodecs())
                                .build()));
    }

    private void checkSchema() {
        var seen = new HashSet<String>();
        for (String key : keys) {
            if (!seen.add(key)) {
                throw TableException.invalid(
                        "Two columns have the name '" + Cells.abbreviate(key) + "'. Rename or remove one.");
            }
        }
        List<String[]> paths = schema.getPaths();
        if (paths.size() > limits.maxColumns()) {
            throw TableScan.tooManyColumns(limits.maxColumns());
        }
        for (String[] path : paths) {
            if (path.length > limits.maxJsonDepth()) {
                throw TableException.tooLarge("Column '" + Cells.abbreviate(path[0]) + "' nests deeper than "
                                + limits.maxJsonDepth() + " levels.")
                        .mendedByFewerColumns();
            }
        }
    }

    private void checkSize(List<BlockMetaData> groups) {
        double rows = 0;
        double values = 0;
        for (BlockMetaData group : groups) {
            rows += (double) group.getRowCount();
            double bytes = 0;
            for (ColumnChunkMetaData chunk : group.getColumns()) {
                if (schema.containsField(chunk.getPath().toArray()[0])) {
                    values += (double) chunk.getValueCount();
                    bytes += (double) Math.max(chunk.getTotalUncompressedSize(), chunk.getTotalSize());
                }
            }
            if (bytes > (double) limits.maxMemoryBytes()) {
                throw TableException.tooLarge("A row group needs more than " + limits.maxMemoryBytes()
                                + " bytes of memory. Write the file with smaller row groups, or as CSV.")
                        .mendedByFewerColumns();
            }
        }
        if (rows > limits.maxRows()) {
            throw TableScan.tooManyRows(limits);
        }
        if (values > (double) maxCharacters) {
            throw Payload.inflatesTooFar(maxCharacters);
        }
    }

    @Override
    public void walk(Consumer<RawRow> visitor) throws IOException {
        flattener.walk(visitor);
    }

    private void read(Records.Visitor visitor) throws IOException {
        var budget = new RowBudget(limits);
        // A dictionary can repeat a long value for nothing, so what counts is the text that comes out.
        long characters = 0;
        int number = 0;
        try (ParquetFileReader reader = reader(file)) {
            reader.setRequestedSchema(schema);
            for (PageReadStore group = next(reader); group != null; group = next(reader)) {
                RecordReader<@Nullable Object[]> rows = rows(reader, group, budget);
                for (long i = 0; i < group.getRowCount(); i++) {
                    budget.begin(++number);
                    @Nullable Object[] values = Guarded.read(FORMAT, () -> requireNonNull(rows.read()));
                    characters += budget.spent() + values.length;
                    if (characters > maxCharacters) {
                        throw Payload.inflatesTooFar(maxCharacters);
                    }
                    visit(number, values, visitor);
                }
            }
        }
    }

    private void visit(int number, @Nullable Object[] values, Records.Visitor visitor) throws IOException {
        visitor.begin(number);
        for (int i = 0; i < values.length; i++) {
            visitor.field(keys.get(i), values[i]);
        }
        if (partial) {
            visitor.unread();
        }
        visitor.end();
    }

    private static @Nullable PageReadStore next(ParquetFileReader reader) {
        return Guarded.read(FORMAT, () -> Optional.ofNullable(reader.readNextRowGroup()))
                .orElse(null);
    }

    private RecordReader<@Nullable Object[]> rows(ParquetFileReader reader, PageReadStore group, RowBudget budget) {
        return Guarded.read(
                FORMAT,
                () -> new ColumnIOFactory(reader.getFileMetaData().getCreatedBy())
                        .getColumnIO(schema)
                        .getRecordReader(group, new Rows(budget)));
    }

    private final class Rows extends RecordMaterializer<@Nullable Object[]> {
        private final ParquetGroup root;
        private @Nullable Object[] current = {};

        Rows(RowBudget budget) {
            this.root = new ParquetGroup(schema, budget, values -> current = values, withBytes::add);
        }

        @Override
        public @Nullable Object[] getCurrentRecord() {
            return current;
        }

        @Override
        public GroupConverter getRootConverter() {
            return root;
        }
    }

    @Override
    public List<String> names() {
        return flattener.names();
    }

    @Override
    public Layout layout() {
        return new Layout("parquet", null, null, null, null);
    }

    @Override
    public List<UploadWarning> warnings() {
        var warnings = new ArrayList<>(flattener.warnings());
        if (!durations.isEmpty()) {
            warnings.add(new UploadWarning(
                    "durations_as_numbers",
                    "Durations are read as plain numbers: " + String.join(", ", durations) + "."));
        }
        if (!withBytes.isEmpty()) {
            warnings.add(new UploadWarning(
                    "bytes_passed_over", "Values that are no text are left blank in " + Cells.list(withBytes) + "."));
        }
        return warnings;
    }
}
