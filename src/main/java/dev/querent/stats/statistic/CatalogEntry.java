package dev.querent.stats.statistic;

import dev.querent.stats.data.Band;
import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.ColumnProfile;
import dev.querent.stats.data.Covariates;
import dev.querent.stats.data.Frame;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.data.Units;
import dev.querent.stats.data.Warning;
import dev.querent.stats.estimand.Estimand;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StatisticType;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A type of statistic that a study can name. */
public interface CatalogEntry {
    List<LabelScale.Type> ORDERED = List.of(LabelScale.Type.NUMBER, LabelScale.Type.BINARY, LabelScale.Type.ORDINAL);
    List<LabelScale.Type> CLASSES = List.of(LabelScale.Type.BINARY, LabelScale.Type.ORDINAL, LabelScale.Type.CATEGORY);
    List<LabelScale.Type> BINARY = List.of(LabelScale.Type.BINARY);

    StatisticType type();

    /** Of the covariates, it reads only what describes the whole pool. */
    Estimand estimand(StatisticSpec spec, LabelScale scale, Covariates covariates);

    /** The columns that it reads in a {@code source}, which is the pool or its history, coded as the pool's are. */
    default Covariates covariates(StatisticSpec spec, LabelScale scale, Frame pool, Frame source) {
        return new Covariates(Stream.concat(
                        Coding.compared(type(), spec, scale, pool, source),
                        ModelTerms.of(spec).covariates(pool, source))
                .toList());
    }

    /** Checks what the parameters' kinds do not already say. */
    default void check(StatisticSpec spec, LabelScale scale, Map<String, ColumnProfile> columns) {}

    default boolean isOneNumber() {
        return false;
    }

    /** Whether it is fitted, so that AIPW needs an {@link Estimand#anchor}. */
    default boolean isModel() {
        return false;
    }

    /** What a reader should know of how the pool's columns were taken. */
    default List<Warning> remarks(Covariates pool) {
        return List.of();
    }

    /** What a reader should know of how the labels so far were taken. */
    default List<Warning> onLabels(LabelScale scale, Units labelled) {
        return List.of();
    }

    /** Whether its values are read as one curve, so that their intervals must always hold together. */
    default boolean isCurve() {
        return false;
    }

    /** Whether it tells how many of the pool's items lie in some ranges of a score. */
    default boolean hasBands() {
        return isCurve();
    }

    /** The ranges of its score that a reader needs beside the estimate; {@code interval} is that of its one number. */
    default List<Band> bands(Units labelled, Bounds interval) {
        return isCurve() ? labelled.covariates().list().get(0).bands() : List.of();
    }
}
