package dev.querent.stats.statistic;

import static java.util.Objects.requireNonNullElse;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.ColumnProfile;
import dev.querent.stats.data.Covariate;
import dev.querent.stats.data.Covariates;
import dev.querent.stats.data.Frame;
import dev.querent.stats.data.InvalidDesignException;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.data.Warning;
import dev.querent.stats.estimand.UStatistic;
import dev.querent.stats.kernel.ShareKernel;
import dev.querent.stats.spec.StatisticParameter;
import dev.querent.stats.spec.StatisticSpec;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.Stream;

/** The parts that the statistics of a classifier share. Its answers are in the statistic's column, where the code after the last class is an answer that is none. */
record Classifier(int classes, int positive, DoublePredicate saysPositive) {
    static final StatisticParameter ANSWERS = StatisticParameter.required(
            "column", StatisticParameter.Kind.CLASS_COLUMN, "The column that holds the classifier's answers.");
    static final StatisticParameter SCORE = StatisticParameter.required(
            "column",
            StatisticParameter.Kind.SCORE_COLUMN,
            "The column of scores, which are higher where a yes is likelier.");
    static final StatisticParameter THRESHOLD = StatisticParameter.optional(
            "threshold",
            StatisticParameter.Kind.NUMBER,
            "Makes the column a score, which says yes from this value on.");
    static final StatisticParameter POSITIVE = StatisticParameter.optional(
            "positive",
            StatisticParameter.Kind.LABEL_VALUE,
            "The class of interest. For binary labels it defaults to 1.");

    static Classifier of(StatisticSpec spec, LabelScale scale) {
        return of(Coding.classes(scale), spec.positive() == null ? 1 : (int) scale.code(spec.positive()));
    }

    private static Classifier of(int classes, int positive) {
        return new Classifier(classes, positive, answer -> answer == positive);
    }

    /** The same, where the column is a score. */
    Classifier from(double threshold) {
        return new Classifier(classes, positive, score -> score >= threshold);
    }

    /** With each class in turn as the positive one, by its name. */
    static Map<String, Classifier> byClass(LabelScale scale) {
        List<String> names = requireNonNullElse(scale.values(), List.of("0", "1"));
        Map<String, Classifier> classes = new LinkedHashMap<>();
        names.forEach(name -> classes.put(name, of(names.size(), classes.size())));
        return classes;
    }

    static void requireFewClasses(StatisticSpec spec, LabelScale scale, int most, String instead) {
        if (Coding.classes(scale) > most) {
            throw new InvalidDesignException(
                    "type",
                    "%s takes at most %d classes, and the label has %d. Ask for %s instead."
                            .formatted(spec.type(), most, Coding.classes(scale), instead));
        }
    }

    /** A few cells may be no class, but a column that has none, or that holds scores, is surely the wrong one. */
    static void checkAnswers(StatisticSpec spec, ColumnProfile column, LabelScale scale) {
        if (spec.threshold() != null) {
            if (scale.type() != LabelScale.Type.BINARY && spec.positive() == null) {
                throw new InvalidDesignException(
                        "threshold",
                        "A threshold gives a yes or a no, and the label has more classes. Ask for the precision, recall or f1 of one.");
            }
            ColumnChecks.predictions("column", column, LabelScale.NUMBER);
            return;
        }
        Map<String, String> cells = column.distinct();
        List<String> others = cells == null
                ? List.of()
                : cells.keySet().stream()
                        .filter(cell -> Double.isNaN(scale.code(cell)))
                        .toList();
        if (column.numeric()
                && (cells == null
                        ? Coding.classes(scale) <= ColumnProfile.MAX_DISTINCT / 2
                        : others.stream().anyMatch(cell -> Math.abs(LabelScale.NUMBER.code(cell) % 1) > 0)
                                || others.size() > Math.max(2, Coding.classes(scale)))) {
            throw new InvalidDesignException(
                    "column",
                    "Column '%s' holds numbers that are not labels. If it is a score, give the threshold from which it says yes. Otherwise each cell must be %s."
                            .formatted(column.name(), ColumnChecks.expected(scale)));
        }
        if (cells != null && others.size() == cells.size()) {
            throw new InvalidDesignException(
                    "column",
                    "No cell of column '%s' is a label. Use %s."
                            .formatted(column.name(), ColumnChecks.expected(scale)));
        }
    }

    /** With a threshold the score follows the answers, as it says more of the label than they do. */
    static Stream<Covariate> answers(StatisticSpec spec, String name, LabelScale scale, Frame pool, Frame source) {
        int classes = Coding.classes(scale);
        Double threshold = spec.threshold();
        int yes = scale.type() == LabelScale.Type.BINARY ? 1 : of(spec, scale).positive();
        Function<Frame, double[]> reader = frame -> (threshold == null
                        ? Arrays.stream(Coding.labels(frame, name, scale))
                                .map(code -> Double.isNaN(code) ? classes : code)
                        : Arrays.stream(frame.numbers(name)).map(score -> score >= threshold ? yes : yes == 0 ? 1 : 0))
                .toArray();
        Covariate answers = Covariate.answers(name, reader.apply(source), reader.apply(pool), classes);
        return threshold == null
                ? Stream.of(answers)
                : Stream.of(answers, Coding.score(name, pool, source, all -> List.of()));
    }

    static List<Warning> remarks(Covariates pool) {
        return pool.list().stream()
                .filter(column -> column.kind() == Covariate.Kind.CLASS
                        && column.shares().length > 0
                        && column.shares()[column.shares().length - 1] > 0)
                .map(column -> Warning.of(
                        "answers_unreadable",
                        "%d of the classifier's answers in column '%s' are blank or none of the classes, and count as wrong.",
                        Arrays.stream(column.values().values())
                                .filter(code -> code == column.shares().length - 1)
                                .count(),
                        column.name()))
                .toList();
    }

    ShareKernel right() {
        return new ShareKernel((units, i) -> units.column().get(i) == classes
                ? 0
                : units.labels().probability(i, (int) units.column().get(i), classes));
    }

    ShareKernel labelledPositive() {
        return new ShareKernel((units, i) -> units.labels().probability(i, positive, classes));
    }

    ShareKernel answeredPositive() {
        return new ShareKernel((units, i) -> saysPositive.test(units.column().get(i)) ? 1 : 0);
    }

    /** Labelled as the positive class, with such a cell in the column. */
    ShareKernel positiveWith(DoublePredicate cell) {
        return new ShareKernel(
                (units, i) -> cell.test(units.column().get(i)) ? units.labels().probability(i, positive, classes) : 0);
    }

    /** P(a = positive | y ≠ positive). */
    UStatistic falsePositiveRate() {
        return UStatistic.of(
                        List.of(
                                new ShareKernel((units, i) ->
                                        saysPositive.test(units.column().get(i))
                                                ? 1 - units.labels().probability(i, positive, classes)
                                                : 0),
                                labelledPositive()),
                        (u, n) -> u[0].over(u[1].times(-1).plus(1)))
                .within(Bounds.SHARE)
                .undefinedWhen("every label is of the positive class");
    }

    /** P(y = positive | a = positive). */
    UStatistic precision() {
        return UStatistic.of(List.of(positiveWith(saysPositive), answeredPositive()), (u, n) -> u[0].over(u[1]))
                .within(Bounds.SHARE)
                .undefinedWhen("the classifier calls none of the labelled items positive");
    }

    /** P(a = positive | y = positive). */
    UStatistic recall() {
        return UStatistic.of(List.of(positiveWith(saysPositive), labelledPositive()), (u, n) -> u[0].over(u[1]))
                .within(Bounds.SHARE)
                .undefinedWhen("no label is of the positive class");
    }

    /** 2·P(y = a = positive)/(P(y = positive) + P(a = positive)). */
    UStatistic f1() {
        return UStatistic.of(
                        List.of(positiveWith(saysPositive), labelledPositive(), answeredPositive()),
                        (u, n) -> u[0].times(2).over(u[1].plus(u[2])))
                .within(Bounds.SHARE)
                .undefinedWhen("no labelled item is positive, by its label or by the classifier");
    }
}
