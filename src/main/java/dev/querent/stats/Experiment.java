package dev.querent.stats;

import dev.querent.stats.data.Frame;
import dev.querent.stats.data.InvalidDesignException;
import dev.querent.stats.data.Vectors;
import dev.querent.stats.data.Warning;
import dev.querent.stats.estimator.Target;
import dev.querent.stats.policy.Influence;
import dev.querent.stats.ranking.RankingFit;
import dev.querent.stats.ranking.RankingPool;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StudyDesign;
import dev.querent.stats.statistic.Coding;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One way to sample and estimate, tried on a pool whose labels are all known. It is about the design's first statistic, which
 * has one value, or for a ranking one for each coefficient. Threads may share it.
 */
public final class Experiment {
    /**
     * What labelling the whole pool gives.
     *
     * @param names a ranking's coefficients, or none
     * @param unitVariance S², the variance of one uniformly drawn label's influence, summed over the values
     */
    public record Truth(List<String> names, double[] values, double unitVariance, int poolSize) {}

    private final StatisticSpec spec;

    private final Simulator simulator;
    private final Function<Simulator.Trial, Estimate> estimator;
    private final Truth truth;
    private final boolean usesLastRefit;

    /** @throws InvalidDesignException if the statistic is undefined on the pool, or the options cannot work */
    public Experiment(
            StudyDesign design, Frame pool, @Nullable Frame history, String labelColumn, EstimateOptions options) {

        spec = design.statistics().get(0);
        double[] labels = Coding.labels(pool, labelColumn, design.label());
        simulator = new Simulator(design, pool, history, labels);
        boolean predicted = design.predictionColumn() != null
                || !design.classProbabilityColumns().isEmpty();
        usesLastRefit = options.estimator() == Estimator.CALIBRATED_AIPW
                || (options.estimator() != Estimator.CLASSICAL && !predicted);
        if (Rankings.isRanking(spec)) {
            RankingPool ranking = new RankingPool(design, spec, pool);
            truth = truth(ranking.census(labels));
            estimator = trial -> Rankings.estimate(
                    trial.design(),
                    spec,
                    ranking.fit(trial.draws(), trial.answers(), refit(trial), Set.of(options.estimator()))
                            .toSummary(),
                    options);
        } else {
            Target target = Target.of(design, spec, pool);
            double value = target.valueOf(labels);
            if (!Double.isFinite(value)) {
                throw new InvalidDesignException(
                        "labelColumn",
                        "The statistic is undefined on these labels, so there is no truth to compare with.");
            }
            double unitVariance = Influence.unitVariance(design, spec, pool, labels);
            truth = new Truth(
                    List.of(), new double[] {value}, Double.isFinite(unitVariance) ? unitVariance : 0, pool.size());
            estimator = trial -> Estimates.estimate(
                    trial.design(),
                    spec,
                    target.summarize(trial.draws(), refit(trial)),
                    trial.draws(),
                    trial.answers(),
                    options);
        }
    }

    public Truth truth() {
        return truth;
    }

    /** The last estimate of a live study with this seed and budget. */
    public Estimate run(long seed, int budget) {
        return estimator.apply(simulator.run(seed, budget, usesLastRefit));
    }

    private Vectors refit(Simulator.Trial trial) {
        return usesLastRefit ? trial.refit() : Vectors.NONE;
    }

    private static Truth truth(RankingFit census) {
        Warning failure = census.failure(Estimator.CLASSICAL);
        if (failure != null) {
            throw new InvalidDesignException(
                    "labelColumn", "The whole pool has no fit to compare with. " + failure.message());
        }
        double[] values = census.coefficients(Estimator.CLASSICAL);
        double unitVariance = IntStream.range(0, values.length)
                .mapToDouble(j -> census.unitCovariance(j)[j])
                .sum();
        return new Truth(census.names(), values, unitVariance, census.poolSize());
    }
}
