package dev.querent.stats.data;

import java.io.Serializable;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The columns that a statistic reads, in the order in which its request names them. */
public record Covariates(List<Covariate> list) implements Serializable {
    public static final Covariates NONE = new Covariates(List.of());

    public int count() {
        return list.size();
    }

    /** {@link Column#NONE} if there are not so many. */
    public Column column(int index) {
        return index < list.size() ? list.get(index).values() : Column.NONE;
    }

    public Covariates select(int[] rows) {
        return withValues(index -> Column.gather(column(index).values(), rows));
    }

    /** The same columns for other units. */
    public Covariates withValues(IntFunction<double[]> values) {
        return new Covariates(IntStream.range(0, count())
                .mapToObj(index -> list.get(index).with(new Column(values.apply(index))))
                .toList());
    }
}
