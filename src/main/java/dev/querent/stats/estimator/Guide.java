package dev.querent.stats.estimator;

import dev.querent.stats.data.Vectors;
import dev.querent.stats.kernel.Column;
import dev.querent.stats.kernel.Items;
import dev.querent.stats.kernel.Outcomes;
import dev.querent.stats.kernel.Projection;
import dev.querent.stats.statistic.Statistic;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a set of predictions says about a statistic: over the whole pool, and item by item. After {@link #select}, the
 * items are a sample's, while the pool's figures stay.
 *
 * @param parts each part's projection h₁^μ, and its mean over the pool U(ŷ)
 * @param covariance that of the parts' projections over the pool, row after row
 * @param hats the functions that the calibrated estimator regresses on
 */
record Guide(Outcomes predictions, List<Projection> parts, double[] covariance, List<Hats> hats) {
    static Guide of(Statistic statistic, Items pool, Function<double[], List<Hats>> hatsGivenProjection) {
        Linearisation linear = Linearisation.of(statistic, pool);
        List<Projection> parts = linear.parts();
        double[] covariance = new double[parts.size() * parts.size()];
        for (int c = 0; c < parts.size(); c++) {
            for (int d = 0; d <= c; d++) {
                covariance[c * parts.size() + d] = covariance(parts.get(c), parts.get(d));
                covariance[d * parts.size() + c] = covariance[c * parts.size() + d];
            }
        }
        double[] projection = linear.defined() ? linear.uncentred(parts) : new double[pool.size()];
        return new Guide(pool.y(), parts, covariance, hatsGivenProjection.apply(projection));
    }

    /** Each part's U(ŷ). */
    double[] poolMeans() {
        return parts.stream().mapToDouble(Projection::mean).toArray();
    }

    /** The pool's variance of Σ slopeᶜ·h₁^μ over the parts. */
    double poolVariance(double[] slopes) {
        double variance = 0;
        for (int c = 0; c < slopes.length; c++) {
            for (int d = 0; d < slopes.length; d++) {
                variance += slopes[c] * slopes[d] * covariance[c * slopes.length + d];
            }
        }
        return variance;
    }

    Guide select(int[] rows) {
        return new Guide(
                predictions.select(rows),
                parts.stream()
                        .map(part -> new Projection(Column.gather(part.values(), rows), part.mean(), part.noise()))
                        .toList(),
                covariance,
                hats.stream().map(variable -> variable.select(rows)).toList());
    }

    void write(Map<String, double[]> out, String prefix) {
        predictions.write(out, prefix);
        out.put(prefix + "covariance", covariance);
        for (int c = 0; c < parts.size(); c++) {
            out.put(prefix + "part." + c, parts.get(c).values());
            out.put(
                    prefix + "pool." + c,
                    new double[] {parts.get(c).mean(), parts.get(c).noise()});
        }
        for (int j = 0; j < hats.size(); j++) {
            out.put(prefix + "variable." + j, hats.get(j).values());
            out.put(prefix + "knots." + j, hats.get(j).knots());
            out.put(prefix + "means." + j, hats.get(j).poolMeans());
        }
    }

    static @Nullable Guide read(Vectors in, String prefix) {
        Outcomes predictions = Outcomes.read(in, prefix);
        if (predictions == null) {
            return null;
        }
        List<Projection> parts = new ArrayList<>();
        for (int c = 0; in.has(prefix + "part." + c); c++) {
            double[] pool = in.get(prefix + "pool." + c);
            parts.add(new Projection(in.get(prefix + "part." + c), pool[0], pool[1]));
        }
        List<Hats> hats = new ArrayList<>();
        for (int j = 0; in.has(prefix + "knots." + j); j++) {
            hats.add(new Hats(
                    in.get(prefix + "variable." + j), in.get(prefix + "knots." + j), in.get(prefix + "means." + j)));
        }
        return new Guide(predictions, parts, in.get(prefix + "covariance"), hats);
    }

    private static double covariance(Projection first, Projection second) {
        double[] x = first.values();
        double[] y = second.values();
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += (x[i] - first.mean()) * (y[i] - second.mean());
        }
        return sum / x.length;
    }
}
