package dev.querent.stats.statistic;

import java.util.Arrays;

/** A number with its derivatives by a statistic's parts, so that a formula yields its own gradient. */
public record Term(double value, double[] gradient) {
    static Term[] variables(double[] values) {
        Term[] terms = new Term[values.length];
        for (int c = 0; c < values.length; c++) {
            terms[c] = new Term(values[c], new double[values.length]);
            terms[c].gradient[c] = 1;
        }
        return terms;
    }

    public boolean defined() {
        return Double.isFinite(value) && Arrays.stream(gradient).allMatch(Double::isFinite);
    }

    Term undefined() {
        return times(Double.NaN);
    }

    Term plus(double constant) {
        return new Term(value + constant, gradient);
    }

    Term plus(Term other) {
        return combine(value + other.value, 1, other, 1);
    }

    Term minus(Term other) {
        return combine(value - other.value, 1, other, -1);
    }

    Term times(double factor) {
        return combine(value * factor, factor, this, 0);
    }

    Term times(Term other) {
        return combine(value * other.value, other.value, other, value);
    }

    /** Undefined unless the divisor is positive: every divisor here is a share, a spread or a total. */
    Term over(Term divisor) {
        double ratio = value / divisor.value;
        return divisor.value > 0 ? combine(ratio, 1 / divisor.value, divisor, -ratio / divisor.value) : undefined();
    }

    /** At 0 the root has no derivative; a slope of 0 there says that the sample shows no spread. */
    Term sqrt() {
        double root = Math.sqrt(Math.max(0, value));
        return combine(root, root > 0 ? 0.5 / root : 0, this, 0);
    }

    private Term combine(double result, double slope, Term other, double otherSlope) {
        double[] slopes = new double[gradient.length];
        Arrays.setAll(slopes, c -> slope * gradient[c] + otherSlope * other.gradient[c]);
        return new Term(result, slopes);
    }
}
