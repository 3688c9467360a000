package dev.querent.stats.policy;

import static java.util.Objects.requireNonNull;

import dev.querent.stats.data.Column;
import dev.querent.stats.data.Covariate;
import dev.querent.stats.data.Covariates;
import dev.querent.stats.data.IdHash;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.data.Outcomes;
import dev.querent.stats.data.Units;
import dev.querent.stats.data.Weights;
import dev.querent.stats.estimand.Estimand;
import dev.querent.stats.estimand.Linearisation;
import dev.querent.stats.estimand.UStatistic;
import dev.querent.stats.learner.Signal;
import dev.querent.stats.policy.PredictiveDistribution.Moments;
import dev.querent.stats.statistic.Coding;
import dev.querent.stats.statistic.Scoring;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An estimand's influence function z(y, a), tabulated by adding weightless probes to a small stand-in for the pool, whose
 * labels are drawn from their predictive distribution. Averaging that table over the labels that an item might have
 * gives its expected influence and the spread of that. So the statistic's shape need not be learned from labels, and
 * the pool is never sorted.
 */
final class InfluenceTable {
    /** So many items of the budget may be of any class, whatever the models say. */
    private static final double UNSEEN = 2;

    private static final int STAND_INS = 2048;
    private static final double PROBE_WEIGHT = 1e-9;
    private static final double GOLDEN_RATIO = 0.6180339887498949;
    /** More values than this are added up, with random signs, into this many sums, which keeps their joint length. */
    private static final int MOST_TABLES = 16;

    private final StudyData data;
    private final Estimand estimand;
    private final Scoring scoring;
    private final Covariates covariates;
    private final List<Signal> columns;
    private final ColumnGrid grid;
    private final @Nullable Signal cells;

    InfluenceTable(StudyData data, Estimand estimand, Scoring scoring, Covariates covariates, List<Signal> columns) {
        this.scoring = scoring;
        this.data = data;
        this.estimand = estimand;
        this.covariates = covariates;
        this.columns = columns;
        boolean classes = covariates.count() > 0 && covariates.list().get(0).kind() == Covariate.Kind.CLASS;
        grid = ColumnGrid.of(
                columns,
                classes ? covariates.list().get(0).codes(Coding.classes(data.design.label())) : 0,
                data.features().sampledRows());
        cells = grid.places(columns);
    }

    /** Those that have a value, and an influence whose square is finite. */
    static List<Linearisation> usable(List<Linearisation> values) {
        return values.stream()
                .filter(value ->
                        value.defined() && Arrays.stream(value.influence()).allMatch(z -> Double.isFinite(z * z)))
                .toList();
    }

    /** Empty while the statistic is undefined. */
    Optional<Errors> errors(Training training, LabelModel model, int budget) {
        PredictiveDistribution forecast = model.forecast();
        Units probed = probed(training, forecast);
        List<Linearisation> values = usable(estimand.linearise(probed));
        if (values.isEmpty()) {
            return Optional.empty();
        }
        double[] errors = null;
        Moments moments = null;
        for (double[] influence :
                estimand.names().isEmpty() ? List.of(values.get(0).influence()) : sums(values, probed.weights())) {
            Moments own = moments(influence, training, model, forecast, budget, isRatio(values.get(0)));
            double[] misses = training.examples().gather(own.mean());
            double[] before = errors;
            Arrays.setAll(
                    misses,
                    i -> before == null ? influence[i] - misses[i] : Math.hypot(before[i], influence[i] - misses[i]));
            errors = misses;
            moments = moments == null
                    ? own
                    : new Moments(
                            own.mean(), own.deviation().with(moments.deviation(), (a, b) -> Math.sqrt(a * a + b * b)));
        }
        Signal deviation = requireNonNull(moments).deviation();
        List<Signal> signals = new ArrayList<>();
        Signal predictions = model.predictions().values();
        // Class probabilities say all that can be learned of an error's size.
        if (!(forecast instanceof ClassForecast)) {
            signals.addAll(List.of(predictions, deviation));
            signals.addAll(columns);
        }
        if (data.design.label().type() == LabelScale.Type.NUMBER && !columns.isEmpty()) {
            // A grid is too coarse for paired data whose differences are small.
            signals.add(predictions.with(columns.get(0), (y, a) -> y - a));
        }
        double[] control = Column.times(1 / values.get(0).unit(), moments.mean().pool());
        return Optional.of(new Errors(requireNonNull(errors), deviation, true, signals, control, null));
    }

    private static List<double[]> sums(List<Linearisation> values, Weights weights) {
        double[][] sums = new double[Math.min(MOST_TABLES, values.size())][weights.size()];
        for (int j = 0; j < values.size(); j++) {
            double spread = Math.sqrt(weights.meanSquare(values.get(j).influence()));
            // A value that only the probes move has no spread to go by.
            if (spread > Math.sqrt(PROBE_WEIGHT) * 1e3) {
                sums[j % sums.length] = Column.plus(
                        sums[j % sums.length],
                        ((IdHash.mix(j + 1L) & 1) == 0 ? 1 : -1) / spread,
                        values.get(j).influence());
            }
        }
        return List.of(sums);
    }

    private Moments moments(
            double[] influence,
            Training training,
            LabelModel model,
            PredictiveDistribution forecast,
            int budget,
            boolean ratio) {
        double[][] table = new double[forecast.labels().size()][];
        int start = training.size() + STAND_INS;
        Arrays.setAll(
                table, k -> Arrays.copyOfRange(influence, start + k * grid.cells(), start + (k + 1) * grid.cells()));
        Moments own = forecast.moments(table, cells);
        if (forecast instanceof ClassForecast) {
            // The interval allows for classes that have not been seen, so the sample has to look for them too.
            Signal ranges = PredictiveDistribution.ranges(table, cells, own.mean());
            Signal spreads = own.deviation()
                    .with(ranges, (spread, range) -> Math.sqrt(spread * spread + UNSEEN / budget * range * range));
            return new Moments(
                    own.mean(),
                    ratio ? withDenominator(spreads, model.predictions().values(), budget) : spreads);
        }
        return model.grades()
                .map(grades -> Mixture.of(data, training, influence, own, grades.moments(table, cells)))
                .orElse(own);
    }

    private boolean isRatio(Linearisation value) {
        UStatistic statistic = value.kernels();
        return data.design.label().type() == LabelScale.Type.BINARY
                && statistic != null
                && statistic.parts().size() > 1;
    }

    /**
     * A ratio's error has a second term: the first, times the relative error of the classes' shares. It fades as 1/budget, but
     * while few positives are expected, it is what makes a sample look for those that do not move the value.
     */
    private static Signal withDenominator(Signal spreads, Signal probabilities, int budget) {
        double mean = Arrays.stream(spreads.pool()).average().orElse(0);
        double share = Arrays.stream(probabilities.pool()).average().orElse(0);
        double factor = Math.pow(mean / (share * (1 - share)), 2) / budget;
        return spreads.with(
                probabilities,
                (spread, p) -> spread > 1e-6 * mean ? Math.sqrt(spread * spread + factor * p * (1 - p)) : spread);
    }

    /** The examples as probes, then the stand-ins, then a probe for each label knot in each cell of the grid. */
    private Units probed(Training training, PredictiveDistribution forecast) {
        int[] sampled = data.features().sampledRows();
        int[] rows = IntStream.range(0, STAND_INS)
                .map(i -> sampled[i % sampled.length])
                .toArray();
        int probes = forecast.labels().size() * grid.cells();
        double[] labels = Column.join(
                training.labels(),
                IntStream.range(0, STAND_INS)
                        .mapToDouble(i -> forecast.quantile(rows[i], (i + 1) * GOLDEN_RATIO % 1))
                        .toArray(),
                IntStream.range(0, probes)
                        .mapToDouble(probe -> forecast.labels().points()[probe / grid.cells()])
                        .toArray());
        double[] weights = new double[labels.length];
        Arrays.fill(weights, PROBE_WEIGHT);
        Arrays.fill(weights, training.size(), training.size() + STAND_INS, 1);
        return new Units(
                Outcomes.of(scoring.of(labels)),
                covariates.withValues(j -> Column.join(
                        training.examples().gather(columns.get(j)),
                        Column.gather(columns.get(j).pool(), rows),
                        IntStream.range(0, probes)
                                .mapToDouble(probe -> grid.value(j, probe % grid.cells()))
                                .toArray())),
                Weights.of(weights),
                data.pool.size());
    }
}
