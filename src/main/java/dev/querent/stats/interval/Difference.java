package dev.querent.stats.interval;

import dev.querent.stats.data.Bounds;

/**
 * One value less another, each with its own intervals.
 *
 * @param correlation that of their errors
 */
public record Difference(Term first, Term second, double correlation, double centre) {
    public record Term(double centre, ConfidenceCurve intervals) {}

    /**
     * The method of variance estimates recovery (Zou and Donner 2008): each value's distance to the end that matters is
     * added as a standard deviation would be. So the difference keeps what the two intervals know of skew, ties and rare
     * events. For two normal intervals it is the normal interval of the difference.
     */
    public Bounds recovered(double alpha) {
        Bounds one = first.intervals.at(alpha);
        Bounds other = second.intervals.at(alpha);
        return new Bounds(
                centre - joined(first.centre - one.lower(), other.upper() - second.centre),
                centre + joined(one.upper() - first.centre, second.centre - other.lower()));
    }

    /** The differences that the two intervals allow, each at half of the risk. */
    Bounds allowed(double alpha) {
        return first.intervals.at(alpha / 2).minus(second.intervals.at(alpha / 2));
    }

    private double joined(double one, double other) {
        return Double.isInfinite(one + other)
                ? one + other
                : Math.sqrt((one - other) * (one - other) + 2 * (1 - correlation) * one * other);
    }
}
