package dev.querent.study;

import static java.util.Objects.requireNonNullElse;

import dev.querent.pool.PoolView;
import dev.querent.stats.data.ColumnProfile;
import dev.querent.stats.spec.StudyDesign;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What annotators are asked to do.
 *
 * @param aggregation that of the first question
 * @param prompts null in a study that was defined without questions
 */
public record Task(
        @Nullable String instructions,
        List<String> displayColumns,
        int labelsPerItem,
        Aggregation aggregation,
        @Nullable List<Prompt> prompts,
        @Nullable Boolean remoteMedia,
        @Nullable Sides sides) {

    static Task resolve(StudyTemplate template, StudyDesign design, PoolView pool) {
        List<String> shown = template.displayColumns() == null
                ? neutralColumns(design, pool)
                : new ColumnFinder(pool)
                        .all(
                                "displayColumns",
                                template.displayColumns().stream()
                                        .filter(name -> !name.equals(pool.idColumn()))
                                        .toList());
        List<Prompt> prompts = new QuestionList(template).prompts(design.asked());
        return new Task(
                template.instructions(),
                shown.stream().distinct().toList(),
                requireNonNullElse(template.labelsPerItem(), 1),
                prompts.get(0).aggregation(),
                design.questions().isEmpty() ? null : prompts,
                template.remoteMedia(),
                template.sides() == null
                        ? null
                        : template.sides().resolve(new ColumnFinder(pool), shown, design.asked()));
    }

    /** All but the columns that would pull answers toward the model. */
    private static List<String> neutralColumns(StudyDesign design, PoolView pool) {
        Set<String> hidden = Study.columnsBesideFeatures(design);
        return pool.columns().stream()
                .map(ColumnProfile::name)
                .filter(name -> !hidden.contains(name))
                .toList();
    }
}
