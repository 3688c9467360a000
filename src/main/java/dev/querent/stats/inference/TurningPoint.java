package dev.querent.stats.inference;

import dev.querent.stats.data.Bisection;
import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.design.SamplingMoments;
import dev.querent.stats.estimand.Linearisation;
import dev.querent.stats.estimand.UStatistic;
import dev.querent.stats.estimand.UStatistics;
import dev.querent.stats.kernel.CovarianceKernel;
import dev.querent.stats.kernel.DistanceKernel;
import dev.querent.stats.kernel.Kernel;
import dev.querent.stats.kernel.MeanKernel;
import dev.querent.stats.spec.EstimateOptions.Scope;
import java.util.List;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/**
 * Intervals for the spread of binary labels near its peak. With a share p of ones, the pairs that differ are ½ − 2δ² of all,
 * where δ = |p − ½|. The estimate of δ is a folded normal; the interval has each δ that would be missed by as much with a
 * chance of over α, so it holds at its level whether δ is 0 or far from it (as in Feldman and Cousins 1998).
 *
 * @param gap the estimate of δ
 * @param errors those of the share's estimate
 */
record TurningPoint(double gap, SamplingMoments errors) {
    private static final List<List<Kernel>> SPREADS =
            List.of(List.of(new DistanceKernel(Bounds.SHARE)), List.of(CovarianceKernel.variance(Bounds.SHARE)));

    private static final int HALVINGS = 30;

    /** Past so many standard errors from ½, the usual interval is as good. */
    private static final double NEAR = 4;

    /** Null unless the value is such a spread, and near its peak. */
    static @Nullable ConfidenceCurve confidence(Estimation estimation) {
        LabelledSample sample = estimation.of.sample();
        UStatistic statistic = estimation.of.labels().kernels();
        if (statistic == null
                || sample.scale().type() != LabelScale.Type.BINARY
                || !SPREADS.contains(statistic.parts())
                || Room.uncommon(sample) < Room.FEW_SURPRISES) {
            return null;
        }
        TurningPoint point = of(sample, estimation.regressors != null, estimation.options.scope());
        if (!(point.gap < NEAR * point.errors.standardError())) {
            return null;
        }
        int size = sample.units().poolSize();
        double ofAPair = statistic.parts().get(0).bounds().upper()
                * (estimation.options.scope() == Scope.POOL ? size / (size - 1.0) : 1);
        return alpha -> {
            Bounds gaps = point.gaps(alpha);
            Bounds pairs = new Bounds(ofAPair * differing(gaps.upper()), ofAPair * differing(gaps.lower()));
            return statistic.over(List.of(pairs), size).including(estimation.value());
        };
    }

    private static TurningPoint of(LabelledSample sample, boolean calibrated, Scope scope) {
        Linearisation share = UStatistics.of(UStatistic.of(new MeanKernel(Bounds.SHARE)))
                .linearise(sample.units())
                .get(0);
        Linearisation.Fit fit =
                calibrated ? Calibration.onHats(sample, share.influence()).fit(share) : share.classical();
        return new TurningPoint(
                Math.abs(share.shifted(fit.shift()) - 0.5),
                sample.design()
                        .errors(sample.effects(share, fit.residuals()), share.influence(), scope)
                        .moments());
    }

    private static double differing(double gap) {
        return Math.max(0, 0.5 - 2 * gap * gap);
    }

    private Bounds gaps(double alpha) {
        double reach = errors.studentQuantile(alpha) * errors.standardError();
        double unit = reach / SamplingMoments.normalQuantile(alpha);
        DoublePredicate kept = truth -> {
            double miss = Math.abs(gap - truth);
            double above = tail(miss / unit) + tail((2 * truth + miss) / unit);
            double below = miss < truth ? tail(miss / unit) - tail((2 * truth - miss) / unit) : 0;
            return above + below > alpha;
        };
        return new Bounds(
                kept.test(0) ? 0 : Bisection.narrow(0, gap, HALVINGS, kept).upper(),
                Bisection.narrow(gap + reach, gap, HALVINGS, kept).upper());
    }

    private static double tail(double z) {
        return SamplingMoments.twoTails(z) / 2;
    }
}
