package dev.querent.stats.estimator;

import dev.querent.stats.data.Frame;
import dev.querent.stats.kernel.Column;
import dev.querent.stats.kernel.Outcomes;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StudyDesign;
import dev.querent.stats.statistic.Coding;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The columns of a pool that one statistic's estimate reads, coded as numbers. */
record PoolColumns(
        int size,
        @Nullable Outcomes predictions,
        Column a,
        Column b,
        Column uncertainty,
        int[] knownRows,
        double[] knownLabels) {
    static PoolColumns read(StudyDesign design, StatisticSpec spec, Frame frame) {
        String knownColumn = design.knownLabelColumn();
        String uncertainty = design.policy().uncertaintyColumn();
        double[] known = knownColumn == null ? new double[0] : Coding.labels(frame, knownColumn, design.label());
        int[] knownRows = IntStream.range(0, known.length)
                .filter(row -> !Double.isNaN(known[row]))
                .toArray();
        return new PoolColumns(
                frame.size(),
                Coding.predictions(design, frame),
                Coding.column(frame, spec, "column", design.label()),
                Coding.column(frame, spec, "otherColumn", design.label()),
                uncertainty == null ? Column.NONE : new Column(frame.numbers(uncertainty)),
                knownRows,
                Column.gather(known, knownRows));
    }

    /** A part of the pool, given by its rows in ascending order. */
    PoolColumns select(int[] rows) {
        int[] kept = IntStream.range(0, knownRows.length)
                .filter(k -> Arrays.binarySearch(rows, knownRows[k]) >= 0)
                .toArray();
        return new PoolColumns(
                rows.length,
                predictions == null ? null : predictions.select(rows),
                a.select(rows),
                b.select(rows),
                uncertainty.select(rows),
                Arrays.stream(kept)
                        .map(k -> Arrays.binarySearch(rows, knownRows[k]))
                        .toArray(),
                Column.gather(knownLabels, kept));
    }
}
