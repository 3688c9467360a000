package dev.querent.stats.data;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.Serializable;

/** A closed range of numbers, whose ends may be infinite. */
public record Bounds(double lower, double upper) implements Serializable {
    public static final Bounds NONE = new Bounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    public static final Bounds NON_NEGATIVE = new Bounds(0, Double.POSITIVE_INFINITY);
    public static final Bounds SHARE = new Bounds(0, 1);
    public static final Bounds SIGNED = new Bounds(-1, 1);

    /** Where the coded labels of a scale lie. */
    public static Bounds of(LabelScale scale) {
        return switch (scale.type()) {
            case NUMBER ->
                new Bounds(requireNonNullElse(scale.min(), NONE.lower), requireNonNullElse(scale.max(), NONE.upper));
            case BINARY -> SHARE;
            case ORDINAL, CATEGORY ->
                new Bounds(0, requireNonNull(scale.values()).size() - 1);
        };
    }

    public static Bounds around(double centre, double reach) {
        return new Bounds(centre - reach, centre + reach);
    }

    public double width() {
        return upper - lower;
    }

    public boolean finite() {
        return Double.isFinite(width());
    }

    public boolean contains(double value) {
        return lower <= value && value <= upper;
    }

    public double clip(double value) {
        return Math.max(lower, Math.min(upper, value));
    }

    public Bounds clip(Bounds other) {
        return new Bounds(clip(other.lower), clip(other.upper));
    }

    /** Where a number of this range less one of another can lie. */
    public Bounds minus(Bounds other) {
        return new Bounds(lower - other.upper, upper - other.lower);
    }

    public Bounds including(double value) {
        return new Bounds(Math.min(lower, value), Math.max(upper, value));
    }
}
