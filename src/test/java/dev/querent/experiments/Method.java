package dev.querent.experiments;

import dev.querent.stats.Designs;
import dev.querent.stats.Experiment;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.EstimateOptions.IntervalKind;
import dev.querent.stats.spec.Policy;
import dev.querent.stats.spec.StatisticSpec;
import java.util.function.UnaryOperator;

/** A way to sample and estimate, as a change to a data set's default study. */
record Method(String name, UnaryOperator<Designs> change, Estimator estimator, IntervalKind interval) {
    static final Method UNIFORM = paper("uniform", Policy.Type.UNIFORM, Estimator.AIPW);
    static final Method ACTIVE = paper("active", Policy.Type.LEARNED, Estimator.AIPW);
    static final Method DEFAULT =
            new Method("default", design -> design, Estimator.CALIBRATED_AIPW, IntervalKind.ADJUSTED);
    static final Method LINEAR = DEFAULT.with("default, linear", Designs::linear);

    static Method paper(String name, Policy.Type policy, Estimator estimator) {
        return new Method(name, design -> design.policy(policy), estimator, IntervalKind.WALD);
    }

    Method with(String otherName, UnaryOperator<Designs> more) {
        return new Method(otherName, design -> more.apply(change.apply(design)), estimator, interval);
    }

    Experiment on(Dataset data, StatisticSpec statistic, double level) {
        EstimateOptions options = EstimateOptions.of(estimator, level, EstimateOptions.Scope.POOL, interval);
        return new Experiment(
                change.apply(data.design(statistic)).build(), data.pool(), data.history(), "label", options);
    }
}
