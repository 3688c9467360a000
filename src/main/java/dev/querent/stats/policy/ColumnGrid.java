package dev.querent.stats.policy;

import dev.querent.stats.learner.Signal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A grid over a statistic's two columns. Cells run along the first, which is interpolated; the second is rounded. */
record ColumnGrid(Knots first, Knots second) {
    private static final int KNOTS = 48;

    /** {@code classes} is how many the first column holds, or 0 if it holds numbers. */
    static ColumnGrid of(List<Signal> columns, int classes, int[] sampledRows) {
        Knots none = Knots.ofClasses(1);
        return new ColumnGrid(
                columns.isEmpty()
                        ? none
                        : classes > 0
                                ? Knots.ofClasses(classes)
                                : Knots.of(columns.get(0).pool(), sampledRows, KNOTS),
                columns.size() < 2 ? none : Knots.of(columns.get(1).pool(), sampledRows, KNOTS));
    }

    int cells() {
        return first.size() * second.size();
    }

    /** The value of the first (0) or second (1) column in a cell. */
    double value(int column, int cell) {
        return column == 0 ? first.points()[cell % first.size()] : second.points()[cell / first.size()];
    }

    /** Each row's fractional cell; null without columns, where there is one cell. */
    @Nullable
    Signal places(List<Signal> columns) {
        return columns.isEmpty()
                ? null
                : columns.get(0)
                        .with(
                                columns.get(columns.size() - 1),
                                (a, b) -> first.place(a) + first.size() * Math.rint(second.place(b)));
    }
}
