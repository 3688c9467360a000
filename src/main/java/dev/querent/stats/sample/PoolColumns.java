package dev.querent.stats.sample;

import dev.querent.stats.data.Column;
import dev.querent.stats.data.Covariate;
import dev.querent.stats.data.Covariates;
import dev.querent.stats.data.Frame;
import dev.querent.stats.data.Outcomes;
import dev.querent.stats.data.Units;
import dev.querent.stats.design.Population;
import dev.querent.stats.response.EarlierSample;
import dev.querent.stats.response.GivenPredictions;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StudyDesign;
import dev.querent.stats.statistic.Blanks;
import dev.querent.stats.statistic.Catalog;
import dev.querent.stats.statistic.Coding;
import dev.querent.stats.statistic.Scoring;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a pool that one statistic's estimate reads, as the numbers that it takes them for.
 *
 * @param trimmed the predictions without the outliers; null unless there are some
 * @param unpredicted see {@link GivenPredictions}
 * @param sampled whether the labels that came with the pool are a random sample of it
 * @param strata each item's, if that sample has any
 */
record PoolColumns(
        int size,
        @Nullable Outcomes predictions,
        @Nullable Outcomes trimmed,
        Column unpredicted,
        Covariates covariates,
        Column uncertainty,
        int[] knownRows,
        double[] knownLabels,
        boolean sampled,
        Column strata,
        Population population) {

    static PoolColumns read(StudyDesign design, StatisticSpec spec, @Nullable GivenPredictions given, Frame frame) {
        Scoring scoring = Scoring.of(spec, design.label());
        String knownColumn = design.labelledColumn();

        String uncertainty = design.policy().uncertaintyColumn();
        double[] known = knownColumn == null ? new double[0] : Coding.labels(frame, knownColumn, design.label());
        int[] knownRows = IntStream.range(0, known.length)
                .filter(row -> !Double.isNaN(known[row]))
                .toArray();
        // Until labels show how far they lie from the predictions. A wrong guess costs precision alone.
        double spread = given == null
                ? 0
                : Covariate.measured("", given.trimmed().values()).deviation();
        UnaryOperator<Outcomes> scored = outcomes -> scoring.of(outcomes.withDeviation(spread > 0 ? spread / 2 : 1));
        return new PoolColumns(
                frame.size(),
                given == null ? null : scored.apply(given.faceValue()),
                given == null || given.trimmed().equals(given.faceValue()) ? null : scored.apply(given.trimmed()),
                given == null ? Column.NONE : given.unpredicted(),
                Catalog.covariates(spec, design, frame, frame),
                uncertainty == null ? Column.NONE : new Column(frame.numbers(uncertainty)),
                knownRows,
                scoring.of(Column.gather(known, knownRows)),
                design.priorSample() != null,
                EarlierSample.strata(design, frame),
                Population.read(design, frame, Blanks.weights(design, spec, frame)));
    }

    Units units(Outcomes labels) {
        return new Units(
                labels,
                covariates,
                population.weights(size),
                size,
                population.effectiveSize(),
                population.meanWeight());
    }

    /** A part of the pool, given by its rows in ascending order. */
    PoolColumns select(int[] rows) {
        int[] kept = IntStream.range(0, knownRows.length)
                .filter(k -> Arrays.binarySearch(rows, knownRows[k]) >= 0)
                .toArray();
        return new PoolColumns(
                rows.length,
                predictions == null ? null : predictions.select(rows),
                trimmed == null ? null : trimmed.select(rows),
                unpredicted.select(rows),
                covariates.select(rows),
                uncertainty.select(rows),
                Arrays.stream(kept)
                        .map(k -> Arrays.binarySearch(rows, knownRows[k]))
                        .toArray(),
                Column.gather(knownLabels, kept),
                sampled,
                strata.select(rows),
                population.part(rows));
    }
}
