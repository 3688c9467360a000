package dev.querent.pool;

import dev.querent.definition.items.Item;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An item, as the API shows it. */
record PoolItem(
        @Schema(example = "i17") String id,

        @Schema(example = "{\"age\": 41, \"prediction\": 498.2}")
        Map<String, @Nullable Object> data) {
    static PoolItem of(Item item) {
        return new PoolItem(item.id(), item.data());
    }
}
