package dev.querent.stats.estimator;

import static java.util.Objects.requireNonNull;

import dev.querent.stats.data.Column;
import dev.querent.stats.estimand.Linearisation;
import dev.querent.stats.estimand.Linearisation.Correction;
import dev.querent.stats.estimand.Woodruff;

/** A quantile's fit, moved to the distribution function at another label. What it expects of each item stays. */
final class Cut extends Fit {
    private final Fit whole;

    private Cut(Fit whole, SampleValue value, Correction correction) {
        super(value, whole.scope(), correction);
        this.whole = whole;
    }

    static Fit of(Fit whole, Woodruff quantile, int place) {
        Correction found = requireNonNull(whole.correction());
        Linearisation there = quantile.at(place);
        double[] residuals =
                Column.plus(found.residuals(), 1, Column.plus(there.influence(), -1, quantile.influence()));
        return new Cut(
                whole,
                new SampleValue(whole.of().sample(), 0, there, whole.of().probed()),
                new Correction(found.shift(), residuals, 0));
    }

    @Override
    public double[] expected() {
        return whole.expected();
    }
}
