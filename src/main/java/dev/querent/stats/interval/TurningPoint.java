package dev.querent.stats.interval;

import dev.querent.stats.data.Bisection;
import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.data.Units;
import dev.querent.stats.estimand.UStatistic;
import dev.querent.stats.estimand.UStatistics;
import dev.querent.stats.estimator.Fit;
import dev.querent.stats.estimator.Greg;
import dev.querent.stats.kernel.CovarianceKernel;
import dev.querent.stats.kernel.DistanceKernel;
import dev.querent.stats.kernel.Kernel;
import dev.querent.stats.kernel.MeanKernel;
import dev.querent.stats.spec.EstimateOptions.Scope;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Intervals for the spread of binary labels near its peak, where no expansion of it holds. With a share p of ones, the
 * pairs that differ are ½ − 2δ² of all, where δ = |p − ½|. The estimate of δ is a folded normal; the interval has each δ that
 * would be missed by as much with a probability of over α, so it holds whether δ is 0 or far from it (Feldman and Cousins 1998).
 *
 * @param gap the estimate of δ
 * @param error that of the share's estimate
 */
public record TurningPoint(double gap, ErrorLaw error) {
    private static final List<List<Kernel>> SPREADS =
            List.of(List.of(new DistanceKernel(Bounds.SHARE)), List.of(CovarianceKernel.variance(Bounds.SHARE)));

    /** Past so many standard errors from ½, the usual interval is as good. */
    private static final double NEAR = 4;

    /** Null unless the value is such a spread, by the default estimator, and near its peak. */
    public static @Nullable ConfidenceCurve confidence(Fit fit) {
        UStatistic statistic = fit.of().expansion().kernels();
        if (statistic == null
                || fit.of().sample().scale().type() != LabelScale.Type.BINARY
                || !SPREADS.contains(statistic.parts())
                || !(fit instanceof Greg calibrated)) {
            return null;
        }
        Fit share = calibrated.other(UStatistics.of(UStatistic.of(new MeanKernel(Bounds.SHARE))));
        var point = new TurningPoint(Math.abs(share.value() - 0.5), ErrorLaw.of(share));
        // A share that is as near to 0 or 1 has no normal error.
        if (!(point.gap < NEAR * point.deviation() && 0.5 - point.gap > NEAR * point.deviation())) {
            return null;
        }
        Units units = fit.of().sample().units();
        double size = units.effectivePoolSize();
        double ofAPair =
                statistic.parts().get(0).bounds().upper() * (fit.scope() == Scope.POOL ? size / (size - 1) : 1);
        return alpha -> {
            Bounds gaps = point.gaps(alpha);
            Bounds pairs = new Bounds(ofAPair * differing(gaps.upper()), ofAPair * differing(gaps.lower()));
            return statistic.over(List.of(pairs), units).including(fit.value());
        };
    }

    private static double differing(double gap) {
        return Math.max(0, 0.5 - 2 * gap * gap);
    }

    private double deviation() {
        return Math.sqrt(error.seen().variance());
    }

    private Bounds gaps(double alpha) {
        double reach = error.student(alpha) * deviation();
        DoubleUnaryOperator tail = distance -> Normal.twoTails(distance * Normal.quantile(alpha) / reach) / 2;
        DoublePredicate kept = truth -> {
            double miss = Math.abs(gap - truth);
            double above = tail.applyAsDouble(miss) + tail.applyAsDouble(2 * truth + miss);
            double below = miss < truth ? tail.applyAsDouble(miss) - tail.applyAsDouble(2 * truth - miss) : 0;
            return above + below > alpha;
        };
        return new Bounds(
                kept.test(0) ? 0 : Bisection.narrow(0, gap, 30, kept).upper(),
                Bisection.narrow(gap + reach, gap, 30, kept).upper());
    }
}
