package dev.querent.stats.equation;

import dev.querent.stats.data.Bounds;

/** A generalized linear model's mean μ(η), with its canonical link (Nelder and Wedderburn 1972). */
public enum Family {
    LINEAR(Bounds.NONE),
    LOGISTIC(Bounds.SHARE),
    POISSON(Bounds.NON_NEGATIVE);

    private final double lowest;
    private final double highest;

    Family(Bounds outcomes) {
        lowest = outcomes.lower();
        highest = outcomes.upper();
    }

    /** Where its outcomes lie. */
    public Bounds outcomes() {
        return new Bounds(lowest, highest);
    }

    double mean(double index) {
        return switch (this) {
            case LINEAR -> index;
            case LOGISTIC -> 1 / (1 + Math.exp(-index));
            case POISSON -> Math.exp(index);
        };
    }

    /** μ′ on the way to an outcome that η makes unlikely. For log odds that is half-way to even, as μ′(η) itself is near 0. */
    double slopeToOutlier(double index) {
        return slope(this == LOGISTIC ? index / 2 : index);
    }

    /** μ′(η). */
    double slope(double index) {
        return switch (this) {
            case LINEAR -> 1;
            case LOGISTIC -> mean(index) * mean(-index);
            case POISSON -> mean(index);
        };
    }
}
