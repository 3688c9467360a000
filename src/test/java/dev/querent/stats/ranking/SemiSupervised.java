package dev.querent.stats.ranking;

import dev.querent.stats.Designs;
import dev.querent.stats.Estimate;
import dev.querent.stats.Simulator;
import dev.querent.stats.data.Frame;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.EstimateOptions.Scope;
import dev.querent.stats.spec.Policy;
import dev.querent.stats.spec.StatisticSpec;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The paper's semi-supervised baseline for ranking, as we read it: a uniform sample, each of whose true labels is paired with
 * every item's prediction. b is that of the predictions, plus twice the mean change that a true label makes to its pairs.
 * It has no interval.
 */
public final class SemiSupervised {
    private final StatisticSpec spec;
    private final Simulator sampler;
    private final Terms terms;
    private final Pairs pool;
    private final double[] predictions;
    private final double[] predicted;

    public SemiSupervised(StatisticSpec spec, Frame frame) {
        this.spec = spec;
        sampler = new Simulator(
                Designs.of(spec).policy(Policy.Type.UNIFORM).build(), frame, null, frame.numbers("label"));
        terms = new Terms(spec, frame);
        pool = Pairs.unweighted(terms.read(frame));
        predictions = frame.numbers("prediction");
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
        double[] theta = new Solver(new LogisticLoss(), 0)
                .solve(pool, target, new double[target.length])
                .theta();
        List<Estimate.Coefficient> coefficients = IntStream.range(0, theta.length)
                .mapToObj(k -> new Estimate.Coefficient(
                        terms.names().get(k), theta[k] / terms.list.get(k).deviation(), null, null))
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
                coefficients,
                null,
                List.of());
    }
}
