package dev.querent.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.querent.problem.Problem;
import dev.querent.stats.Statistics;
import dev.querent.stats.data.ColumnProfile;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.spec.StatisticType;
import dev.querent.stats.statistic.Scoring;
import dev.querent.table.Cells;
import dev.querent.text.MissingValues;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a label's type from its column. Words get an order only from the user. */
final class LabelTypes {
    private static final Set<String> DOUBTFUL_MARKS = Set.of("none", "-", "?", ".");

    private LabelTypes() {}

    /** From the lowest to the highest. Numerals count as themselves. */
    static LabelScale ordered(List<String> values) {
        List<Double> numbers = values.stream().map(LabelScale.NUMBER::code).toList();
        if (numbers.stream().anyMatch(number -> number.isNaN())) {
            return LabelScale.of(values.size() == 2 ? LabelScale.Type.BINARY : LabelScale.Type.ORDINAL, values);
        }
        if (!numbers.equals(numbers.stream().sorted().toList())) {
            throw Problem.invalid(
                    "label.values", "numbers count as themselves, so list them from the least to the greatest");
        }
        return new LabelScale(LabelScale.Type.ORDINAL, null, null, values, numbers);
    }

    /** Says so if a mark that could be somebody's answer, such as a dash, is taken for a missing label. */
    static Optional<String> doubtAbout(ColumnProfile labels, LabelScale scale) {
        return requireNonNullElse(labels.distinct(), Map.<String, String>of()).keySet().stream()
                .filter(word ->
                        DOUBTFUL_MARKS.contains(word.toLowerCase(Locale.ROOT)) && Double.isNaN(scale.code(word)))
                .findFirst()
                .map(mark -> "In column %s, %s is read as no label. If it is one, list all labels with --values."
                        .formatted(Problem.quote(labels.name()), Problem.quote(mark)));
    }

    /** @param compared the statistic's own column, such as a classifier's answers, which may have classes that no label has */
    static LabelScale read(ColumnProfile labels, String statistic, @Nullable ColumnProfile compared) {
        List<LabelScale.Type> suited = Statistics.catalog().stream()
                .filter(type -> type.type().equals(statistic))
                .findFirst()
                .map(StatisticType::labelTypes)
                .orElse(List.of(LabelScale.Type.values()));
        if (labels.distinct() == null) {
            return LabelScale.NUMBER;
        }
        List<String> words = words(labels);
        if (words.stream().noneMatch(word -> Double.isNaN(LabelScale.BINARY.code(word)))) {
            return LabelScale.BINARY;
        }
        if (labels.numeric() && suited.contains(LabelScale.Type.NUMBER)) {
            return LabelScale.NUMBER;
        }
        if (suited.contains(LabelScale.Type.CATEGORY)) {
            List<String> answers = compared == null || compared.distinct() == null ? List.of() : words(compared);
            var classes = new TreeMap<String, String>(
                    Comparator.comparing(LabelScale.NUMBER::code).thenComparing(Comparator.naturalOrder()));
            Stream.concat(words.stream(), answers.stream())
                    .forEach(word -> classes.putIfAbsent(LabelScale.canonical(word), word));
            return LabelScale.of(LabelScale.Type.CATEGORY, List.copyOf(classes.values()));
        }
        if (words.stream().anyMatch(word -> !Double.isNaN(LabelScale.NUMBER.code(word)))) {
            // The study's own check then names the cell that does not fit.
            return suited.contains(LabelScale.Type.NUMBER) ? LabelScale.NUMBER : LabelScale.BINARY;
        }
        throw Problem.invalid(
                "labelColumn",
                "column " + Problem.quote(labels.name()) + " holds the words " + Cells.list(words)
                        + ". List them from the lowest to the highest with --values, or ask for --statistic distribution.");
    }

    /** Where blank cells mark what is missing, a word such as "none" is a class. */
    private static List<String> words(ColumnProfile column) {
        boolean hasBlanks = !column.numeric() && column.missing() > 0;
        return requireNonNull(column.distinct()).keySet().stream()
                .filter(word -> !MissingValues.isMissing(word) || (hasBlanks && word.equalsIgnoreCase("none")))
                .toList();
    }

    /** What each label counts as, in a sentence. */
    static String inWords(LabelScale scale) {
        List<String> values = requireNonNullElse(scale.values(), List.of("no", "yes"));
        return switch (scale.type()) {
            case NUMBER -> "The labels are numbers.";
            case CATEGORY -> "The labels are classes with no order: " + Cells.list(values) + ".";
            case BINARY, ORDINAL ->
                IntStream.range(0, values.size())
                        .mapToObj(k -> values.get(k) + " = "
                                + Figures.exact(Scoring.of(scale).of(k)))
                        .collect(Collectors.joining(", ", "The labels count as ", "."));
        };
    }
}
