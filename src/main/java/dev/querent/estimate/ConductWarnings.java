package dev.querent.estimate;

import static java.util.Objects.requireNonNull;

import dev.querent.stats.Estimates;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.data.Warning;
import dev.querent.stats.design.Answers;
import dev.querent.stats.response.ResponseVariable;
import dev.querent.stats.sample.CoveredPool;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.IntervalKind;
import dev.querent.stats.statistic.Scoring;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.statistics.distribution.BinomialDistribution;

/** Warnings about how a study was run, which its labels alone do not show. */
final class ConductWarnings {
    /** Of corrections that go either way by chance, so many would go the model's way less often than this. */
    private static final double BEYOND_CHANCE = 0.05;

    private ConductWarnings() {}

    static List<Warning> of(InputLoader.Inputs inputs, EstimateOptions options) {
        var warnings = new ArrayList<>(onCorrections(inputs));
        boolean forOneLook = options.method() == IntervalKind.ADJUSTED || options.method() == IntervalKind.WALD;
        if (forOneLook
                && inputs.study().design().amendments().stream()
                        .anyMatch(each -> Boolean.TRUE.equals(each.lowersBudget()))) {
            warnings.add(
                    new Warning(
                            "budget_lowered",
                            "The budget was lowered. If that was decided after a look at the estimate, this interval may miss more often than it says: report the anytime interval."));
        }
        return warnings;
    }

    /** A sign test of the owner's corrections. */
    private static List<Warning> onCorrections(InputLoader.Inputs inputs) {
        if (inputs.uncorrected().isEmpty()) {
            return List.of();
        }
        CoveredPool covered = inputs.covered();
        ResponseVariable response = ResponseVariable.of(inputs.study().design(), inputs.spec());
        LabelScale scale = response.design(inputs.study().design()).label();
        Scoring scoring = Scoring.of(inputs.spec(), scale);
        double[] guesses = Estimates.sample(inputs.study().design(), inputs.spec(), covered)
                .predictions();
        int[] positions = inputs.uncorrected().keySet().stream()
                .mapToInt(Integer::intValue)
                .filter(position ->
                        guesses != null && position < covered.draws().size())
                .toArray();
        double[] before = response.answers(question -> Answers.complete(Arrays.stream(positions)
                        .mapToDouble(
                                position -> requireNonNull(inputs.uncorrected().get(position))[question])
                        .toArray()))
                .labels();
        int toward = 0;
        int away = 0;
        for (int k = 0; k < positions.length; k++) {
            double guess = requireNonNull(guesses)[positions[k]];
            double gained = distance(scale, scoring.of(before[k]), guess)
                    - distance(scale, scoring.of(covered.answers().labels()[positions[k]]), guess);
            toward += gained > 0 ? 1 : 0;
            away += gained < 0 ? 1 : 0;
        }
        return toward > 0 && BinomialDistribution.of(toward + away, 0.5).survivalProbability(toward - 1) < BEYOND_CHANCE
                ? List.of(Warning.of(
                        "corrections_follow_the_model",
                        "%d of %d corrections moved a label toward the model's guess. If you checked only the labels that differed from it, the estimate is pulled toward the model, and the interval is too narrow. Check the other labels in the same way, or undo the corrections.",
                        toward,
                        toward + away))
                : List.of();
    }

    private static double distance(LabelScale scale, double label, double guess) {
        return scale.type() == LabelScale.Type.CATEGORY
                ? Math.signum(Math.abs(label - guess))
                : Math.abs(label - guess);
    }
}
