package dev.querent.stats.sample;

import dev.querent.stats.data.Column;
import dev.querent.stats.data.Covariate;
import dev.querent.stats.data.Covariates;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.data.Outcomes;
import dev.querent.stats.estimand.Linearisation;
import dev.querent.stats.statistic.Coding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Chooses the functions of a pool's columns that the calibrated estimator of one number regresses on. */
final class CalibrationBasis {
    private static final int PREDICTION_KNOTS = 6;
    private static final int UNCERTAINTY_KNOTS = 6;
    private static final int COLUMN_KNOTS = 5;
    private static final int PROJECTION_KNOTS = 4;
    /** Past this many classes, their indicators would cost more labels than they save. */
    private static final int MOST_CLASSES = 12;

    private final LabelScale scale;
    private final Covariates covariates;
    private final Column weights;
    private final List<LinearSplineBasis> ofColumns = new ArrayList<>();

    CalibrationBasis(LabelScale scale, PoolColumns pool) {
        this.scale = scale;
        covariates = pool.covariates();
        weights = pool.population().weights();
        if (pool.uncertainty().present()) {
            ofColumns.add(LinearSplineBasis.atQuantiles(pool.uncertainty().values(), UNCERTAINTY_KNOTS));
        }
        for (Covariate covariate : covariates.list()) {
            double[] values = covariate.values().values();
            switch (covariate.kind()) {
                case NUMBER -> ofColumns.add(LinearSplineBasis.atQuantiles(values, COLUMN_KNOTS));
                case CLASS -> ofColumns.addAll(ofClasses(values, covariate.codes(Coding.classes(scale))));
                case GROUP_PAIR, FACTOR -> {}
            }
        }
        if (pool.unpredicted().present()) {
            ofColumns.add(LinearSplineBasis.ofClasses(pool.unpredicted().values(), 2));
        }
        int strata = 1 + (int) Arrays.stream(pool.strata().values()).max().orElse(0);
        if (strata > 1 && strata <= MOST_CLASSES) {
            ofColumns.add(LinearSplineBasis.ofClasses(pool.strata().values(), strata));
        }
        if (pool.knownRows().length > 0 && !pool.sampled()) {
            // Known labels were not drawn at random, so they can differ from the rest in any way.
            double[] known = new double[pool.size()];
            Arrays.stream(pool.knownRows()).forEach(row -> known[row] = 1);
            ofColumns.add(LinearSplineBasis.ofClasses(known, 2));
        }
    }

    /** {@code predicted} is the statistic of these predictions over the pool. */
    List<LinearSplineBasis> of(Outcomes predictions, Linearisation predicted) {
        List<LinearSplineBasis> splines = new ArrayList<>(ofPredictions(predictions));
        splines.addAll(ofColumns);
        if (covariates.count() > 0 || scale.type() == LabelScale.Type.CATEGORY) {
            double[] influence = predicted.defined() ? predicted.influence() : new double[predictions.values().length];
            splines.add(LinearSplineBasis.atQuantiles(influence, PROJECTION_KNOTS));
        }
        return weights.present()
                ? splines.stream().map(variable -> variable.weighted(weights)).toList()
                : splines;
    }

    private List<LinearSplineBasis> ofPredictions(Outcomes predictions) {
        double[] values = predictions.values();
        if (scale.type() == LabelScale.Type.CATEGORY) {
            return predictions.probabilities().length == 0 || Coding.classes(scale) > MOST_CLASSES
                    ? ofClasses(values, Coding.classes(scale))
                    : Arrays.stream(predictions.probabilities())
                            .map(probabilities -> LinearSplineBasis.atQuantiles(probabilities, 2))
                            .toList();
        }
        return covariates.count() > 0 && covariates.list().get(0).kind() == Covariate.Kind.GROUP_PAIR
                ? LinearSplineBasis.withinGroups(values, covariates.column(0))
                : List.of(LinearSplineBasis.atQuantiles(values, PREDICTION_KNOTS));
    }

    private static List<LinearSplineBasis> ofClasses(double[] values, int classes) {
        return classes > MOST_CLASSES ? List.of() : List.of(LinearSplineBasis.ofClasses(values, classes));
    }
}
