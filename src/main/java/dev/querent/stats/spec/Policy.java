package dev.querent.stats.spec;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a study chooses what to label. Fields left out take their defaults.
 *
 * @param tau the weight of the active rule against uniform sampling
 * @param rounds cumulative shares of the budget; null leaves them to the policy
 * @param learner null means trees where there are features and the library loads, else linear
 */
public record Policy(
        Type type,
        double tau,
        boolean tuneTau,
        Sampling sampling,
        @Nullable String scoreColumn,
        List<String> featureColumns,
        @Nullable String uncertaintyColumn,
        @Nullable List<Double> rounds,
        Target target,
        @Nullable Learner learner) {

    public enum Type {
        UNIFORM,
        SCORE,
        LEARNED,
        ADAPTIVE
    }

    public enum Sampling {
        PRIORITY,
        BERNOULLI
    }

    public enum Target {
        PROJECTION,
        RESIDUAL
    }

    public enum Learner {
        LINEAR,
        TREES
    }

    public static Policy of(Type type, List<String> features) {
        return new Policy(type, 0.7, false, Sampling.PRIORITY, null, features, null, null, Target.PROJECTION, null);
    }

    public Policy withFeatures(List<String> columns) {
        return new Policy(
                type, tau, tuneTau, sampling, scoreColumn, columns, uncertaintyColumn, rounds, target, learner);
    }
}
