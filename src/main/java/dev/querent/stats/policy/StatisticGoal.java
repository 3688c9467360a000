package dev.querent.stats.policy;

import dev.querent.stats.data.LabelScale;
import dev.querent.stats.kernel.Column;
import dev.querent.stats.kernel.Items;
import dev.querent.stats.kernel.Outcomes;
import dev.querent.stats.kernel.Weights;
import dev.querent.stats.learner.Signal;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.statistic.Catalog;
import dev.querent.stats.statistic.Coding;
import dev.querent.stats.statistic.Statistic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Steers by a function of U-statistics. Its influence function z(y, a) is tabulated by adding weightless probes to a small
 * stand-in for the pool, whose labels are drawn from the forecast. Averaging that table over the labels that an item
 * might have gives its expected influence and the spread of that. So the statistic's shape need not be learned from
 * labels, and the pool is never sorted.
 */
final class StatisticGoal implements Goal {
    private static final int STAND_INS = 2048;
    private static final double PROBE_WEIGHT = 1e-9;
    private static final double GOLDEN_RATIO = 0.6180339887498949;

    private final StudyData data;
    private final Statistic statistic;
    private final List<Signal> columns = new ArrayList<>();
    private final ColumnGrid grid;
    private final @Nullable Signal cells;

    StatisticGoal(StudyData data, StatisticSpec spec) {
        this.data = data;
        LabelScale scale = data.design.label();
        statistic = Catalog.define(spec, scale);
        if (spec.column() != null) {
            columns.add(data.signal(
                    frame -> Coding.column(frame, spec, "column", scale).values()));
        }
        if (spec.otherColumn() != null) {
            columns.add(data.signal(
                    frame -> Coding.column(frame, spec, "otherColumn", scale).values()));
        }
        int classes = Coding.columnHoldsClasses(spec, scale) ? Coding.classes(scale) : 0;
        grid = ColumnGrid.of(columns, classes, data.features().sampledRows());
        cells = grid.places(columns);
    }

    @Override
    public List<Signal> columns() {
        return columns;
    }

    @Override
    public Optional<Errors> calibrated(Training training, LabelModel model) {
        Predictions predictions = model.predictions();
        Forecast forecast = model.forecast();
        return Influence.of(statistic, probed(training, forecast)).map(influence -> {
            double[][] table = new double[forecast.labels().size()][];
            int start = training.size() + STAND_INS;
            Arrays.setAll(
                    table,
                    k -> Arrays.copyOfRange(
                            influence.values(), start + k * grid.cells(), start + (k + 1) * grid.cells()));
            Forecast.Moments own = forecast.moments(table, cells);
            Forecast.Moments moments = model.grades()
                    .map(grades -> Mixture.of(data, training, influence.values(), own, grades.moments(table, cells)))
                    .orElse(own);
            double[] errors = training.examples().gather(moments.mean());
            Arrays.setAll(errors, i -> influence.values()[i] - errors[i]);
            // Class probabilities say all that can be learned of an error's size.
            List<Signal> signals =
                    forecast instanceof ClassForecast ? List.of() : signals(predictions, moments.deviation());
            if (data.design.label().type() == LabelScale.Type.NUMBER && !columns.isEmpty()) {
                // A grid is too coarse for paired data whose differences are small.
                signals.add(predictions.values().with(columns.get(0), (y, a) -> y - a));
            }
            return new Errors(
                    errors, moments.deviation(), signals, moments.mean().pool());
        });
    }

    @Override
    public Optional<Errors> atFaceValue(Training training, @Nullable Predictions predictions) {
        Items labelled = items(
                Outcomes.of(training.labels()),
                j -> training.examples().gather(columns.get(j)),
                Weights.of(training.weights()));
        return Influence.of(statistic, labelled).map(influence -> {
            if (predictions == null) {
                return new Errors(influence.values(), null, columns, null);
            }
            Signal projection = new Signal(
                    project(influence, predictions.pool(), Signal::pool),
                    project(influence, predictions.history(), Signal::history));
            double[] errors = training.examples().gather(projection);
            Arrays.setAll(errors, i -> influence.values()[i] - errors[i]);
            return new Errors(errors, null, signals(predictions, projection), null);
        });
    }

    private double[] project(Influence influence, Outcomes outcomes, Function<Signal, double[]> part) {
        int size = outcomes.values().length;
        return size < statistic.degree()
                ? new double[size]
                : influence.alike(statistic, items(outcomes, j -> part.apply(columns.get(j)), Weights.unit(size)));
    }

    private List<Signal> signals(Predictions predictions, Signal own) {
        List<Signal> signals = new ArrayList<>(List.of(predictions.values(), own));
        signals.addAll(columns);
        return signals;
    }

    /** The examples as probes, then the stand-ins, then a probe for each label knot in each cell of the grid. */
    private Items probed(Training training, Forecast forecast) {
        int[] sampled = data.features().sampledRows();
        int[] rows = IntStream.range(0, STAND_INS)
                .map(i -> sampled[i % sampled.length])
                .toArray();
        int probes = forecast.labels().size() * grid.cells();
        double[] labels = joined(
                training.labels(),
                IntStream.range(0, STAND_INS).mapToDouble(i -> forecast.quantile(rows[i], (i + 1) * GOLDEN_RATIO % 1)),
                IntStream.range(0, probes)
                        .mapToDouble(probe -> forecast.labels().points()[probe / grid.cells()]));
        double[] weights = new double[labels.length];
        Arrays.fill(weights, PROBE_WEIGHT);
        Arrays.fill(weights, training.size(), training.size() + STAND_INS, 1);
        return items(
                Outcomes.of(labels),
                j -> joined(
                        training.examples().gather(columns.get(j)),
                        Arrays.stream(rows).mapToDouble(row -> columns.get(j).pool()[row]),
                        IntStream.range(0, probes).mapToDouble(probe -> grid.value(j, probe % grid.cells()))),
                Weights.of(weights));
    }

    private Items items(Outcomes outcomes, IntFunction<double[]> values, Weights weights) {
        IntFunction<Column> column = j -> j < columns.size() ? new Column(values.apply(j)) : Column.NONE;
        return new Items(outcomes, column.apply(0), column.apply(1), weights, data.pool.size());
    }

    private static double[] joined(double[] first, DoubleStream second, DoubleStream third) {
        return DoubleStream.concat(Arrays.stream(first), DoubleStream.concat(second, third))
                .toArray();
    }
}
