package dev.querent.stats.estimator;

import dev.querent.stats.spec.EstimateOptions.Scope;
import org.jspecify.annotations.Nullable;

/** The labels alone, each weighted by the inverse of its probability, over the sum of those weights (Hájek 1971). */
final class Hajek extends Fit {
    private final @Nullable SecondOrder secondOrder;

    Hajek(SampleValue value, Scope scope) {
        super(value, scope, value.hasValue() ? value.expansion().classical() : null);
        secondOrder = SecondOrder.of(value);
    }

    @Override
    public double[] expected() {
        return new double[of().sample().domain().standIns().counts().length];
    }

    @Override
    public @Nullable SecondOrder secondOrder() {
        return secondOrder;
    }
}
