package dev.querent.pool;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.querent.definition.items.ColumnTally;
import dev.querent.stats.data.ColumnProfile;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A pool, as the API shows it. */
@Schema(name = "Pool")
record PoolDescription(
        @Schema(example = "wages") String id,
        @Schema(example = "id") String idColumn,

        @Schema(description = "The columns that are joined to make an id, if there are several.")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable
        List<String> idColumns,

        @Schema(example = "5000") int size,
        List<PoolColumn> columns) {
    enum ColumnType {
        NUMBER,
        TEXT
    }

    record PoolColumn(
            @Schema(example = "age") String name,
            ColumnType type,

            @Schema(description = "Blank cells, and in a number column also those such as `NA`.")
            long missing,

            @Schema(description = "In a text column, an item whose cell is not a number.")
            @JsonInclude(JsonInclude.Include.NON_NULL)
            @Nullable
            String firstTextItem,

            @Schema(description = "For one pool by itself: the column's different cells, if it has at most 256.")
            @JsonInclude(JsonInclude.Include.NON_NULL)
            @Nullable
            List<String> values,

            @Schema(description = "Its least number.") @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Double min,

            @Schema(description = "Its greatest number.") @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Double max) {
        static List<PoolColumn> of(List<ColumnTally> columns) {
            return columns.stream().map(column -> of(column.profile(), false)).toList();
        }

        static PoolColumn of(ColumnProfile column, boolean withValues) {
            ColumnType type = column.numeric() ? ColumnType.NUMBER : ColumnType.TEXT;
            return new PoolColumn(
                    column.name(),
                    type,
                    column.missing(),
                    column.firstTextItem(),
                    withValues && column.distinct() != null
                            ? List.copyOf(column.distinct().keySet())
                            : null,
                    column.min(),
                    column.max());
        }
    }
}
