package dev.querent.stats.learner;

import dev.querent.stats.data.Bisection;
import dev.querent.stats.learner.MeanLearner.Effort;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Learns the probability of an event on the log-odds scale, where small probabilities keep their relative accuracy. Each
 * step of Newton's method is a weighted regression; the first few read the signals alone, and the last everything.
 */
public final class ProbabilityLearner {
    private static final int STEPS = 3;
    private static final double MAX_LOG_ODDS = 7;

    /** Keeps one rare event from throwing a step far off. */
    private static final double LEAST_VARIANCE = 0.01;

    /** Until labels show otherwise, a guess's log odds count for this share of their value. */
    private static final double TRUST = 0.5;

    /** With so many of the rarer outcome, the whole model keeps half of the share that it earns beside {@link PlattScaling}. */
    private static final double EVEN_AT = 30;

    /** The same for one class of several, where scaling its own guess ignores what the others' say. */
    private static final double CLASS_EVEN_AT = 10;
    /** A model with less of a share than this is not fitted. */
    private static final double LEAST_SHARE = 0.1;

    private ProbabilityLearner() {}

    /** {@code events} are 0 or 1; {@code guess} is a probability that someone else predicted. */
    public static Signal fit(
            Examples examples, List<Signal> signals, @Nullable Signal guess, double[] events, Effort effort) {
        return fit(examples, signals, guess, events, effort, EVEN_AT);
    }

    /** The same where the event is one of several classes. */
    public static Signal fitClass(
            Examples examples, List<Signal> signals, @Nullable Signal guess, double[] events, Effort effort) {
        return fit(examples, signals, guess, events, effort, CLASS_EVEN_AT);
    }

    private static Signal fit(
            Examples examples,
            List<Signal> signals,
            @Nullable Signal guess,
            double[] events,
            Effort effort,
            double evenAt) {
        if (guess == null) {
            return fitWhole(examples, signals, null, events, effort);
        }
        double count = Arrays.stream(events).sum();
        double most = 1 - 1 / (1 + Math.pow(Math.min(count, events.length - count) / evenAt, 3));
        Signal scaled = PlattScaling.fit(examples, guess.with(guess, (p, same) -> logOdds(p)), events)
                .update(ProbabilityLearner::probability);
        if (most < LEAST_SHARE) {
            return scaled;
        }
        Signal whole = fitWhole(examples, signals, guess, events, effort);
        double share = most * earnedShare(examples.gather(scaled), examples.gather(whole), events);
        return scaled.with(whole, (simple, full) -> simple + share * (full - simple));
    }

    /** The share of the second forecast in the mixture of the two that is likeliest out of fold. */
    private static double earnedShare(double[] first, double[] second, double[] events) {
        return Bisection.narrow(
                        0,
                        1,
                        8,
                        share -> IntStream.range(0, events.length)
                                        .mapToDouble(i -> (second[i] - first[i])
                                                / (first[i] + share * (second[i] - first[i]) - (1 - events[i])))
                                        .sum()
                                < 0)
                .upper();
    }

    private static Signal fitWhole(
            Examples examples, List<Signal> signals, @Nullable Signal guess, double[] events, Effort effort) {
        Signal offset = guess == null ? null : guess.with(guess, (p, same) -> TRUST * logOdds(p));
        CrossFit regression = examples.on(
                Stream.concat(signals.stream(), Stream.ofNullable(offset)).toList());
        double[] offsets = offset == null ? new double[events.length] : examples.gather(offset);
        double rate = logOdds((Arrays.stream(events).sum() + 0.5) / (events.length + 1));
        // The first step starts from the overall rate: from a guess that is sure and wrong, it would overshoot.
        double[] current = Arrays.stream(offsets).map(given -> rate - given).toArray();
        for (int step = 0; ; step++) {
            double[] weights = new double[events.length];
            double[] working = new double[events.length];
            for (int i = 0; i < events.length; i++) {
                double probability = probability(offsets[i] + current[i]);
                weights[i] = 4 * Math.max(LEAST_VARIANCE, probability * (1 - probability));
                working[i] = current[i] + 4 * (events[i] - probability) / weights[i];
            }
            CrossFit weighted = regression.weighted(weights);
            if (step == STEPS) {
                Signal logOdds = weighted.predict(MeanLearner.fitStep(weighted, working, effort));
                return offset == null
                        ? logOdds.update(ProbabilityLearner::probability)
                        : logOdds.with(offset, (a, b) -> probability(a + b));
            }
            current = weighted.outOfFold(MeanLearner.ofSignals(weighted, working));
        }
    }

    private static double logOdds(double probability) {
        double within = Math.max(0, Math.min(1, probability));
        return clamped(Math.log(within / (1 - within)));
    }

    private static double probability(double logOdds) {
        return 1 / (1 + Math.exp(-clamped(logOdds)));
    }

    private static double clamped(double logOdds) {
        return logOdds < -MAX_LOG_ODDS ? -MAX_LOG_ODDS : logOdds > MAX_LOG_ODDS ? MAX_LOG_ODDS : logOdds;
    }
}
