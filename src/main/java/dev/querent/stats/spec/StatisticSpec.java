package dev.querent.stats.spec;

import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A statistic as a user asks for it. Each type reads the parameters that its entry in the catalogue lists.
 *
 * @param weight its share in steering the sampling; with no weights, the study's first statistic steers alone
 * @param by a column whose values split the pool into groups, each of which gets the statistic
 * @param question the one whose labels it is about; the study's first by default
 * @param over another question, which makes it about the first one's label less this one's
 * @param weighted false counts items, though the study has weights
 * @param omitBlanks makes it about the items that have a value in each of its columns
 */
public record StatisticSpec(
        @Nullable String name,
        String type,
        @Nullable String column,
        @Nullable String otherColumn,
        @Nullable String ties,
        @Nullable String positive,
        @Nullable List<String> groups,
        @Nullable Integer degree,
        @Nullable String expression,
        @Nullable List<String> columns,
        @Nullable String loss,
        @Nullable Double ridge,
        @Nullable Double weight,
        @Nullable Double probability,
        @Nullable String outcomeColumn,
        @Nullable String by,
        @Nullable String question,
        @Nullable String over,
        @Nullable Double threshold,
        @Nullable List<Double> thresholds,
        @Nullable Double recall,
        @Nullable Integer bins,
        @Nullable String agreementWeights,
        @Nullable List<String> factors,
        @Nullable List<List<String>> interactions,
        @Nullable Boolean weighted,
        @Nullable Boolean omitBlanks) {

    public static StatisticSpec of(String type, @Nullable String column) {
        return new StatisticSpec(
                null, type, column, null, null, null, null, null, null, null, null, null, null, null, null, null, null,
                null, null, null, null, null, null, null, null, null, null);
    }

    /** Every column of the pool that it names. */
    public Stream<String> namedColumns() {
        return columnsAnd(by);
    }

    /** Those that its value is worked out from. */
    public Stream<String> operands() {
        return columnsAnd(null);
    }

    private Stream<String> columnsAnd(@Nullable String groups) {
        List<String> several = requireNonNullElse(columns, List.of());
        return Stream.concat(
                Stream.of(column, otherColumn, outcomeColumn, groups).filter(Objects::nonNull), several.stream());
    }

    /** Those that it expects the label to go with, and that are not on the label's scale. */
    public Stream<String> explanatoryColumns() {
        boolean matches = "win_rate".equals(type) || "bradley_terry".equals(type);
        return namedColumns()
                .filter(named -> matches || named.equals(by) || !(named.equals(column) || named.equals(otherColumn)));
    }

    /** The same of one question alone. */
    public StatisticSpec about(@Nullable String otherQuestion) {
        return new StatisticSpec(
                name,
                type,
                column,
                otherColumn,
                ties,
                positive,
                groups,
                degree,
                expression,
                columns,
                loss,
                ridge,
                weight,
                probability,
                outcomeColumn,
                by,
                otherQuestion,
                null,
                threshold,
                thresholds,
                recall,
                bins,
                agreementWeights,
                factors,
                interactions,
                weighted,
                omitBlanks);
    }

    public boolean usesWeights() {
        return !Boolean.FALSE.equals(weighted);
    }

    public boolean omitsBlanks() {
        return Boolean.TRUE.equals(omitBlanks);
    }

    public String nameOrType() {
        return requireNonNullElse(name, type);
    }

    /** By name, the fields that belong to some types alone; null where one is left out. */
    public Map<String, @Nullable Object> parameters() {
        Map<String, @Nullable Object> given = new LinkedHashMap<>();
        given.put("column", column);
        given.put("otherColumn", otherColumn);
        given.put("ties", ties);
        given.put("positive", positive);
        given.put("groups", groups);
        given.put("degree", degree);
        given.put("expression", expression);
        given.put("columns", columns);
        given.put("loss", loss);
        given.put("ridge", ridge);
        given.put("probability", probability);
        given.put("outcomeColumn", outcomeColumn);
        given.put("threshold", threshold);
        given.put("thresholds", thresholds);
        given.put("recall", recall);
        given.put("bins", bins);
        given.put("agreementWeights", agreementWeights);
        given.put("factors", factors);
        given.put("interactions", interactions);
        return given;
    }
}
