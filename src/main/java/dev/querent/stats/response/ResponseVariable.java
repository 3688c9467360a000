package dev.querent.stats.response;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.Column;
import dev.querent.stats.data.Frame;
import dev.querent.stats.data.InvalidDesignException;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.data.Outcomes;
import dev.querent.stats.data.Overlay;
import dev.querent.stats.data.Vectors;
import dev.querent.stats.design.Answers;
import dev.querent.stats.design.PastRounds;
import dev.querent.stats.design.Refit;
import dev.querent.stats.spec.Question;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StudyDesign;
import dev.querent.stats.statistic.Coding;
import dev.querent.stats.statistic.ColumnChecks;
import dev.querent.stats.statistic.Scoring;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a statistic is about: one question's label, or that less another's. It shows a study, its pool and its answers as
 * those of a study with this one label, which is all that estimators and models know of.
 *
 * @param overIndex −1 unless it is a difference
 */
public record ResponseVariable(int index, int overIndex, List<Question> asked) {
    /** Refuses a question that the study does not have, and two that have no difference. */
    public static ResponseVariable of(StudyDesign study, StatisticSpec spec) {
        return of(study.asked(), spec);
    }

    public static ResponseVariable of(List<Question> asked, StatisticSpec spec) {
        var response = new ResponseVariable(
                spec.question() == null ? 0 : place("question", spec.question(), asked),
                spec.over() == null ? -1 : place("over", spec.over(), asked),
                asked);
        if (response.isDifference()) {
            response.checkDifference();
        }
        return response;
    }

    /** Those of the study's statistics, in their order, and then its other questions. */
    public static List<ResponseVariable> all(StudyDesign study) {
        return Stream.concat(
                        study.statistics().stream().map(spec -> of(study, spec)),
                        IntStream.range(0, study.asked().size())
                                .mapToObj(index -> new ResponseVariable(index, -1, study.asked())))
                .distinct()
                .toList();
    }

    /** A question's place among those asked; {@code field} is the request's that names it. */
    public static int place(String field, String name, List<Question> asked) {
        List<String> names = asked.stream().map(Question::name).toList();
        if (name.isEmpty() || !names.contains(name)) {
            throw new InvalidDesignException(
                    field,
                    names.contains("")
                            ? "The study has no questions, only its one label. Leave it out."
                            : "There is no question '%s'. Choose from: %s."
                                    .formatted(ColumnChecks.shortened(name), ColumnChecks.some(names)));
        }
        return names.indexOf(name);
    }

    public boolean isDifference() {
        return overIndex >= 0;
    }

    /** A difference is a question too, whose columns are those that {@link #columns} adds. */
    public Question question() {
        Question first = asked.get(index);
        if (!isDifference()) {
            return first;
        }
        Bounds range = range(first).minus(range(asked.get(overIndex)));
        var scale = new LabelScale(
                LabelScale.Type.NUMBER,
                Double.isFinite(range.lower()) ? range.lower() : null,
                Double.isFinite(range.upper()) ? range.upper() : null,
                null,
                null);
        return new Question(
                requireNonNull(name(Question::name)),
                scale,
                name(Question::predictionColumn),
                List.of(),
                name(Question::knownLabelColumn),
                name(Question::priorLabelColumn),
                name(Question::historyLabelColumn));
    }

    /** The study with this label alone, and the statistics that are about it. */
    public StudyDesign design(StudyDesign study) {
        return study.with(
                List.of(question()),
                study.statistics().stream()
                        .filter(spec -> equals(of(asked, spec)))
                        .toList());
    }

    /** How much of the sampling serves it. */
    public double weight(StudyDesign study) {
        return study.steering().stream()
                .filter(spec -> equals(of(asked, spec)))
                .mapToDouble(spec -> requireNonNullElse(spec.weight(), 1.0))
                .sum();
    }

    public Frame pool(Frame pool) {
        return columns(pool, Question::labelledColumn);
    }

    public Frame history(Frame history) {
        return columns(history, Question::historyLabelColumn);
    }

    /** Coded labels, from those of each question. */
    public double[] labels(IntFunction<double[]> byQuestion) {
        return !isDifference()
                ? byQuestion.apply(index)
                : Column.plus(
                        scoring(index).of(byQuestion.apply(index)),
                        -1,
                        scoring(overIndex).of(byQuestion.apply(overIndex)));
    }

    /** A difference is skipped where either question is. */
    public Answers answers(IntFunction<Answers> byQuestion) {
        Answers first = byQuestion.apply(index);
        if (!isDifference()) {
            return first;
        }
        Answers second = byQuestion.apply(overIndex);
        boolean[] skipped = first.skipped().clone();
        IntStream.range(0, skipped.length).forEach(i -> skipped[i] |= second.skipped()[i]);
        return new Answers(labels(question -> (question == index ? first : second).labels()), skipped);
    }

    /** What comes before the names of its {@link Refit}'s arrays, which are a stored format. */
    public String prefix() {
        return asked.size() == 1 ? "" : "question/" + index + (isDifference() ? "-" + overIndex : "") + "/";
    }

    /** Its part of the refits of all. A difference that was asked for later has that of the two questions' predictions. */
    public Vectors refit(Vectors all) {
        Vectors own = all.under(prefix());
        if (!isDifference() || !own.byName().isEmpty()) {
            return own;
        }
        IntFunction<@Nullable Outcomes> learned =
                question -> new Refit(new ResponseVariable(question, -1, asked).refit(all)).fromFeatures();
        Outcomes first = learned.apply(index);
        Outcomes second = learned.apply(overIndex);
        return first == null || second == null
                ? own
                : new Refit(own)
                        .withPredictions(
                                Outcomes.of(labels(question -> (question == index ? first : second).values()))
                                        .withDeviation(Math.hypot(
                                                scoring(index).of(first).deviation(),
                                                scoring(overIndex).of(second).deviation())),
                                true)
                        .arrays();
    }

    public PastRounds past(PastRounds past) {
        return past.with(past.draws(), () -> refit(past.refit()));
    }

    private Frame columns(Frame frame, Function<Question, @Nullable String> labelColumn) {
        if (!isDifference()) {
            return frame;
        }
        var added = new HashMap<String, ArrayFrame.Cells>();
        add(
                added,
                name(labelColumn),
                () -> labels(question -> Coding.labels(
                        frame,
                        requireNonNull(labelColumn.apply(asked.get(question))),
                        asked.get(question).label())));
        add(
                added,
                name(Question::predictionColumn),
                () -> labels(question -> new PredictionReader(
                                asked.get(question).label())
                        .read(frame, requireNonNull(asked.get(question).predictionColumn()), new ArrayList<>())));
        return new Overlay(frame, added);
    }

    private static void add(Map<String, ArrayFrame.Cells> columns, @Nullable String name, Supplier<double[]> reader) {
        if (name != null) {
            columns.put(name, ArrayFrame.Cells.of(name, reader.get()));
        }
    }

    /** Null unless both questions have one. */
    private @Nullable String name(Function<Question, @Nullable String> part) {
        String first = part.apply(asked.get(index));
        String second = part.apply(asked.get(overIndex));
        return first == null || second == null ? null : first + " − " + second;
    }

    private Scoring scoring(int question) {
        return Scoring.of(asked.get(question).label());
    }

    private static Bounds range(Question question) {
        return Bounds.of(Scoring.of(question.label()).scale());
    }

    private void checkDifference() {
        LabelScale first = asked.get(index).label();
        LabelScale second = asked.get(overIndex).label();
        if (index == overIndex) {
            throw new InvalidDesignException("over", "A question less itself is always 0. Name another question.");
        }
        if (first.type() == LabelScale.Type.CATEGORY || second.type() == LabelScale.Type.CATEGORY) {
            throw new InvalidDesignException("over", "Categories have no order, and so no difference.");
        }
        if (!first.equals(second)
                && Stream.of(first, second)
                        .anyMatch(scale -> scale.type() == LabelScale.Type.ORDINAL && scale.scores() == null)) {
            throw new InvalidDesignException(
                    "over",
                    "The two questions have different scales. Give their answers scores, so that their values can be compared.");
        }
    }
}
