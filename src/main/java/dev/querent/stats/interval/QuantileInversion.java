package dev.querent.stats.interval;

import static java.util.Objects.requireNonNull;

import dev.querent.stats.data.Bisection;
import dev.querent.stats.data.Bounds;
import dev.querent.stats.estimand.Woodruff;
import dev.querent.stats.estimator.Fit;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;

/**
 * A quantile's interval, by testing the distribution function at each label (Francisco and Fuller 1991). It runs between
 * the labels at which F cannot be told from the quantile's probability, so it needs no density and survives ties.
 */
final class QuantileInversion implements ConfidenceCurve {
    private final Fit fit;
    private final Woodruff quantile;
    private final Map<Integer, ErrorLaw> atLabels = new HashMap<>();

    QuantileInversion(Fit fit, Woodruff quantile) {
        this.fit = fit;
        this.quantile = quantile;
    }

    @Override
    public Bounds at(double alpha) {
        double[] levels = quantile.levels();
        int centre = Bisection.least(0, levels.length - 1, place -> levels[place] >= fit.value());
        int below = steps(centre + 1, step -> !mayPass(centre - step - 1, -1, alpha));
        int above = steps(levels.length - centre, step -> !mayPass(centre + step, 1, alpha));
        return new Bounds(
                        below > centre ? quantile.range().lower() : levels[centre - below],
                        centre + above == levels.length ? quantile.range().upper() : levels[centre + above])
                .including(fit.value());
    }

    /** Whether the truth may lie on this side of the gap after the label at a place, which is −1 before the first. */
    private boolean mayPass(int place, int side, double alpha) {
        ErrorLaw error = atLabels.computeIfAbsent(place, key -> ErrorLaw.of(fit.at(quantile, place)));
        double needed = side
                * (quantile.shiftPast(place) - requireNonNull(fit.correction()).shift());
        return MidPGamma.beyond(error, side, alpha).applyAsDouble(needed) > alpha / 2;
    }

    /** The first of so many steps that ends the search, or else their number. Near ones are tried first. */
    private static int steps(int count, IntPredicate ends) {
        int far = 0;
        while (far < count && !ends.test(far)) {
            far = Math.min(count, 4 * far + 3);
        }
        return Bisection.least(far / 4, far, ends);
    }
}
