package dev.querent.definition;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.querent.definition.items.Item;
import dev.querent.definition.items.PoolSource;
import dev.querent.definition.items.PoolView;
import dev.querent.problem.Problem;
import dev.querent.stats.data.ColumnProfile;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.response.PredictionReader;
import dev.querent.stats.spec.StudyDesign;
import dev.querent.stats.statistic.ColumnChecks;
import dev.querent.text.MissingValues;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Refuses prediction columns that cannot work. Some cells may be missing or unreadable, but not most. */
final class PredictionChecks {

    private final PoolSource pools;

    PredictionChecks(PoolSource pools) {
        this.pools = pools;
    }

    void check(StudyDesign design, ColumnFinder columns) {
        String prediction = design.predictionColumn();
        if (prediction != null) {
            readable("predictionColumn", prediction, design.label(), columns);
        }
        List<String> probabilities = design.classProbabilityColumns();
        if (probabilities.isEmpty()) {
            return;
        }
        String field = "classProbabilityColumns";
        List<String> classes = requireNonNullElse(design.label().values(), List.of());
        if (design.label().type() != LabelScale.Type.CATEGORY
                || probabilities.size() != classes.size()
                || prediction != null) {
            throw Problem.invalid(
                    field,
                    "needs category labels and one column for each of label.values, in place of predictionColumn");
        }
        for (String name : probabilities) {
            ColumnProfile column = columns.profile(field, name);
            readable(field, name, LabelScale.NUMBER, columns);
            if (requireNonNullElse(column.min(), 0.0) < 0 || requireNonNullElse(column.max(), 0.0) > 1) {
                throw Problem.invalid(field, "column " + Problem.quote(name) + " must hold probabilities, from 0 to 1");
            }
        }
    }

    private void readable(String field, String name, LabelScale scale, ColumnFinder columns) {
        PoolView pool = columns.pool();
        ColumnProfile column = columns.profile(field, name);
        if (column.missing() >= pool.size()) {
            throw Problem.invalid(
                    field, "column " + Problem.quote(name) + " has no values; fill it in, or leave " + field + " out");
        }
        if (column.numeric() && scale.type() != LabelScale.Type.CATEGORY) {
            return;
        }
        var reader = new PredictionReader(scale);
        Map<Boolean, List<Item>> byReadable = pools.someItems(pool).stream()
                .filter(item -> !cell(item, name).isBlank())
                .collect(Collectors.partitioningBy(
                        item -> reader.read(cell(item, name)).isPresent()));
        List<Item> unreadable = requireNonNull(byReadable.get(false)).stream()
                .filter(item -> !MissingValues.isMissing(cell(item, name)))
                .toList();
        if (unreadable.size() > requireNonNull(byReadable.get(true)).size()) {
            Item first = unreadable.get(0);
            throw Problem.invalid(
                    field,
                    "Most cells of column '%s' are no predictions: item '%s' has '%s'. Use %s, or choose another column or label."
                            .formatted(
                                    name,
                                    first.id(),
                                    ColumnChecks.shortened(cell(first, name)),
                                    scale.type() == LabelScale.Type.NUMBER ? "numbers" : ColumnChecks.expected(scale)));
        }
    }

    private static String cell(Item item, String name) {
        return Objects.toString(item.data().get(name), "");
    }
}
