package dev.querent.stats.interval;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.estimand.Woodruff;
import dev.querent.stats.estimator.Fit;
import dev.querent.stats.estimator.SecondOrder;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.rootfinder.BrentSolver;
import org.jspecify.annotations.Nullable;

/**
 * The default interval: the mid-p gamma interval of Fay and Kim (2017), after Fay and Feuer (1997), with Student's factor.
 *
 * <p>The error is a {@link GammaSum} of the units' effects, which gives its variance and its skew. For each end, half of
 * the time, one {@link UnseenItem} joins them and pushes toward that end. It is the larger of what the pool may hide
 * and of the effects that have been seen on that side. With no event that gives the rule of three, and for a share or a
 * ratio a beta interval, so rare classes, heavy items and the limits of a range need no rules of their own.
 *
 * @param oneSided whether each end must be a bound by itself
 */
public record MidPGamma(boolean oneSided) implements IntervalMethod {
    @Override
    public @Nullable ConfidenceCurve of(Fit fit) {
        SecondOrder terms = fit.secondOrder();
        ErrorLaw error = ErrorLaw.of(fit);
        ConfidenceCurve own = terms != null
                ? SquaredLength.confidence(fit, terms, error)
                : fit.of().expansion() instanceof Woodruff quantile
                        ? new QuantileInversion(fit, quantile)
                        : oneSided ? null : TurningPoint.confidence(fit);
        // A squared length goes by the seen spread, which is 0 in a group that has shown no event yet.
        ConfidenceCurve intervals = own == null
                ? of(error)
                : terms == null || UnseenItems.graded(fit.of()) ? own : spanning(own, of(error), fit.value());
        // Predictions can move the estimate off labels that are all alike, but those never rule out that all are.
        return intervals == null || !fit.of().allAlike()
                ? intervals
                : alpha -> intervals.at(alpha).including(fit.of().expansion().value());
    }

    @Override
    public @Nullable ConfidenceCurve of(ErrorLaw error) {
        return error.known() ? alpha -> error.ends(side -> length(error, side, alpha)) : null;
    }

    /** A square has no slope at 0, so an unseen event is taken to raise it by at least as much as one could lower it. */
    private static ConfidenceCurve spanning(ConfidenceCurve square, @Nullable ConfidenceCurve linear, double value) {
        return linear == null
                ? square
                : alpha -> {
                    Bounds ends = linear.at(alpha);
                    return square.at(alpha)
                            .including(ends.lower())
                            .including(Math.max(ends.upper(), 2 * value - ends.lower()));
                };
    }

    /** For each x, the probability that the truth lies further than x from the value on one side, as an interval at α takes it. */
    static DoubleUnaryOperator beyond(ErrorLaw error, int side, double alpha) {
        GammaSum seen = error.seen().times(side * error.student(alpha) / Normal.quantile(alpha));
        UnseenItem unseen =
                error.unseen(side).larger(error.seen().typical(side)).hiding();
        return x -> (seen.above(x, 0, 0) + seen.above(x, unseen.effect(), unseen.divisor())) / 2;
    }

    private static double length(ErrorLaw error, int side, double alpha) {
        DoubleUnaryOperator probability = beyond(error, side, alpha);
        double unit = Math.sqrt(error.seen().variance()) + error.unseen(side).effect();
        DoubleUnaryOperator excess =
                x -> Math.log(Math.max(Double.MIN_NORMAL, probability.applyAsDouble(x * unit)) * 2 / alpha);
        double far = Normal.quantile(alpha);
        double near = 0;
        // A ratio whose divisor may be 0 has no end, and the statistic's range must bound it.
        for (; far < 1e12 && excess.applyAsDouble(far) > 0; far *= 2) {
            near = far;
        }
        return far >= 1e12
                ? Double.POSITIVE_INFINITY
                : near == 0 && excess.applyAsDouble(0) <= 0
                        ? 0
                        : unit * new BrentSolver(1e-8, 1e-12, 1e-9).findRoot(excess, near, far);
    }
}
