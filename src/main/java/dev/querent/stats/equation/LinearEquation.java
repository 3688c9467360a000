package dev.querent.stats.equation;

import dev.querent.stats.data.Weights;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** The mean of ψ = x·(y − μ(xθ)) over some weighted units, averaged over the labels that each might have. */
class LinearEquation implements EstimatingFunction.Equation {
    /** The units as they would be with one of those labels, which each has with its own probability. */
    record Case(SparseRows rows, double[] outcomes, IntToDoubleFunction probability) {}

    private final Family family;
    private final Weights weights;
    private final List<Case> cases;

    LinearEquation(Family family, Weights weights, List<Case> cases) {
        this.family = family;
        this.weights = weights;
        this.cases = cases;
    }

    @Override
    public double[] score(double[] theta) {
        double[] score = new double[theta.length];
        cases.forEach(each -> each.rows().addTransposed(weighted(residuals(each, theta)), score));
        return score;
    }

    @Override
    public double[][] information(double[] theta) {
        double[][] information = new double[theta.length][theta.length];
        cases.forEach(each -> each.rows().addCrossProducts(weighted(slopes(each, theta)), information));
        return information;
    }

    @Override
    public double[] influence(double[] theta, double[] direction) {
        double[] influence = new double[weights.size()];
        for (Case each : cases) {
            double[] residuals = residuals(each, theta);
            double[] along = each.rows().times(direction);
            Arrays.setAll(influence, i -> influence[i] + along[i] * residuals[i]);
        }
        return influence.length == 0 ? influence : weights.centred(influence);
    }

    @Override
    public double[] leverages(Newton.Root root) {
        double[] leverages = new double[weights.size()];
        for (Case each : cases) {
            double[] slopes = slopes(each, root.theta());
            double[] forms = each.rows().quadraticForms(root.inverse().toArray2());
            Arrays.setAll(leverages, i -> leverages[i] + slopes[i] * forms[i]);
        }
        Arrays.setAll(leverages, i -> leverages[i] - 1);
        return weighted(leverages);
    }

    @Override
    public double[] exposure(double[] theta, double[] direction) {
        double[] exposure = new double[weights.size()];
        for (Case each : cases) {
            double[] slopes = slopes(each, theta);
            double[] along = each.rows().times(direction);
            Arrays.setAll(exposure, i -> exposure[i] + slopes[i] * along[i] * along[i]);
        }
        return exposure;
    }

    @Override
    public double[] pull(Newton.Root root) {
        double[] pull = new double[weights.size()];
        for (Case each : cases) {
            double[] index = each.rows().times(root.theta());
            double[] forms = each.rows().quadraticForms(root.inverse().toArray2());
            Arrays.setAll(
                    pull,
                    i -> pull[i] + each.probability().applyAsDouble(i) * forms[i] * family.slopeToOutlier(index[i]));
        }
        return pull;
    }

    private double[] residuals(Case each, double[] theta) {
        double[] values = each.rows().times(theta);
        Arrays.setAll(values, i -> each.probability().applyAsDouble(i) * (each.outcomes()[i] - family.mean(values[i])));
        return values;
    }

    private double[] slopes(Case each, double[] theta) {
        double[] values = each.rows().times(theta);
        Arrays.setAll(values, i -> each.probability().applyAsDouble(i) * family.slope(values[i]));
        return values;
    }

    private double[] weighted(double[] values) {
        Arrays.setAll(values, i -> values[i] * weights.get(i) / weights.total());
        return values;
    }
}
