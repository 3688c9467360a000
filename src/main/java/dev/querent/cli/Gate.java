package dev.querent.cli;

import dev.querent.problem.Problem;
import dev.querent.stats.report.Estimate;
import dev.querent.stats.spec.EstimateOptions.Alternative;
import java.util.function.Function;

/**
 * A bar that the value, or the difference, is to be shown to clear. Each verdict is a one-sided test at the level.
 *
 * @param side where the value should lie
 */
record Gate(double bar, Alternative side) {
    /** From the best to the worst, which is the one that several gates give together. */
    enum Verdict {
        HOLDS(0, "holds"),
        UNDECIDED(3, "is undecided: the labels show neither that nor its opposite"),
        FAILS(1, "fails");

        final int status;
        final String words;

        Verdict(int status, String words) {
            this.status = status;
            this.words = words;
        }
    }

    Gate {
        if (!Double.isFinite(bar)) {
            throw Problem.invalid(side == Alternative.GREATER ? "--at-least" : "--at-most", "must be a finite number");
        }
    }

    /** @param tested gives the estimate with its test against the bar, on one side */
    Verdict judge(Function<Alternative, Estimate> tested, double level) {
        Alternative opposite = side == Alternative.GREATER ? Alternative.LESS : Alternative.GREATER;
        return isShown(tested.apply(side), level)
                ? Verdict.HOLDS
                : isShown(tested.apply(opposite), level) ? Verdict.FAILS : Verdict.UNDECIDED;
    }

    String inWords(Verdict verdict, double level) {
        return "The gate \"%s %s\", one-sided at %s, %s."
                .formatted(
                        side == Alternative.GREATER ? "at least" : "at most",
                        Figures.exact(bar),
                        Figures.percent(level),
                        verdict.words);
    }

    private static boolean isShown(Estimate estimate, double level) {
        if (estimate.coefficients() != null && estimate.difference() == null) {
            throw Problem.invalid(
                    "contrast", "is needed for a gate on a statistic with several values: name two of them");
        }
        Double p = estimate.test() == null ? null : estimate.test().pValue();
        return p != null && p < 1 - level;
    }
}
