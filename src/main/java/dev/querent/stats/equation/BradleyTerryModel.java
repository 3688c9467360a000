package dev.querent.stats.equation;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.Column;
import dev.querent.stats.data.Covariates;
import dev.querent.stats.data.Units;
import dev.querent.stats.data.Warning;
import dev.querent.stats.equation.LinearEquation.Case;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The first contestant's expected share of the win is logistic(θ_first − θ_second + controls·β) (Bradley and Terry 1952).
 * The first two covariates name the contestants. Strengths have a mean of 0, so that no contestant is the reference.
 *
 * @param labels their range, whose upper end is a win of the first
 */
public record BradleyTerryModel(List<String> contestants, ModelMatrix controls, Bounds labels)
        implements EstimatingFunction {
    @Override
    public List<String> names() {
        return Stream.concat(contestants.stream(), controls.names().stream()).toList();
    }

    @Override
    public double[] contrast(int value) {
        int count = contestants.size();
        double[] contrast = new double[count + controls.terms.size()];
        Arrays.fill(contrast, 0, value < count ? count : 0, -1.0 / count);
        contrast[value] += value < count ? 1 : controls.terms.get(value - count).perUnit();
        return contrast;
    }

    @Override
    public int degree() {
        return 1;
    }

    @Override
    public @Nullable Warning obstacle(Covariates pool, int size) {
        return MatchGraph.of(contestants, pool, size, match -> 0.5).obstacle(true);
    }

    @Override
    public Equation on(Units units) {
        int count = contestants.size();
        Column first = units.column();
        Column second = units.otherColumn();
        IntToDoubleFunction counts = match -> MatchGraph.isMatch(units.covariates(), match) ? 1 : 0;
        List<SparseRows.Slot> slots = new ArrayList<>(controls.uncentredSlots(units.covariates(), count));
        slots.add(new SparseRows.Slot(match -> (int) Math.max(0, first.get(match)), match -> 1));
        slots.add(new SparseRows.Slot(match -> (int) Math.max(0, second.get(match)), match -> -1));
        double[] shares = Arrays.stream(units.labels().values())
                .map(label -> ((units.labels().deviation() > 0 ? labels.clip(label) : label) - labels.lower())
                        / labels.width())
                .toArray();
        Case matches = new Case(new SparseRows(units.size(), count + controls.terms.size(), slots), shares, counts);
        // Only differences of strengths matter, so a penalty on their sum fixes that at 0 and changes nothing else.
        double pull = 1.0 / count / count;
        return new LinearEquation(Family.LOGISTIC, units.weights(), List.of(matches)) {
            @Override
            public double[] score(double[] theta) {
                double[] score = super.score(theta);
                double sum = Arrays.stream(theta, 0, count).sum();
                IntStream.range(0, count).forEach(k -> score[k] -= pull * sum);
                return score;
            }

            @Override
            public double[][] information(double[] theta) {
                double[][] information = super.information(theta);
                IntStream.range(0, count * count).forEach(cell -> information[cell / count][cell % count] += pull);
                return information;
            }

            @Override
            public @Nullable Warning obstacle(boolean penalised) {
                return penalised
                        ? null
                        : MatchGraph.of(contestants, units.covariates(), units.size(), match -> shares[match])
                                .obstacle(units.size() == units.poolSize());
            }
        };
    }
}
