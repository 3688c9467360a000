package dev.querent.stats.policy;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.data.Once;
import dev.querent.stats.data.Outcomes;
import dev.querent.stats.learner.CrossFit;
import dev.querent.stats.learner.GradeLearner;
import dev.querent.stats.learner.MeanLearner;
import dev.querent.stats.learner.MeanLearner.Effort;
import dev.querent.stats.learner.ProbabilityLearner;
import dev.querent.stats.learner.Signal;
import dev.querent.stats.statistic.Coding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Refits the prediction, cross-fitted: the expected label, or for categories each class's probability. From that it forecasts the
 * labels that each item might have.
 */
final class LabelModel {
    /** Up to this many classes, each one's model reads the predictions of all, and may be more than linear. */
    private static final int FEW_CLASSES = 12;

    /** Class probabilities are not refitted where there would be more than this many numbers to hold. */
    private static final long MAX_PROBABILITIES = 40_000_000;

    private static final int LABEL_KNOTS = 64;

    private final StudyData data;
    private final Training training;
    private final List<Signal> columns;
    private final Effort effort;
    private final Once<List<Signal>> signals = new Once<>(this::readSignals);
    private final Once<Predictions> predictions = new Once<>(this::fitWithDeviation);
    private final Once<Optional<PredictiveDistribution>> grades = new Once<>(this::fitGrades);

    /** {@code columns} are those of the statistics, which often predict the label too. */
    LabelModel(StudyData data, Training training, List<Signal> columns, Effort effort) {
        this.data = data;
        this.training = training;
        this.columns = columns;
        this.effort = effort;
    }

    Predictions predictions() {
        return predictions.get();
    }

    PredictiveDistribution forecast() {
        return switch (data.design.label().type()) {
            case NUMBER, ORDINAL ->
                new NeighbourForecast(data, training, predictions().values(), knots());
            case BINARY, CATEGORY -> new ClassForecast(predictions(), knots());
        };
    }

    /** A second forecast over the same knots, for ordered labels with few values. */
    Optional<PredictiveDistribution> grades() {
        return grades.get();
    }

    private Knots knots() {
        LabelScale scale = data.design.label();
        return scale.type() == LabelScale.Type.NUMBER
                ? Knots.of(training.labels(), LABEL_KNOTS)
                : Knots.ofClasses(Coding.classes(scale));
    }

    private Optional<PredictiveDistribution> fitGrades() {
        LabelScale.Type type = data.design.label().type();
        Knots knots = knots();
        if ((type != LabelScale.Type.NUMBER && type != LabelScale.Type.ORDINAL)
                || effort == Effort.LINEAR
                || knots.size() < 2
                || knots.size() > FEW_CLASSES
                || (long) knots.size() * data.pool.size() > MAX_PROBABILITIES) {
            return Optional.empty();
        }
        double[] places = Arrays.stream(training.labels()).map(knots::place).toArray();
        List<Signal> probabilities = GradeLearner.fit(training.examples().on(signals.get()), places, knots.size());
        return Optional.of(new ClassForecast(Predictions.ofProbabilities(probabilities), knots));
    }

    private List<Signal> readSignals() {
        List<Signal> known = new ArrayList<>(columns);
        known.addAll(data.uncertainty());
        Predictions given = data.predictions();
        if (given != null) {
            known.add(given.values());
        }
        return Stream.concat(known.stream(), ofTexts(known, training.labels()).stream())
                .toList();
    }

    /** What the texts say of each target, beyond these signals and the features; nothing if there are no texts. */
    private List<Signal> ofTexts(List<Signal> others, double[]... targets) {
        return data.texts()
                .map(texts ->
                        texts.learn(training.examples(), training.examples().on(others), targets))
                .orElse(List.of());
    }

    private Predictions fitWithDeviation() {
        return fit().withDeviation(training);
    }

    private Predictions fit() {
        LabelScale scale = data.design.label();
        Predictions given = data.predictions();
        if (scale.type() == LabelScale.Type.CATEGORY) {
            return classes(given, Coding.classes(scale));
        }
        if (scale.type() == LabelScale.Type.BINARY) {
            Signal guess = given == null ? null : given.values();
            return Predictions.of(
                    ProbabilityLearner.fit(training.examples(), signals.get(), guess, training.labels(), effort));
        }
        Bounds bounds = Bounds.of(scale);
        CrossFit regression = training.examples().on(signals.get());
        return Predictions.of(regression
                .predict(MeanLearner.fit(regression, training.labels(), effort))
                .update(value ->
                        value < bounds.lower() ? bounds.lower() : value > bounds.upper() ? bounds.upper() : value));
    }

    private Predictions classes(@Nullable Predictions given, int classes) {
        if ((long) classes * data.pool.size() > MAX_PROBABILITIES) {
            return given != null ? given : Predictions.of(data.signal(frame -> new double[frame.size()]));
        }
        List<Predictions> guesses =
                new ArrayList<>(columns.stream().map(Predictions::of).toList());
        if (given != null) {
            guesses.add(given);
        }
        boolean few = classes <= FEW_CLASSES;
        List<Signal> shared = few ? probabilities(guesses, IntStream.range(0, classes), classes) : List.of();
        double[][] events = new double[classes][];
        Arrays.setAll(
                events,
                k -> Arrays.stream(training.labels()).map(y -> y == k ? 1 : 0).toArray());
        List<Signal> ofTexts = ofTexts(shared, events);
        double[][] pool = new double[classes][];
        double[][] history = new double[classes][];
        for (int k = 0; k < classes; k++) {
            int label = k;
            Signal probability = ProbabilityLearner.fitClass(
                    training.examples(),
                    Stream.concat(
                                    (few ? shared : probabilities(guesses, IntStream.of(label), classes)).stream(),
                                    ofTexts.stream().skip(label).limit(1))
                            .toList(),
                    given == null ? null : given.probability(label, classes),
                    events[k],
                    few ? effort : Effort.LINEAR);
            pool[k] = probability.pool();
            history[k] = probability.history();
        }
        return new Predictions(normalised(pool), normalised(history));
    }

    private List<Signal> probabilities(List<Predictions> guesses, IntStream labels, int classes) {
        return Stream.concat(
                        labels.boxed()
                                .flatMap(label -> guesses.stream().map(guess -> guess.probability(label, classes))),
                        data.uncertainty().stream())
                .toList();
    }

    private static Outcomes normalised(double[][] probabilities) {
        for (int item = 0; item < probabilities[0].length; item++) {
            double total = 0;
            for (double[] probability : probabilities) {
                total += probability[item];
            }
            for (double[] probability : probabilities) {
                probability[item] /= total;
            }
        }
        return Outcomes.ofProbabilities(probabilities);
    }
}
