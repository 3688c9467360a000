package dev.querent.stats.statistic;

import static java.util.Objects.requireNonNull;

import dev.querent.stats.data.Band;
import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.ColumnProfile;
import dev.querent.stats.data.Covariate;
import dev.querent.stats.data.Frame;
import dev.querent.stats.data.InvalidDesignException;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.data.Words;
import dev.querent.stats.kernel.GroupPairKernel;
import dev.querent.stats.spec.StatisticParameter;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StatisticType;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a frame's columns as numbers, so that columns that hold the same words get the same codes. */
public final class Coding {
    private Coding() {}

    /** A column of labels, such as the known ones or a history's; NaN where a cell is no label. */
    public static double[] labels(Frame frame, String column, LabelScale scale) {
        return scale.type() == LabelScale.Type.NUMBER ? frame.numbers(column) : coded(frame.words(column), scale);
    }

    /** A statistic's {@code column} and {@code otherColumn}, each read as its parameter's kind says. */
    static Stream<Covariate> compared(
            StatisticType type, StatisticSpec spec, LabelScale scale, Frame pool, Frame frame) {
        return type.parameters().stream()
                .flatMap(parameter -> Stream.ofNullable(
                                switch (parameter.name()) {
                                    case "column" -> spec.column();
                                    case "otherColumn" -> spec.otherColumn();
                                    default -> null;
                                })
                        .flatMap(name -> switch (parameter.kind()) {
                            case CLASS_COLUMN -> Classifier.answers(spec, name, scale, pool, frame);
                            case SCORE_COLUMN -> Stream.of(score(name, pool, frame, all -> List.of()));
                            default -> Stream.of(compared(parameter, name, spec, scale, frame));
                        }));
    }

    /** A column of numbers as they are, with the bands that are cut from the pool's. */
    static Covariate score(String name, Frame pool, Frame source, Function<double[], List<Band>> cutter) {
        double[] all = pool.numbers(name);
        return Covariate.score(name, complete("column", name, source.numbers(name)), all, cutter.apply(all));
    }

    private static Covariate compared(
            StatisticParameter parameter, String name, StatisticSpec spec, LabelScale scale, Frame frame) {
        double[] values = switch (parameter.kind()) {
            case COLUMN -> groups(frame.words(name), requireNonNull(spec.groups()));

            case LABEL_COLUMN -> onLabelScale(frame, name, scale);
            default -> holdsLabels(frame.profile(name), scale) ? labels(frame, name, scale) : frame.numbers(name);
        };
        boolean classes = scale.type() == LabelScale.Type.CATEGORY;
        Covariate.Kind kind = spec.groups() != null
                ? Covariate.Kind.GROUP_PAIR
                : classes ? Covariate.Kind.CLASS : Covariate.Kind.NUMBER;
        boolean onScale =
                parameter.kind() == StatisticParameter.Kind.LABEL_COLUMN || holdsLabels(frame.profile(name), scale);
        values = kind == Covariate.Kind.NUMBER && onScale
                ? Scoring.of(spec, scale).of(values)
                : values;
        return Covariate.of(name, kind, complete(parameter.name(), name, values));
    }

    /** The number of values of a scale that is not of numbers. */
    public static int classes(LabelScale scale) {
        return (int) Bounds.of(scale).upper() + 1;
    }

    /** A scale whose codes are positions in a list of names, matched as leniently as labels are. */
    public static LabelScale namesOf(List<String> names) {
        return LabelScale.of(LabelScale.Type.CATEGORY, names);
    }

    public static boolean holdsLabels(ColumnProfile column, LabelScale scale) {
        Map<String, String> cells = column.distinct();
        return scale.type() != LabelScale.Type.NUMBER
                && (scale.type() == LabelScale.Type.CATEGORY
                        || !column.numeric()
                        || (cells != null
                                && cells.keySet().stream().noneMatch(cell -> Double.isNaN(scale.code(cell)))));
    }

    private static double[] onLabelScale(Frame frame, String column, LabelScale scale) {
        return holdsLabels(frame.profile(column), scale)
                ? labels(frame, column, scale)
                : Arrays.stream(frame.numbers(column)).map(positions(scale)).toArray();
    }

    /** An ordinal scale's values, if they are numbers that rise or fall throughout; otherwise none. */
    static double[] numerals(LabelScale scale) {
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

    /** The numbers that an ordinal scale is written in: its values, or else its scores, or none. */
    public static double[] steps(LabelScale scale) {
        double[] numerals = numerals(scale);
        return numerals.length > 0 || scale.scores() == null
                ? numerals
                : scale.scores().stream().mapToDouble(score -> score).toArray();
    }

    /** Gives the fractional code of a number: on a scale of 1 to 5, 3.4 lies at 2.4. */
    public static DoubleUnaryOperator positions(LabelScale scale) {
        double[] steps = steps(scale);
        return steps.length < 2
                ? number -> number
                : number -> {
                    int k = 0;
                    while (k + 2 < steps.length
                            && (number - steps[k + 1]) * (steps[steps.length - 1] - steps[0]) >= 0) {
                        k++;
                    }
                    return steps[k + 1] == steps[k] ? k : k + (number - steps[k]) / (steps[k + 1] - steps[k]);
                };
    }

    private static double[] groups(Words words, List<String> groups) {
        double[] codes = coded(words, namesOf(groups));
        Arrays.setAll(codes, i -> codes[i] == 0 ? GroupPairKernel.FIRST : codes[i] == 1 ? GroupPairKernel.SECOND : 0);
        if (Arrays.stream(words.codes()).anyMatch(Words::unlisted)) {
            throw new InvalidDesignException(
                    "column",
                    "The column has more than %d different values: too many for groups.".formatted(Words.MAX_DISTINCT));
        }
        return codes;
    }

    private static double[] coded(Words words, LabelScale scale) {
        return words.read(scale::code, 0, words.codes().length);
    }

    static double[] complete(String field, String column, double[] values) {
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
