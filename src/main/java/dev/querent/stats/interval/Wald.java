package dev.querent.stats.interval;

import dev.querent.stats.estimator.Fit;
import org.jspecify.annotations.Nullable;

/**
 * The value ± z standard errors, as in Wang, Huo, Peng and Zou (ICML 2026). Where the sample shows no variance, each side
 * is as long as the rule of three makes it.
 */
public final class Wald implements IntervalMethod {
    @Override
    public @Nullable ConfidenceCurve of(Fit fit) {
        return of(ErrorLaw.of(fit));
    }

    @Override
    public @Nullable ConfidenceCurve of(ErrorLaw error) {
        double deviation = Math.sqrt(error.seen().variance());
        return !error.known()
                ? null
                : alpha -> error.ends(
                        side -> deviation > 0 ? Normal.quantile(alpha) * deviation : ruleOfThree(error, side, alpha));
    }

    /** At least one item's effect, unless the sample is so nearly whole that none is left. */
    private static double ruleOfThree(ErrorLaw error, int side, double alpha) {
        UnseenItem item = error.unseen(side);
        return item.effect()
                * Math.max(-Math.log(alpha) * item.leftOut(), Math.min(1, error.labels() * item.leftOut()));
    }
}
