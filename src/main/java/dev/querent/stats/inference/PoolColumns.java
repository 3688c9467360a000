package dev.querent.stats.inference;

import dev.querent.stats.data.Column;
import dev.querent.stats.data.Covariate;
import dev.querent.stats.data.Covariates;
import dev.querent.stats.data.Frame;
import dev.querent.stats.data.Outcomes;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StudyDesign;
import dev.querent.stats.statistic.Catalog;
import dev.querent.stats.statistic.Coding;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The columns of a pool that one statistic's estimate reads, coded as numbers. */
record PoolColumns(
        int size,
        @Nullable Outcomes predictions,
        Covariates covariates,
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
        Outcomes given = Coding.predictions(design, frame);
        return new PoolColumns(
                frame.size(),
                given == null ? null : given.withDeviation(guessedDeviation(given)),
                Catalog.covariates(spec, design.label(), frame, frame),
                uncertainty == null ? Column.NONE : new Column(frame.numbers(uncertainty)),
                knownRows,
                Column.gather(known, knownRows));
    }

    /** Until labels show how far they lie from the predictions. A wrong guess costs precision alone. */
    private static double guessedDeviation(Outcomes predictions) {
        double spread = Covariate.measured("", predictions.values()).deviation();
        return spread > 0 ? spread / 2 : 1;
    }

    /** A part of the pool, given by its rows in ascending order. */
    PoolColumns select(int[] rows) {
        int[] kept = IntStream.range(0, knownRows.length)
                .filter(k -> Arrays.binarySearch(rows, knownRows[k]) >= 0)
                .toArray();
        return new PoolColumns(
                rows.length,
                predictions == null ? null : predictions.select(rows),
                covariates.select(rows),
                uncertainty.select(rows),
                Arrays.stream(kept)
                        .map(k -> Arrays.binarySearch(rows, knownRows[k]))
                        .toArray(),
                Column.gather(knownLabels, kept));
    }
}
