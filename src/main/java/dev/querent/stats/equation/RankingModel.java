package dev.querent.stats.equation;

import dev.querent.stats.data.Column;
import dev.querent.stats.data.Units;
import dev.querent.stats.data.Warning;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The linear score that minimises a mean {@link PairLoss} over all pairs of items: ψ = (κ(y₁, y₂) − A′(θ·ΔX))·ΔX, with ΔX = X₁ − X₂.
 * No step forms the pairs.
 */
public record RankingModel(ModelMatrix matrix, PairLoss loss, boolean binary) implements EstimatingFunction {
    /** With columns of unit variance, a logistic score this widely spread leaves next to no pair in doubt. */
    private static final double RUNAWAY = 300;

    @Override
    public List<String> names() {
        return matrix.names();
    }

    @Override
    public double[] contrast(int value) {
        double[] contrast = new double[matrix.terms.size()];
        contrast[value] = matrix.terms.get(value).perUnit();
        return contrast;
    }

    @Override
    public int degree() {
        return 2;
    }

    @Override
    public Equation on(Units units) {
        double[] labels = units.labels().values();
        double[] weights = IntStream.range(0, units.size())
                .mapToDouble(units.weights()::get)
                .toArray();
        Pairs pairs = new Pairs(matrix.standardised(units), weights);
        double deviation = units.labels().deviation();
        UnaryOperator<double[]> contrasts = deviation > 0 && labels.length > 0
                ? loss.expectedContrasts(labels, deviation, binary)
                : loss.contrasts(labels);
        return new Equation() {
            private final double[] observed = pairs.mean(contrasts);

            @Override
            public double[] score(double[] theta) {
                return Column.plus(observed, -1, pairs.mean(Pairs.link(loss, pairs.index(theta))));
            }

            @Override
            public double[][] information(double[] theta) {
                return pairs.curvature(loss, pairs.index(theta));
            }

            @Override
            public double[] influence(double[] theta, double[] direction) {
                UnaryOperator<double[]> link = Pairs.link(loss, pairs.index(theta));
                return pairs.influence(
                        values -> Column.plus(contrasts.apply(values), -1, link.apply(values)), direction);
            }

            @Override
            public double[] leverages(Newton.Root root) {
                return pairs.leverages();
            }

            @Override
            public double tolerance() {
                return 1e-4;
            }

            @Override
            public @Nullable Warning obstacle(boolean penalised) {
                return Arrays.stream(labels).allMatch(label -> label == labels[0])
                        ? new Warning("undefined", "All labels so far are equal, so they put the items in no order.")
                        : null;
            }

            @Override
            public boolean diverges(double[] theta) {
                double[] index = pairs.index(theta);
                int[] order = new Column(index).sortOrder().order();
                return loss.saturates()
                        && (units.weights().meanSquare(units.weights().centred(index)) > RUNAWAY * RUNAWAY
                                || IntStream.range(1, order.length)
                                        .allMatch(k -> labels[order[k]] > labels[order[k - 1]]));
            }
        };
    }
}
