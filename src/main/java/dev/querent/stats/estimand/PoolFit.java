package dev.querent.stats.estimand;

import dev.querent.stats.data.Column;
import dev.querent.stats.kernel.Projection;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a pool's predictions say about one value.
 *
 * @param value the statistic of the predictions alone; NaN if they have none
 * @param parts each kernel's projections h₁^μ, and its mean over the pool U(ŷ); a kernel of one item keeps no projections
 * @param constants whatever else the estimand wants to keep
 */
public record PoolFit(double value, List<Projection> parts, double[][] constants, Estimand.@Nullable Anchor anchor)
        implements Serializable {
    /** The same with the projections of some items only. */
    public PoolFit select(int[] rows) {
        return new PoolFit(
                value,
                parts.stream()
                        .map(part -> part.values().length == 0
                                ? part
                                : new Projection(Column.gather(part.values(), rows), part.mean(), part.noise()))
                        .toList(),
                constants,
                anchor);
    }

    public PoolFit with(Estimand.@Nullable Anchor other) {
        return new PoolFit(value, parts, constants, other);
    }
}
