package dev.querent.table;

import dev.querent.text.Numerals;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDate;
import java.time.ZoneOffset;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import tools.jackson.core.io.NumberOutput;

/** One column of a Parquet row group, as text. */
final class ParquetColumn {
    private static final int JULIAN_DAY_OF_1970 = 2_440_588;

    private final org.apache.parquet.column.ColumnReader values;
    private final PrimitiveType type;
    private final int levelWhenPresent;
    private final boolean text;

    ParquetColumn(ColumnDescriptor column, org.apache.parquet.column.ColumnReader values) {
        this.values = values;
        this.type = column.getPrimitiveType();
        this.levelWhenPresent = column.getMaxDefinitionLevel();
        this.text = type.getPrimitiveTypeName() == PrimitiveType.PrimitiveTypeName.BINARY
                && !(type.getLogicalTypeAnnotation() instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation);
    }

    boolean holdsText() {
        return text;
    }

    String next() {
        String cell = values.getCurrentDefinitionLevel() == levelWhenPresent ? value() : "";
        values.consume();
        return cell;
    }

    /** The library's stringifier knows the logical types: dates, times, decimals, unsigned numbers and UUIDs. */
    private String value() {
        return switch (type.getPrimitiveTypeName()) {
            case BOOLEAN -> Boolean.toString(values.getBoolean());
            case INT32 -> type.stringifier().stringify(values.getInteger());
            case INT64 -> type.stringifier().stringify(values.getLong());
            case FLOAT -> NumberOutput.toString(values.getFloat(), true);
            case DOUBLE -> Numerals.plain(values.getDouble());
            case INT96 -> timestamp(values.getBinary());
            case BINARY, FIXED_LEN_BYTE_ARRAY ->
                text
                        ? values.getBinary().toStringUsingUTF8()
                        : type.stringifier().stringify(values.getBinary());
        };
    }

    /** Spark's timestamps: nanoseconds of the day, then the Julian day. */
    private static String timestamp(Binary value) {
        ByteBuffer bytes = ByteBuffer.wrap(value.getBytes()).order(ByteOrder.LITTLE_ENDIAN);
        long nanos = bytes.getLong();
        LocalDate day = LocalDate.ofEpochDay((long) bytes.getInt() - JULIAN_DAY_OF_1970);
        return day.atStartOfDay().plusNanos(nanos).toInstant(ZoneOffset.UTC).toString();
    }
}
