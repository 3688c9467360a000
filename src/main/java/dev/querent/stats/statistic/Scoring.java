package dev.querent.stats.statistic;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.data.Outcomes;
import dev.querent.stats.design.Answers;
import dev.querent.stats.spec.StatisticParameter;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StatisticType;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The numbers that a statistic takes labels as. Those are an ordinal scale's {@code scores}, if it has them and the
 * statistic is one of numbers; else the codes themselves.
 *
 * @param scale the scale as the statistic sees it
 */
public record Scoring(LabelScale scale, @Nullable List<Double> scores) {
    public static Scoring of(StatisticSpec spec, LabelScale scale) {
        return of(Catalog.entry(spec.type()).type(), scale);
    }

    static Scoring of(StatisticType type, LabelScale scale) {
        return type.labelTypes().contains(LabelScale.Type.NUMBER) ? of(scale) : new Scoring(scale, null);
    }

    public static Scoring of(LabelScale scale) {
        List<Double> scores = scale.scores();
        return new Scoring(
                scores == null
                        ? scale
                        : new LabelScale(
                                LabelScale.Type.NUMBER, scores.get(0), scores.get(scores.size() - 1), null, null),
                scores);
    }

    /** What the statistic would see if a scale of rising numerals, which has no scores, had those as its scores. */
    public static Optional<Scoring> byNumerals(StatisticSpec spec, LabelScale scale) {
        double[] numerals = Coding.numerals(scale);
        StatisticType type = Catalog.entry(spec.type()).type();
        // A paired column is shifted with the labels.
        boolean paired = spec.column() != null
                && type.parameters().stream().anyMatch(p -> p.kind() == StatisticParameter.Kind.LABEL_COLUMN);
        return scale.scores() != null || numerals.length == 0 || numerals[1] < numerals[0] || paired
                ? Optional.empty()
                : Optional.of(of(
                                type,
                                new LabelScale(
                                        scale.type(),
                                        null,
                                        null,
                                        scale.values(),
                                        Arrays.stream(numerals).boxed().toList())))
                        .filter(scoring -> scoring.scores != null);
    }

    /** A code between two values, or beyond the ends, is scored in proportion. */
    public double of(double code) {
        if (scores == null || Double.isNaN(code)) {
            return code;
        }
        int below = (int) Math.max(0, Math.min(scores.size() - 2, code));
        return code == below + 1
                ? scores.get(below + 1)
                : scores.get(below) + (code - below) * (scores.get(below + 1) - scores.get(below));
    }

    public double[] of(double[] codes) {
        return scores == null ? codes : Arrays.stream(codes).map(this::of).toArray();
    }

    public Outcomes of(Outcomes codes) {
        return scores == null
                ? codes
                : Outcomes.of(of(codes.values()))
                        .withDeviation(codes.deviation() * Bounds.of(scale).width() / (scores.size() - 1));
    }

    public Answers of(Answers answers) {
        return new Answers(of(answers.labels()), answers.skipped());
    }
}
