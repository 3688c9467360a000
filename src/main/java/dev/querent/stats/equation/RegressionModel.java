package dev.querent.stats.equation;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.data.Outcomes;
import dev.querent.stats.data.Units;
import dev.querent.stats.data.Warning;
import dev.querent.stats.equation.LinearEquation.Case;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A generalized linear model with an intercept. The label is its outcome; or else the first covariate is, and the label
 * is one more column.
 */
public record RegressionModel(Family family, ModelMatrix matrix, boolean labelIsColumn, LabelScale scale)
        implements EstimatingFunction {
    @Override
    public List<String> names() {
        List<String> names = new ArrayList<>(List.of("(intercept)"));
        names.addAll(matrix.names());
        names.addAll(labelIsColumn ? List.of("label") : List.of());
        return names;
    }

    @Override
    public double[] contrast(int value) {
        double[] contrast = new double[width()];
        contrast[value] = value == 0 || value > matrix.terms.size()
                ? 1
                : matrix.terms.get(value - 1).perUnit();
        for (int j = 0; value == 0 && j < matrix.terms.size(); j++) {
            contrast[j + 1] = -matrix.terms.get(j).centring();
        }
        return contrast;
    }

    @Override
    public int degree() {
        return 1;
    }

    @Override
    public boolean penalised(int coordinate) {
        return coordinate > 0;
    }

    @Override
    public Equation on(Units units) {
        SparseRows rows = new SparseRows(units.size(), width(), matrix.slots(units.covariates(), 1))
                .with(SparseRows.Slot.at(0, row -> 1));
        double[] labels = units.labels().values();
        double[] outcomes = labelIsColumn
                ? units.column().values()
                : units.labels().deviation() > 0
                        ? Arrays.stream(labels).map(family.outcomes()::clip).toArray()
                        : labels;
        List<Case> cases =
                labelIsColumn ? cases(rows, outcomes, units.labels()) : List.of(new Case(rows, outcomes, row -> 1));
        return new LinearEquation(family, units.weights(), cases) {
            @Override
            public double[] start(int size) {
                double[] start = new double[size];
                start[0] = family == Family.POISSON ? Math.log(units.weights().mean(outcomes)) : 0;
                return start;
            }

            @Override
            public @Nullable Warning obstacle(boolean penalised) {
                Bounds allowed = family.outcomes();
                if (!Arrays.stream(outcomes).allMatch(allowed::contains)) {
                    return Warning.of(
                            "undefined",
                            "This model needs outcomes %s, and a label is not. Correct it, or use linear_regression.",
                            allowed.finite() ? "from 0 to 1" : "of 0 or more");
                }
                return Arrays.stream(outcomes).allMatch(y -> y == allowed.lower())
                                || Arrays.stream(outcomes).allMatch(y -> y == allowed.upper())
                        ? new Warning(
                                "undefined",
                                "The outcome is the same for all labelled items, so the model has no finite fit.")
                        : null;
            }
        };
    }

    /** ψ is not linear in a column, so a prediction stands for two labels: 0 and 1, or one deviation to each side. */
    private List<Case> cases(SparseRows rows, double[] outcomes, Outcomes labels) {
        boolean binary = scale.type() == LabelScale.Type.BINARY;
        int[] sides = binary || labels.deviation() > 0 ? new int[] {0, 1} : new int[] {1};
        return Arrays.stream(sides)
                .mapToObj(side -> new Case(
                        rows.with(SparseRows.Slot.at(
                                width() - 1,
                                row -> binary ? side : labels.values()[row] + (2 * side - 1) * labels.deviation())),
                        outcomes,
                        row -> binary ? labels.probability(row, side, 2) : 1.0 / sides.length))
                .toList();
    }

    private int width() {
        return matrix.terms.size() + (labelIsColumn ? 2 : 1);
    }
}
