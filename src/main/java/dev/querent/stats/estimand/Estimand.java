package dev.querent.stats.estimand;

import dev.querent.stats.data.Covariates;
import dev.querent.stats.data.Outcomes;
import dev.querent.stats.data.Units;
import dev.querent.stats.data.Warning;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One or more values of a pool. */
public interface Estimand {
    /** The names of its values; none if it is one number. */
    List<String> names();

    /** The rows of the influence matrix, one for each value. A row may be computed each time that it is read. */
    List<Linearisation> linearise(Units units);

    /** How many of the values, from the first, are contestants that can be ranked. */
    default int contestants() {
        return 0;
    }

    /** Whether some of its values add up to a constant, as shares and strengths do, and their estimates must too. */
    default boolean constrained() {
        return false;
    }

    /** Whether its one number over a pool is the sum of those over its groups. */
    default boolean additive() {
        return false;
    }

    /** The number of parameters that are fitted to the labels, each of which takes some. */
    default int parameters() {
        return 0;
    }

    /** Whether a unit's influence depends on so few columns, and is so cheap, that a policy can tabulate it. */
    default boolean tabulable() {
        return true;
    }

    /** Why this pool has no value whatever its labels are, or null. */
    default @Nullable Warning obstacle(Covariates pool, int size) {
        return null;
    }

    /** The pool's part of AIPW, where that depends on the answer; null where it does not, or has no result. */
    default @Nullable Anchor anchor(Units pool, Units labelled, Outcomes predictions, boolean normalized) {
        return null;
    }

    /**
     * An estimating equation's mean over the pool's predictions, and its slope, at AIPW's root.
     *
     * @param factor what the sample's means are multiplied by
     */
    record Anchor(double[] root, double[] score, double[][] information, double factor) implements Serializable {}
}
