package dev.querent.stats.statistic;

import static java.util.Objects.requireNonNull;

import dev.querent.stats.data.ColumnProfile;
import dev.querent.stats.data.Frame;
import dev.querent.stats.data.InvalidDesignException;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.data.Words;
import dev.querent.stats.kernel.Bounds;
import dev.querent.stats.kernel.Column;
import dev.querent.stats.kernel.GroupPairKernel;
import dev.querent.stats.kernel.Outcomes;
import dev.querent.stats.spec.StatisticParameter;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StudyDesign;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a frame's columns as numbers, so that columns that hold the same words get the same codes. */
public final class Coding {
    private static final Set<String> MISSING = Set.of("na", "n/a", "#n/a", "nan", "null", "none");

    private Coding() {}

    /** The user's predictions, or null if the study has none. */
    public static @Nullable Outcomes predictions(StudyDesign design, Frame frame) {
        if (!design.classProbabilityColumns().isEmpty()) {
            return Outcomes.ofChances(design.classProbabilityColumns().stream()
                    .map(name -> complete("classProbabilityColumns", name, frame.numbers(name)))
                    .toArray(double[][]::new));
        }
        String name = design.predictionColumn();
        return name == null
                ? null
                : Outcomes.of(complete("predictionColumn", name, onLabelScale(frame, name, design.label())));
    }

    /** A column of labels, such as the known ones or a history's; NaN where a cell is no label. */
    public static double[] labels(Frame frame, String column, LabelScale scale) {
        return scale.type() == LabelScale.Type.NUMBER ? frame.numbers(column) : coded(frame.words(column), scale);
    }

    /** A statistic's {@code column} or {@code otherColumn}, read as its parameter's kind says. */
    public static Column column(Frame frame, StatisticSpec spec, String field, LabelScale scale) {
        String name = field.equals("column") ? spec.column() : spec.otherColumn();
        if (name == null) {
            return Column.NONE;
        }
        double[] values = switch (kind(spec, field)) {
            case COLUMN -> groups(frame.words(name), requireNonNull(spec.groups()));
            case CLASS_COLUMN -> labels(frame, name, scale);
            case LABEL_COLUMN -> onLabelScale(frame, name, scale);
            default -> holdsLabels(frame.profile(name), scale) ? labels(frame, name, scale) : frame.numbers(name);
        };
        return new Column(complete(field, name, values));
    }

    /** Whether a statistic's column is coded as classes, between which there is nothing to interpolate. */
    public static boolean columnHoldsClasses(StatisticSpec spec, LabelScale scale) {
        return spec.column() != null
                && (scale.type() == LabelScale.Type.CATEGORY
                        || kind(spec, "column") == StatisticParameter.Kind.CLASS_COLUMN);
    }

    /** Whether a statistic's column is coded as {@link GroupPairKernel}'s two groups, and 0 for the rest. */
    public static boolean columnHoldsGroups(StatisticSpec spec) {
        return spec.groups() != null;
    }

    /** The number of values of a scale that is not of numbers. */
    public static int classes(LabelScale scale) {
        return (int) Bounds.of(scale).upper() + 1;
    }

    /** A scale whose codes are positions in a list of names, matched as leniently as labels are. */
    public static LabelScale namesOf(List<String> names) {
        return new LabelScale(LabelScale.Type.CATEGORY, null, null, names);
    }

    static boolean marksMissing(String cell) {
        return MISSING.contains(cell.strip().toLowerCase(Locale.ROOT));
    }

    private static StatisticParameter.Kind kind(StatisticSpec spec, String field) {
        return Catalog.entry(spec.type()).type().parameters().stream()
                .filter(parameter -> parameter.name().equals(field))
                .findFirst()
                .orElseThrow()
                .kind();
    }

    private static boolean holdsLabels(ColumnProfile column, LabelScale scale) {
        Map<String, String> cells = column.distinct();
        return scale.type() != LabelScale.Type.NUMBER
                && (scale.type() == LabelScale.Type.CATEGORY
                        || !column.numeric()
                        || (cells != null
                                && cells.keySet().stream().noneMatch(cell -> Double.isNaN(scale.code(cell)))));
    }

    private static double[] onLabelScale(Frame frame, String column, LabelScale scale) {
        if (holdsLabels(frame.profile(column), scale)) {
            return labels(frame, column, scale);
        }
        double[] numbers = frame.numbers(column);
        double[] steps = numericSteps(scale);
        return steps.length < 2
                ? numbers
                : Arrays.stream(numbers).map(x -> position(steps, x)).toArray();
    }

    /** An ordinal scale's values, if they are numbers that rise or fall throughout; otherwise none. */
    private static double[] numericSteps(LabelScale scale) {
        if (scale.type() != LabelScale.Type.ORDINAL) {
            return new double[0];
        }
        double[] steps = requireNonNull(scale.values()).stream()
                .mapToDouble(LabelScale.NUMBER::code)
                .toArray();
        boolean monotone =
                IntStream.range(1, steps.length).allMatch(k -> (steps[k] - steps[k - 1]) * (steps[1] - steps[0]) > 0);
        return monotone ? steps : new double[0];
    }

    /** The fractional code of a number: on a scale of 1 to 5, 3.4 lies at 2.4. */
    private static double position(double[] steps, double number) {
        int k = 0;
        while (k + 2 < steps.length && (number - steps[k + 1]) * (steps[1] - steps[0]) >= 0) {
            k++;
        }
        return k + (number - steps[k]) / (steps[k + 1] - steps[k]);
    }

    private static double[] groups(Words words, List<String> groups) {
        double[] codes = coded(words, namesOf(groups));
        Arrays.setAll(codes, i -> codes[i] == 0 ? GroupPairKernel.FIRST : codes[i] == 1 ? GroupPairKernel.SECOND : 0);
        if (Arrays.stream(words.codes()).anyMatch(code -> code == Words.OTHER)) {
            throw new InvalidDesignException(
                    "column",
                    "The column has more than %d different values: too many for groups.".formatted(Words.MAX_DISTINCT));
        }
        return codes;
    }

    private static double[] coded(Words words, LabelScale scale) {
        double[] byWord = words.dictionary().stream().mapToDouble(scale::code).toArray();
        return Arrays.stream(words.codes())
                .mapToDouble(code -> code < 0 ? Double.NaN : byWord[code])
                .toArray();
    }

    private static double[] complete(String field, String column, double[] values) {
        for (int row = 0; row < values.length; row++) {
            if (Double.isNaN(values[row])) {
                throw new InvalidDesignException(
                        field,
                        "Row %d has no usable value in column '%s'. Every item needs one.".formatted(row + 1, column));
            }
        }
        return values;
    }
}
