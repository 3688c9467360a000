package dev.querent.stats.design;

import dev.querent.stats.data.Column;
import java.io.Serializable;

/**
 * The stages of a study beside its rounds' choice of single items. Each column is absent where the study has no such stage.
 *
 * @param fractions for each position, the share of its cluster that was taken on entering it
 * @param clusters each position's
 * @param firstProbabilities in a review, each entry's probability of having had a first label
 * @param firstStrata the same entries' strata in the first phase
 * @param firstLabels their first labels; NaN where this question was skipped
 */
public record Stages(
        Column fractions, Column clusters, Column firstProbabilities, Column firstStrata, Column firstLabels)
        implements Serializable {
    public static final Stages NONE = new Stages(Column.NONE, Column.NONE, Column.NONE, Column.NONE, Column.NONE);
}
