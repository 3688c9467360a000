package dev.querent.stats.policy;

import dev.querent.stats.LabelScale;
import dev.querent.stats.kernel.Bounds;
import dev.querent.stats.kernel.Outcomes;
import dev.querent.stats.learner.ChanceLearner;
import dev.querent.stats.learner.MeanLearner;
import dev.querent.stats.learner.MeanLearner.Effort;
import dev.querent.stats.learner.Regression;
import dev.querent.stats.learner.Signal;
import dev.querent.stats.statistic.Coding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Refits the prediction, cross-fitted: the expected label, or for categories each class's probability. */
final class LabelModel {
    /** Up to this many classes, each one's model reads the predictions of all, and may use trees. */
    private static final int FEW_CLASSES = 12;

    /** Class probabilities are not refitted where there would be more than this many numbers to hold. */
    private static final long MAX_CHANCES = 40_000_000;

    private final StudyData data;
    private final Training training;
    private final List<Signal> columns;

    /** {@code columns} are those of the statistics, which often predict the label too. */
    LabelModel(StudyData data, Training training, List<Signal> columns) {
        this.data = data;
        this.training = training;
        this.columns = columns;
    }

    Predictions fit(Effort effort) {
        LabelScale scale = data.design.label();
        Predictions given = data.predictions();
        if (scale.type() == LabelScale.Type.CATEGORY) {
            return classes(given, Coding.classes(scale), effort);
        }
        List<Signal> signals = new ArrayList<>(columns);
        signals.addAll(data.uncertainty());
        Signal guess = given == null ? null : given.values();
        if (guess != null) {
            signals.add(guess);
        }
        if (scale.type() == LabelScale.Type.BINARY) {
            return Predictions.of(ChanceLearner.fit(training.examples(), signals, guess, training.labels(), effort));
        }
        Bounds bounds = Bounds.of(scale);
        Regression regression = training.examples().on(signals);

        return Predictions.of(regression
                .predict(MeanLearner.fit(regression, training.labels(), effort))
                .update(value ->
                        value < bounds.lower() ? bounds.lower() : value > bounds.upper() ? bounds.upper() : value));
    }

    private Predictions classes(@Nullable Predictions given, int classes, Effort effort) {
        if ((long) classes * data.pool.size() > MAX_CHANCES) {
            return given != null ? given : Predictions.of(data.signal(frame -> new double[frame.size()]));
        }
        List<Predictions> guesses =
                new ArrayList<>(columns.stream().map(Predictions::of).toList());
        if (given != null) {
            guesses.add(given);
        }
        boolean few = classes <= FEW_CLASSES;
        List<Signal> shared = few ? chances(guesses, IntStream.range(0, classes), classes) : List.of();
        double[][] pool = new double[classes][];
        double[][] history = new double[classes][];
        for (int k = 0; k < classes; k++) {
            int label = k;
            Signal chance = ChanceLearner.fit(
                    training.examples(),
                    few ? shared : chances(guesses, IntStream.of(label), classes),
                    given == null ? null : given.chance(label, classes),
                    Arrays.stream(training.labels())
                            .map(y -> y == label ? 1 : 0)
                            .toArray(),
                    few ? effort : Effort.LINEAR);
            pool[k] = chance.pool();
            history[k] = chance.history();
        }
        return new Predictions(normalised(pool), normalised(history));
    }

    private List<Signal> chances(List<Predictions> guesses, IntStream labels, int classes) {
        return Stream.concat(
                        labels.boxed().flatMap(label -> guesses.stream().map(guess -> guess.chance(label, classes))),
                        data.uncertainty().stream())
                .toList();
    }

    private static Outcomes normalised(double[][] chances) {
        for (int item = 0; item < chances[0].length; item++) {
            double total = 0;
            for (double[] chance : chances) {

                total += chance[item];
            }
            for (double[] chance : chances) {
                chance[item] /= total;
            }
        }
        return Outcomes.ofChances(chances);
    }
}
