package dev.querent.table;

import blue.strategic.parquet.ParquetReader;
import dev.querent.text.Spaces;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** A Parquet file of flat columns, read a row group at a time. */
final class ParquetSource implements Source {
    private static final String FORMAT = "Parquet";

    private final Path file;
    private final TableLimits limits;
    private final List<String> names;

    private ParquetSource(Path file, TableLimits limits, List<String> names) {
        this.file = file;
        this.limits = limits;
        this.names = names;
    }

    static ParquetSource open(Path file, TableLimits limits) throws IOException {
        try (ParquetFileReader reader = reader(file)) {
            List<Type> fields = reader.getFileMetaData().getSchema().getFields();
            for (Type field : fields) {
                if (!field.isPrimitive() || field.isRepetition(Type.Repetition.REPEATED)) {
                    throw TableException.invalid("Column '" + Cells.abbreviate(field.getName())
                            + "' holds lists or records. Leave it out, or spread it over flat columns.");
                }
            }
            checkSize(reader.getRowGroups(), limits);
            return new ParquetSource(
                    file,
                    limits,
                    fields.stream().map(field -> Spaces.strip(field.getName())).toList());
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

    private static void checkSize(List<BlockMetaData> groups, TableLimits limits) {
        double rows = 0;
        for (BlockMetaData group : groups) {
            rows += (double) group.getRowCount();
            if (Math.max(group.getTotalByteSize(), group.getCompressedSize()) > limits.maxMemoryBytes()) {
                throw TableException.tooLarge("A row group needs more than " + limits.maxMemoryBytes()
                        + " bytes of memory. Write the file with smaller row groups, or as CSV.");
            }
        }
        if (rows > limits.maxRows()) {
            throw TableException.tooLarge(
                    "The file has more than " + limits.maxRows() + " rows. Send a uniform sample of them.");
        }
    }

    @Override
    public void walk(Consumer<RawRow> visitor) throws IOException {
        // A dictionary can repeat a long value for nothing, so what counts is the text that comes out.
        long characters = 0;
        int number = 0;
        try (ParquetFileReader reader = reader(file)) {
            for (PageReadStore group = next(reader); group != null; group = next(reader)) {
                List<ParquetColumn> columns = columns(reader.getFileMetaData(), group);
                for (long i = 0; i < group.getRowCount(); i++) {
                    int position = ++number;
                    RawRow row = Guarded.read(FORMAT, () -> read(position, columns));
                    for (String cell : row.cells()) {
                        characters += cell.length();
                    }
                    if (characters > limits.maxBytes()) {
                        throw Payload.inflatesTooFar(limits.maxBytes());
                    }
                    if (row.span() > 0) {
                        visitor.accept(row);
                    }
                }
            }
        }
    }

    private static @Nullable PageReadStore next(ParquetFileReader reader) {
        return Guarded.read(FORMAT, () -> Optional.ofNullable(reader.readNextRowGroup()))
                .orElse(null);
    }

    private static List<ParquetColumn> columns(FileMetaData metadata, PageReadStore group) {
        return Guarded.read(FORMAT, () -> {
            MessageType schema = metadata.getSchema();
            var store = new ColumnReadStoreImpl(
                    group, new DummyRecordConverter(schema).getRootConverter(), schema, metadata.getCreatedBy());
            var columns = new ArrayList<ParquetColumn>();
            for (ColumnDescriptor column : schema.getColumns()) {
                columns.add(new ParquetColumn(column, store.getColumnReader(column)));
            }
            return columns;
        });
    }

    private static RawRow read(int number, List<ParquetColumn> columns) {
        var cells = new String[columns.size()];
        var typed = new boolean[cells.length];
        for (int i = 0; i < cells.length; i++) {
            cells[i] = columns.get(i).next();
            typed[i] = !columns.get(i).holdsText();
        }
        return new RawRow(number, cells, typed);
    }

    @Override
    public List<String> names() {
        return names;
    }

    @Override
    public Layout layout() {
        return new Layout("parquet", null, null, null, null);
    }
}
