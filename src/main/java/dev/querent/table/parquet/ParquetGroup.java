package dev.querent.table.parquet;

import dev.querent.table.nested.Nested;
import dev.querent.table.nested.RowBudget;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.parquet.io.api.Converter;
import org.apache.parquet.io.api.GroupConverter;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** Gathers a row, a struct, a list or a map of Parquet, by the format's rules for old writers' lists too. */
final class ParquetGroup extends GroupConverter {
    private final Converter[] converters;
    private final boolean[] repeated;
    private final List<List<@Nullable Object>> repetitions = new ArrayList<>();
    private final Consumer<@Nullable Object[]> sink;
    private @Nullable Object[] values = {};

    /**
     * @param sink takes the values of the group's fields, each time that it ends
     * @param onBytes takes the name of a column whose value is no text
     */
    ParquetGroup(GroupType type, RowBudget budget, Consumer<@Nullable Object[]> sink, Consumer<String> onBytes) {
        this.sink = sink;
        this.converters = new Converter[type.getFieldCount()];
        this.repeated = new boolean[converters.length];
        for (int i = 0; i < converters.length; i++) {
            Type field = type.getType(i);
            repeated[i] = field.isRepetition(Type.Repetition.REPEATED);
            repetitions.add(List.of());
            Consumer<@Nullable Object> slot = slot(i, budget);
            converters[i] = field.isPrimitive()
                    ? new ParquetScalar(field.asPrimitiveType(), budget, slot, () -> onBytes.accept(field.getName()))
                    : new ParquetGroup(
                            field.asGroupType(),
                            budget,
                            inner -> slot.accept(value(field.asGroupType(), inner)),
                            name -> onBytes.accept(field.getName() + "." + name));
        }
    }

    private Consumer<@Nullable Object> slot(int field, RowBudget budget) {
        if (!repeated[field]) {
            return value -> values[field] = value;
        }
        return value -> {
            budget.spendOnNestedValue();
            repetitions.get(field).add(value);
        };
    }

    @Override
    public Converter getConverter(int field) {
        return converters[field];
    }

    @Override
    public void start() {
        values = new Object[converters.length];
        for (int i = 0; i < values.length; i++) {
            if (repeated[i]) {
                repetitions.set(i, new ArrayList<>());
                values[i] = repetitions.get(i);
            }
        }
    }

    @Override
    public void end() {
        sink.accept(values);
    }

    private static Object value(GroupType type, @Nullable Object[] values) {
        LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
        if (meaning != null && values.length == 1 && values[0] instanceof List<?> entries) {
            Type entry = type.getType(0);
            if (meaning instanceof LogicalTypeAnnotation.ListLogicalTypeAnnotation) {
                return wrapsElement(type, entry)
                        ? entries.stream().map(wrapper -> field(wrapper, 0)).toList()
                        : entries;
            }
            var byKey = new LinkedHashMap<String, @Nullable Object>();
            entries.forEach(pair -> byKey.put(Nested.cell(field(pair, 0)), field(pair, 1)));
            return new Nested.Entries(byKey);
        }
        var fields = new LinkedHashMap<String, @Nullable Object>();
        for (int i = 0; i < values.length; i++) {
            fields.put(type.getFieldName(i), values[i]);
        }
        return fields;
    }

    private static boolean wrapsElement(GroupType list, Type entry) {
        return !entry.isPrimitive()
                && entry.asGroupType().getFieldCount() == 1
                && !entry.asGroupType().getType(0).isRepetition(Type.Repetition.REPEATED)
                && !entry.getName().equals("array")
                && !entry.getName().equals(list.getName() + "_tuple");
    }

    private static @Nullable Object field(@Nullable Object group, int position) {
        return group instanceof Map<?, ?> fields && position < fields.size()
                ? fields.values().toArray()[position]
                : null;
    }
}
