package dev.querent.stats.equation;

import dev.querent.stats.Designs;
import dev.querent.stats.Simulator;
import dev.querent.stats.data.Column;
import dev.querent.stats.data.Covariates;
import dev.querent.stats.data.Frame;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.data.Outcomes;
import dev.querent.stats.data.Units;
import dev.querent.stats.report.Estimate;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.EstimateOptions.Scope;
import dev.querent.stats.spec.Policy;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.statistic.Catalog;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The paper's semi-supervised baseline for ranking, as we read it: a uniform sample, each of whose true labels is paired with
 * every item's prediction. b is that of the predictions, plus twice the mean change that a true label makes to its pairs.
 * It has no interval.
 */
public final class SemiSupervised {
    private final StatisticSpec spec;
    private final Simulator sampler;
    private final RankingModel model;
    private final Pairs pool;
    private final double[] predictions;
    private final double[] predicted;

    public SemiSupervised(StatisticSpec spec, Frame frame) {
        this.spec = spec;
        sampler = new Simulator(
                Designs.of(spec).policy(Policy.Type.UNIFORM).build(), frame, null, frame.numbers("label"));
        predictions = frame.numbers("prediction");
        Covariates covariates = Catalog.covariates(spec, LabelScale.NUMBER, frame, frame);
        model = new RankingModel(new ModelMatrix(covariates, 0), new LogisticLoss(), false);
        pool = new Pairs(
                model.matrix().standardised(Units.pool(Outcomes.of(predictions), covariates)),
                DoubleStream.generate(() -> 1).limit(frame.size()).toArray());
        predicted = pool.mean(new LogisticLoss().contrasts(predictions));
    }

    public Estimate run(long seed, int budget) {
        Simulator.Trial trial = sampler.run(seed, budget);
        double[] target = predicted.clone();
        for (int position = 0; position < budget; position++) {
            int i = trial.draws().rows()[position];
            for (int j = 0; j < predictions.length; j++) {
                double change = Math.signum(trial.answers().labels()[position] - predictions[j])
                        - Math.signum(predictions[i] - predictions[j]);
                for (int k = 0; change != 0 && k < target.length; k++) {
                    target[k] += change * (pool.columns[k][i] - pool.columns[k][j]) / budget / (predictions.length - 1);
                }
            }
        }
        double[] theta = new Newton(
                        at -> Column.plus(target, -1, pool.mean(Pairs.link(model.loss(), pool.index(at)))),
                        at -> pool.curvature(model.loss(), pool.index(at)),
                        new double[target.length],
                        1e-4)
                .solve(new double[target.length])
                .theta();
        List<Estimate.Coefficient> coefficients = IntStream.range(0, theta.length)
                .mapToObj(k -> new Estimate.Coefficient(
                        model.names().get(k), Column.dot(model.contrast(k), theta), null, null, null, null))
                .toList();
        return new Estimate(
                spec.nameOrType(),
                Estimator.AIPW,
                Scope.POOL,
                null,
                null,
                null,
                budget,
                0,
                0,
                false,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                coefficients,
                null,
                null,
                null,
                null,
                List.of());
    }
}
