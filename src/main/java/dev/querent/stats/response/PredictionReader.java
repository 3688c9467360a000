package dev.querent.stats.response;

import static java.util.Objects.requireNonNull;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.ColumnProfile;
import dev.querent.stats.data.Frame;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.data.Warning;
import dev.querent.stats.data.Words;
import dev.querent.stats.statistic.Coding;
import dev.querent.stats.statistic.ColumnChecks;
import dev.querent.text.Decorated;
import dev.querent.text.MissingValues;
import dev.querent.text.Reading;
import dev.querent.text.Reading.Rule;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** Reads the cells of a prediction column as a model or a spreadsheet wrote them. */
public final class PredictionReader {
    private final LabelScale scale;
    private final DoubleUnaryOperator positions;
    private final double top;

    public PredictionReader(LabelScale scale) {
        this.scale = scale;
        positions = Coding.positions(scale);
        top = Arrays.stream(Coding.steps(scale)).max().orElse(Bounds.of(scale).upper());
    }

    /** A cell's code, which may fall between the scale's values, with how it was read; empty if it cannot be. */
    public Optional<Reading> read(String cell) {
        double code = scale.type() == LabelScale.Type.NUMBER ? LabelScale.NUMBER.code(cell) : scale.code(cell);
        if (!Double.isNaN(code)) {
            return Optional.of(new Reading(code, Rule.AS_WRITTEN));
        }
        List<String> values = scale.values();
        if (MissingValues.isMissing(cell)) {
            return Optional.empty();
        }
        Optional<Reading> word = values != null
                ? Decorated.word(cell, values)
                : scale.type() == LabelScale.Type.BINARY ? Decorated.yesNo(cell) : Optional.empty();
        return word.or(() -> scale.type() == LabelScale.Type.CATEGORY
                ? Optional.empty()
                : Decorated.number(cell, top)
                        .map(number -> new Reading(positions.applyAsDouble(number.value()), number.rule())));
    }

    /** The number that stands for a code in a column of predictions, which on an ordinal scale is its numeral or score. */
    public double written(double code) {
        double[] steps = Coding.steps(scale);
        int below = (int) Math.max(0, Math.min(steps.length - 2, code));
        return steps.length < 2 ? code : steps[below] + (code - below) * (steps[below + 1] - steps[below]);
    }

    /** Each row's code, or NaN; what was not read as it is written is told to the {@code warnings}. */
    double[] read(Frame frame, String name, List<Warning> warnings) {
        ColumnProfile profile = frame.profile(name);
        if (profile.numeric() && !Coding.holdsLabels(profile, scale)) {
            return Coding.steps(scale).length == 0
                    ? frame.numbers(name)
                    : Arrays.stream(frame.numbers(name)).map(positions).toArray();
        }
        Words words = frame.words(name);
        List<Optional<Reading>> readings =
                words.dictionary().stream().map(this::read).toList();
        // A column of numbers with a few words has more different cells than a dictionary holds.
        double[] numbers = words.dictionary().size() < Words.MAX_DISTINCT || scale.type() == LabelScale.Type.CATEGORY
                ? null
                : frame.numbers(name);
        double[] codes = new double[frame.size()];
        Map<Rule, Integer> counts = new EnumMap<>(Rule.class);
        Map<Rule, String> examples = new EnumMap<>(Rule.class);
        for (int row = 0; row < codes.length; row++) {
            int word = words.codes()[row];
            Reading reading = word < 0 ? null : readings.get(word).orElse(null);
            codes[row] = reading != null
                    ? reading.value()
                    : Words.unlisted(word) && numbers != null ? positions.applyAsDouble(numbers[row]) : Double.NaN;
            if (reading != null && reading.rule() != Rule.AS_WRITTEN) {
                counts.merge(reading.rule(), 1, Integer::sum);
                examples.putIfAbsent(reading.rule(), words.dictionary().get(word));
            }
        }
        examples.forEach((rule, example) -> warnings.add(Warning.of(
                        "decorated_predictions",
                        "In column '%s', %d cells were read %s. A wrong reading costs precision alone.",
                        name,
                        requireNonNull(counts.get(rule)),
                        rule.words())
                .suchAs(ColumnChecks.shortened(example))));
        return codes;
    }
}
