package dev.querent.stats.text;

import dev.querent.stats.data.Column;
import java.util.Arrays;
import java.util.List;

/**
 * A ridge regression on texts, beside a free intercept and a free slope on what the other inputs predict. With K the mean
 * of the texts' kernels and P the projection that takes out those two, it solves (PKP + λI)·α = Py (Saunders, Gammerman and
 * Vovk 1998). Conjugate gradients (Hestenes and Stiefel 1952) never form K, so the cost is linear in the examples.
 */
final class TextRidge {
    /** A label's noise is taken to be twice what the text explains. The learner that reads the result rescales it. */
    private static final double PENALTY = 2;

    /** The residual's length, over that of the target, at which α is as good as exact for predicting. */
    private static final double TOLERANCE = 0.05;

    private static final int MOST_STEPS = 60;

    private final List<TextMatrix> columns;
    private final int parts;

    /** 1 for the examples that train, and 0 for the rest. */
    private final double[] trains;

    private final double[] base;

    /** What the texts add to the other inputs' prediction; its mean over the examples is 0. */
    record Fit(List<TextSpace.Direction> byColumn, double intercept) {}

    TextRidge(List<TextMatrix> columns, double[] trains, double[] base) {
        this.columns = columns;
        this.trains = trains;
        parts = columns.stream().mapToInt(TextMatrix::parts).sum();
        this.base = centred(base);
    }

    Fit fit(double[] target) {
        double[] alpha = new double[target.length];
        double[] residual = projected(target);
        double[] direction = residual;
        double squares = Column.dot(residual, residual);
        double enough = TOLERANCE * TOLERANCE * squares;
        double intercept = 0;
        for (int step = 0; step < MOST_STEPS && squares > enough; step++) {
            double[] moved = kernelTimes(direction);
            double[] image = Column.plus(projected(moved), PENALTY, direction);
            double length = squares / Column.dot(direction, image);
            alpha = Column.plus(alpha, length, direction);
            intercept -= length * mean(moved);
            residual = Column.plus(residual, -length, image);
            double before = squares;
            squares = Column.dot(residual, residual);
            direction = Column.plus(residual, squares / before, direction);
        }
        double[] shared = Column.times(1.0 / parts, alpha);
        return new Fit(columns.stream().map(column -> column.direction(shared)).toList(), intercept);
    }

    private double[] kernelTimes(double[] alpha) {
        double[] sum = new double[alpha.length];
        for (TextMatrix column : columns) {
            sum = Column.plus(sum, 1.0 / parts, column.kernelTimes(alpha));
        }
        return sum;
    }

    private double[] projected(double[] values) {
        double[] centred = centred(values);
        double spread = Column.dot(base, base);
        return spread > 0 ? Column.plus(centred, -Column.dot(base, centred) / spread, base) : centred;
    }

    private double[] centred(double[] values) {
        double mean = mean(values);
        double[] centred = new double[values.length];
        Arrays.setAll(centred, i -> trains[i] * (values[i] - mean));
        return centred;
    }

    private double mean(double[] values) {
        return Column.dot(trains, values) / Math.max(1, Column.dot(trains, trains));
    }
}
