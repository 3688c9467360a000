package dev.querent.table.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.querent.table.nested.Nested;
import dev.querent.table.nested.RowBudget;
import dev.querent.text.Numerals;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.function.Consumer;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveStringifier;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.io.NumberOutput;

/** One primitive column's values as {@link Nested} ones. The library's stringifier knows dates, decimals and UUIDs. */
final class ParquetScalar extends PrimitiveConverter {
    private static final int JULIAN_DAY_OF_1970 = 2_440_588;

    private final PrimitiveType type;
    private final PrimitiveStringifier stringifier;
    private final boolean number;
    private final RowBudget budget;
    private final Consumer<@Nullable Object> sink;
    private final Runnable onBytes;

    /** @param onBytes told of a value that is no text, such as an image, and is left blank */
    ParquetScalar(PrimitiveType type, RowBudget budget, Consumer<@Nullable Object> sink, Runnable onBytes) {
        this.type = type;
        this.stringifier = type.stringifier();
        this.budget = budget;
        this.sink = sink;
        this.onBytes = onBytes;
        LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
        this.number = meaning == null
                ? type.getPrimitiveTypeName().javaType.isPrimitive()
                : meaning instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation
                        || meaning instanceof LogicalTypeAnnotation.IntLogicalTypeAnnotation
                        || meaning instanceof LogicalTypeAnnotation.Float16LogicalTypeAnnotation;
    }

    @Override
    public void addBoolean(boolean value) {
        add(Boolean.toString(value));
    }

    @Override
    public void addInt(int value) {
        add(stringifier.stringify(value));
    }

    @Override
    public void addLong(long value) {
        add(stringifier.stringify(value));
    }

    @Override
    public void addFloat(float value) {
        add(NumberOutput.toString(value, true));
    }

    @Override
    public void addDouble(double value) {
        add(Numerals.plain(value));
    }

    @Override
    public void addBinary(Binary value) {
        if (type.getPrimitiveTypeName() == PrimitiveTypeName.INT96) {
            add(timestamp(value));
        } else if (number || type.getPrimitiveTypeName() != PrimitiveTypeName.BINARY) {
            add(stringifier.stringify(value));
        } else {
            String text = value.toStringUsingUTF8();
            if (type.getLogicalTypeAnnotation() == null
                    && (text.indexOf(0) >= 0 || !Arrays.equals(text.getBytes(UTF_8), value.getBytes()))) {
                onBytes.run();
                sink.accept(null);
            } else {
                add(text);
            }
        }
    }

    private void add(String text) {
        budget.spend(text.length());
        sink.accept(number ? new Nested.Literal(text) : text);
    }

    /** Spark's timestamps: nanoseconds of the day, then the Julian day. */
    private static String timestamp(Binary value) {
        ByteBuffer bytes = ByteBuffer.wrap(value.getBytes()).order(ByteOrder.LITTLE_ENDIAN);
        long nanos = bytes.getLong();
        LocalDate day = LocalDate.ofEpochDay((long) bytes.getInt() - JULIAN_DAY_OF_1970);
        return day.atStartOfDay().plusNanos(nanos).toInstant(ZoneOffset.UTC).toString();
    }
}
