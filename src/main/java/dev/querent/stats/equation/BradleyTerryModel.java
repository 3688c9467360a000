package dev.querent.stats.equation;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.Column;
import dev.querent.stats.data.Units;
import dev.querent.stats.data.Warning;
import dev.querent.stats.equation.LinearEquation.Case;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The first contestant's expected share of the win is logistic(θ_first − θ_second + controls·β) (Bradley and Terry 1952).
 * The first two covariates name the contestants. Strengths have a mean of 0, so that no contestant is the reference.
 *
 * @param labels their range, whose upper end is a win of the first
 * @param outsiders the contestants that have no finite strength, and so no part in that mean; see {@link MatchGraph}
 * @param penalised whether a penalty keeps their strengths finite; without one, their matches are left out
 */
public record BradleyTerryModel(
        List<String> contestants,
        ModelMatrix controls,
        Bounds labels,
        Map<Integer, Warning> outsiders,
        boolean penalised)
        implements EstimatingFunction {
    private static final Warning NO_RANKING = new Warning(
            "separable",
            "No two contestants have yet both taken points from each other, so no finite strengths fit. Collect more labels.");

    public BradleyTerryModel(List<String> contestants, ModelMatrix controls, Bounds labels) {
        this(contestants, controls, labels, Map.of(), false);
    }

    @Override
    public List<String> names() {
        return Stream.concat(contestants.stream(), controls.names().stream()).toList();
    }

    @Override
    public double[] contrast(int value) {
        int count = contestants.size();
        double[] contrast = new double[count + controls.terms.size()];
        for (int k = 0; value < count && k < count; k++) {
            contrast[k] = outsiders.containsKey(k) ? 0 : -1.0 / (count - outsiders.size());
        }
        contrast[value] += value < count ? 1 : controls.terms.get(value - count).perUnit();
        return contrast;
    }

    @Override
    public int degree() {
        return 1;
    }

    /** A penalised fit to predictions or to a whole pool needs nobody set aside: it is what is asked for. */
    @Override
    public EstimatingFunction fittedBy(Units units, boolean withPenalty) {
        if (withPenalty && (units.labels().deviation() > 0 || units.size() == units.poolSize())) {
            return this;
        }
        double[] shares = shares(units);
        Map<Integer, Warning> apart = MatchGraph.of(
                        contestants, units.covariates(), units.size(), match -> shares[match])
                .outsiders();
        // One contestant by itself is no ranking.
        IntStream.range(0, apart.size() == contestants.size() - 1 ? contestants.size() : 0)
                .forEach(k -> apart.put(k, NO_RANKING));
        return apart.isEmpty() ? this : new BradleyTerryModel(contestants, controls, labels, apart, withPenalty);
    }

    @Override
    public @Nullable Warning setAside(int value) {
        return outsiders.get(value);
    }

    @Override
    public Equation on(Units units) {
        int count = contestants.size();
        IntUnaryOperator first = match -> (int) Math.max(0, units.column().get(match));
        IntUnaryOperator second = match -> (int) Math.max(0, units.otherColumn().get(match));
        boolean[] fitted = new boolean[count];
        IntStream.range(0, count).forEach(k -> fitted[k] = penalised || !outsiders.containsKey(k));
        IntToDoubleFunction counts = match -> MatchGraph.isMatch(units.covariates(), match)
                        && fitted[first.applyAsInt(match)]
                        && fitted[second.applyAsInt(match)]
                ? 1
                : 0;
        List<SparseRows.Slot> slots = new ArrayList<>(controls.uncentredSlots(units.covariates(), count));
        slots.add(new SparseRows.Slot(first, match -> 1));
        slots.add(new SparseRows.Slot(second, match -> -1));
        Case matches =
                new Case(new SparseRows(units.size(), count + controls.terms.size(), slots), shares(units), counts);
        // Only differences of strengths matter, so a penalty on their sum fixes that at 0 and changes nothing else.
        double[][] pull = new double[count][count];
        IntStream.range(0, count)
                .forEach(a ->
                        Arrays.setAll(pull[a], b -> (fitted[a] && fitted[b]) || a == b ? 1.0 / count / count : 0));
        return new LinearEquation(Family.LOGISTIC, units.weights(), List.of(matches)) {
            @Override
            public double[] score(double[] theta) {
                double[] score = super.score(theta);
                IntStream.range(0, count).forEach(k -> score[k] -= Column.dot(pull[k], theta));
                return score;
            }

            @Override
            public double[][] information(double[] theta) {
                double[][] information = super.information(theta);
                IntStream.range(0, count * count)
                        .forEach(cell -> information[cell / count][cell % count] += pull[cell / count][cell % count]);
                return information;
            }
        };
    }

    private double[] shares(Units units) {
        return Arrays.stream(units.labels().values())
                .map(label -> ((units.labels().deviation() > 0 ? labels.clip(label) : label) - labels.lower())
                        / labels.width())
                .toArray();
    }
}
