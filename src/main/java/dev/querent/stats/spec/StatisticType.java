package dev.querent.stats.spec;

import dev.querent.stats.data.LabelScale;
import java.util.List;

/**
 * An entry in the catalogue of statistics.
 *
 * @param question what it answers, in plain words
 * @param labelTypes the labels that it suits
 */
public record StatisticType(
        String type,
        String question,
        String description,
        List<LabelScale.Type> labelTypes,
        List<StatisticParameter> parameters) {}
