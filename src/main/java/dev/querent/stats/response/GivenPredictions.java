package dev.querent.stats.response;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.Column;
import dev.querent.stats.data.Frame;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.data.Outcomes;
import dev.querent.stats.data.Outliers;
import dev.querent.stats.data.Warning;
import dev.querent.stats.data.Words;
import dev.querent.stats.spec.StudyDesign;
import dev.querent.stats.statistic.Coding;
import dev.querent.stats.statistic.ColumnChecks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The user's predictions. An item whose own is missing or unreadable has the mean of the others, or their commonest class.
 *
 * @param faceValue what the paper's estimators take
 * @param trimmed the same, where {@link Outliers} have that fill too
 * @param unpredicted 1 for the items that {@code trimmed} fills, and 0 for the rest; absent if there are none
 */
public record GivenPredictions(Outcomes faceValue, Outcomes trimmed, Column unpredicted, List<Warning> warnings) {
    /** Null if the study has none. */
    public static @Nullable GivenPredictions read(StudyDesign design, Frame frame) {
        String name = design.predictionColumn();
        if (name == null) {
            return design.classProbabilityColumns().isEmpty()
                    ? null
                    : ofClasses(design.classProbabilityColumns(), frame);
        }
        LabelScale scale = design.label();
        List<Warning> warnings = new ArrayList<>();
        double[] read = new PredictionReader(scale).read(frame, name, warnings);
        boolean classes = scale.type() == LabelScale.Type.CATEGORY;
        Bounds range = classes ? Bounds.NONE : Outliers.usualRange(read, Bounds.of(scale));
        BitSet outside = new BitSet();
        for (int row = 0; row < read.length; row++) {
            if (!range.contains(read[row])) {
                outside.set(row);
            }
        }
        int[] missing = outside.stream().filter(row -> Double.isNaN(read[row])).toArray();
        int[] outliers =
                outside.stream().filter(row -> !Double.isNaN(read[row])).toArray();
        double fill = outside.isEmpty()
                ? 0
                : classes
                        ? commonest(read, Coding.classes(scale))
                        : Arrays.stream(read).filter(range::contains).average().orElse(0);
        if (missing.length > 0) {
            warnings.add(missing(missing.length, "column '" + name + "'", cell(frame, name, missing[0])));
        }
        if (outliers.length > 0) {
            warnings.add(Warning.of(
                            "wild_predictions",
                            "%d predictions in column '%s' lie far from all the rest. The default estimator takes those items as unpredicted, so its interval holds; the paper's estimators take them as they are.",
                            outliers.length,
                            name)
                    .suchAs(cell(frame, name, outliers[0])));
        }
        Outcomes faceValue = Outcomes.of(filled(read, missing, fill));
        return new GivenPredictions(
                faceValue,
                outliers.length == 0 ? faceValue : Outcomes.of(filled(faceValue.values(), outliers, fill)),
                indicator(read.length, outside.stream().toArray()),
                warnings);
    }

    private static GivenPredictions ofClasses(List<String> names, Frame frame) {
        List<Warning> warnings = new ArrayList<>();
        PredictionReader reader = new PredictionReader(new LabelScale(LabelScale.Type.NUMBER, 0.0, 1.0, null, null));
        List<double[]> read =
                names.stream().map(name -> reader.read(frame, name, warnings)).toList();
        int[] missing = IntStream.range(0, frame.size())
                .filter(row -> read.stream().anyMatch(column -> !Bounds.SHARE.contains(column[row])))
                .toArray();
        if (missing.length > 0) {
            warnings.add(missing(missing.length, "the classProbabilityColumns", cell(frame, names.get(0), missing[0])));
        }
        Outcomes outcomes = Outcomes.ofProbabilities(read.stream()
                .map(column -> filled(
                        column,
                        missing,
                        Arrays.stream(column)
                                .filter(Bounds.SHARE::contains)
                                .average()
                                .orElse(0)))
                .toArray(double[][]::new));
        return new GivenPredictions(outcomes, outcomes, indicator(frame.size(), missing), warnings);
    }

    private static Warning missing(int count, String where, String example) {
        return Warning.of(
                        "unpredicted_items",
                        "%d items have no prediction that can be read in %s. They stay in the pool, and the interval holds. The paper's estimators give them the mean or commonest prediction.",
                        count,
                        where)
                .suchAs(example);
    }

    private static String cell(Frame frame, String name, int row) {
        Words words = frame.words(name);
        int word = words.codes()[row];
        return word >= 0
                ? ColumnChecks.shortened(words.dictionary().get(word))
                : word == Words.BLANK ? "" : String.valueOf(frame.numbers(name, row, row + 1)[0]);
    }

    private static double commonest(double[] codes, int classes) {
        int[] counts = new int[classes];
        Arrays.stream(codes).filter(code -> code >= 0).forEach(code -> counts[(int) code]++);
        return IntStream.range(0, classes)
                .reduce((best, k) -> counts[k] > counts[best] ? k : best)
                .orElseThrow();
    }

    private static double[] filled(double[] values, int[] rows, double fill) {
        double[] filled = rows.length == 0 ? values : values.clone();
        Arrays.stream(rows).forEach(row -> filled[row] = fill);
        return filled;
    }

    private static Column indicator(int size, int[] rows) {
        return rows.length == 0 ? Column.NONE : new Column(filled(new double[size], rows, 1));
    }
}
