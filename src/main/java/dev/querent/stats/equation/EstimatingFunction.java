package dev.querent.stats.equation;

import dev.querent.stats.data.Units;
import dev.querent.stats.data.Warning;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A model's ψ, the slope of a concave objective. θ is in working units, in which the columns are standardised. */
public interface EstimatingFunction {
    /** The names of the values that are reported, one for each of θ's coordinates. */
    List<String> names();

    /** The value with this index is the product of this vector with θ. */
    double[] contrast(int value);

    /** The number of items that ψ reads. */
    int degree();

    /** Predictions that have a deviation stand for their expected ψ. */
    Equation on(Units units);

    /** The part of the model that these labelled units can fit, where the rest can be set aside. */
    default EstimatingFunction fittedBy(Units units, boolean penalised) {
        return this;
    }

    /** Why a value was set aside; else null. */
    default @Nullable Warning setAside(int value) {
        return null;
    }

    /** Whether a ridge penalty applies to a coordinate. */
    default boolean penalised(int coordinate) {
        return true;
    }

    /** The mean of ψ over some weighted units. */
    interface Equation {
        double[] score(double[] theta);

        /** J, the negative of the score's Jacobian. */
        double[][] information(double[] theta);

        /** Each unit's influence on direction·score. */
        double[] influence(double[] theta, double[] direction);

        /** Each unit's leverage, beyond its share of the weight. */
        double[] leverages(Newton.Root root);

        /** Each unit's part of direction·J·direction, for each unit of its weight; null if all have about the same. */
        default double @Nullable [] exposure(double[] theta, double[] direction) {
            return null;
        }

        /** Each unit's leverage if it had an unlikely outcome, for each unit of its weight; null if that is not known. */
        default double @Nullable [] pull(Newton.Root root) {
            return null;
        }

        /** How closely the score can be trusted, relative to θ. */
        default double tolerance() {
            return 1e-7;
        }

        default double[] start(int size) {
            return new double[size];
        }

        /** Why these units have no root, where that can be seen without solving; else null. */
        default @Nullable Warning obstacle(boolean penalised) {
            return null;
        }

        /** Whether θ shows that the objective has no maximum. */
        default boolean diverges(double[] theta) {
            return false;
        }
    }
}
