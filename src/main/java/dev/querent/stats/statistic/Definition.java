package dev.querent.stats.statistic;

import dev.querent.stats.data.LabelScale;
import dev.querent.stats.spec.StatisticParameter;
import dev.querent.stats.spec.StatisticSpec;
import java.util.List;

/** A type of statistic that is a function of U-statistics, for which the estimators need nothing more. */
interface Definition extends CatalogEntry {
    List<LabelScale.Type> ORDERED = List.of(LabelScale.Type.NUMBER, LabelScale.Type.BINARY, LabelScale.Type.ORDINAL);
    List<LabelScale.Type> CLASSES = List.of(LabelScale.Type.BINARY, LabelScale.Type.ORDINAL, LabelScale.Type.CATEGORY);
    List<LabelScale.Type> BINARY = List.of(LabelScale.Type.BINARY);

    StatisticParameter COMPARED = StatisticParameter.required(
            "column", StatisticParameter.Kind.NUMERIC_COLUMN, "The score or measure to compare with the label.");
    StatisticParameter GROUP_COLUMN = StatisticParameter.required(
            "column", StatisticParameter.Kind.COLUMN, "The column that holds each item's group.");
    StatisticParameter GROUPS =
            StatisticParameter.required("groups", StatisticParameter.Kind.GROUPS, "The two groups to compare.");

    Statistic define(StatisticSpec spec, LabelScale scale);
}
