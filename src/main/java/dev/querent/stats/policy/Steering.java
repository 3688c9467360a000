package dev.querent.stats.policy;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.Column;
import dev.querent.stats.data.Covariates;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.data.Outcomes;
import dev.querent.stats.data.Units;
import dev.querent.stats.data.Weights;
import dev.querent.stats.design.Population;
import dev.querent.stats.estimand.Estimand;
import dev.querent.stats.estimand.Linearisation;
import dev.querent.stats.estimand.SquaredNorm;
import dev.querent.stats.estimand.UStatistic;
import dev.querent.stats.estimand.UStatistics;
import dev.querent.stats.estimator.FixedPointRule;
import dev.querent.stats.kernel.MeanKernel;
import dev.querent.stats.learner.Signal;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.statistic.Blanks;
import dev.querent.stats.statistic.Catalog;
import dev.querent.stats.statistic.Grouping;
import dev.querent.stats.statistic.Scoring;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one statistic wants of the sampling: where its errors come from, under each estimator that a policy can serve. */
final class Steering {
    /** An item with no prediction starts out this many times as doubtful as the models say, as they see few such. */
    private static final double UNPREDICTED = 2;

    private final StudyData data;
    private final Scoring scoring;
    /** What each row counts for, whatever the labels are; null if all count alike. */
    private final @Nullable Signal importance;

    private final Estimand estimand;
    private final Covariates covariates;
    private final List<Signal> columns = new ArrayList<>();
    private final InfluenceTable table;

    Steering(StudyData data, StatisticSpec spec) {
        this.data = data;
        LabelScale scale = data.design.label();
        covariates = Catalog.covariates(spec, data.design, data.pool, data.pool);
        scoring = Scoring.of(spec, scale);
        estimand = Catalog.estimand(spec, scoring.scale(), covariates);
        Signal unpredicted = data.unpredicted();
        Population population =
                Population.withoutClusters(data.pool.size(), Blanks.weights(data.design, spec, data.pool));
        Column weights = population.weights();
        importance = times(
                times(
                        // A total grows with its group, so each item counts the same in it.
                        spec.by() == null || estimand.additive()
                                ? null
                                : overGroupShares(Grouping.of(data.pool, spec.by()), population),
                        weights.present()
                                ? new Signal(
                                        weights.values(),
                                        DoubleStream.generate(() -> 1)
                                                .limit(data.historyRows.length)
                                                .toArray())
                                : null),
                unpredicted == null ? null : unpredicted.with(unpredicted, (gap, same) -> gap > 0 ? UNPREDICTED : 1));
        Covariates history =
                data.history == null ? covariates : Catalog.covariates(spec, data.design, data.pool, data.history);
        for (int j = 0; j < covariates.count(); j++) {
            columns.add(new Signal(
                    covariates.column(j).values(),
                    Column.gather(history.column(j).values(), data.historyRows)));
        }
        // What cannot be tabulated is steered by the doubt about the label itself, times each row's leverage.
        table = estimand.tabulable()
                ? new InfluenceTable(data, estimand, scoring, covariates, columns)
                : new InfluenceTable(
                        data,
                        UStatistics.of(UStatistic.of(new MeanKernel(Bounds.NONE))),
                        scoring,
                        Covariates.NONE,
                        List.of());
    }

    /** The statistic's own columns, where they are few. They often predict the label too. */
    List<Signal> columns() {
        return estimand.tabulable() ? columns : List.of();
    }

    /** Whether the paper regresses the squares of the errors, as it does for a model, and not their absolute values. */
    boolean squares() {
        return estimand.parameters() > 0;
    }

    /** The errors of the calibrated estimator; empty while the statistic is undefined. */
    Optional<Errors> calibrated(Training training, LabelModel model, int budget) {
        Predictions predictions = model.predictions();
        if (estimand.names().isEmpty()) {
            Units pilot = labelled(training);
            Linearisation value = estimand.linearise(pilot).get(0);
            SquaredNorm norm = value.defined() ? value.squaredNorm() : null;
            if (norm != null) {
                return fixedPoint(value, norm, pilot, training, predictions);
            }
        }
        Signal leverage = estimand.tabulable() ? null : leverage(predictions);
        return table.errors(training, model, budget)
                .map(errors -> new Errors(
                        errors.errors(),
                        errors.expected(),
                        true,
                        // Models predict worst where the columns are extreme, which is where the leverage is high.
                        leverage == null || errors.signals().isEmpty()
                                ? errors.signals()
                                : Stream.concat(errors.signals().stream(), Stream.of(leverage))
                                        .toList(),
                        estimand.names().isEmpty() ? errors.control() : null,
                        times(importance, leverage)));
    }

    /** A group's value moves by an item's influence over the group's share of the pool. */
    private Signal overGroupShares(Grouping grouping, Population population) {
        double[] counts = new double[grouping.names().size()];
        IntStream.range(0, data.pool.size()).forEach(row -> counts[grouping.groups()[row]] += population.weight(row));
        double[] history = new double[data.historyRows.length];
        Arrays.fill(history, counts.length / (double) data.pool.size());
        return Leverage.capped(new Signal(
                Arrays.stream(grouping.groups())
                        .mapToDouble(group -> 1.0 / Math.max(1, counts[group]))
                        .toArray(),
                history));
    }

    private static @Nullable Signal times(@Nullable Signal first, @Nullable Signal second) {
        return first == null ? second : second == null ? first : first.with(second, (a, b) -> a * b);
    }

    /** The errors of AIPW, which takes predictions at face value; without any, those of labels alone. */
    Optional<Errors> atFaceValue(Training training, @Nullable Predictions predictions) {
        Units labelled = labelled(training);
        List<Linearisation> values = InfluenceTable.usable(estimand.linearise(labelled));
        if (values.isEmpty()) {
            return Optional.empty();
        }
        if (!estimand.names().isEmpty()) {
            return Optional.of(lengths(values, labelled, training, predictions));
        }
        Linearisation value = values.get(0);
        if (predictions == null) {
            return Optional.of(Errors.of(value.influence(), columns));
        }
        Signal projection = new Signal(
                value.influenceOf(units(predictions.pool(), Signal::pool)),
                value.influenceOf(units(predictions.history(), Signal::history)));
        List<Signal> signals = new ArrayList<>(List.of(predictions.values(), projection));
        signals.addAll(columns);
        return Optional.of(
                Errors.of(Column.plus(value.influence(), -1, training.examples().gather(projection)), signals));
    }

    /** The length of an example's error over all values, each over its own spread. */
    private Errors lengths(
            List<Linearisation> values, Units labelled, Training training, @Nullable Predictions predictions) {
        Units predicted = predictions == null
                ? null
                : labelled.with(Outcomes.of(scoring.of(training.examples().gather(predictions.values()))));
        double[] lengths = new double[training.size()];
        for (Linearisation value : values) {
            double spread = Math.sqrt(labelled.weights().meanSquare(value.influence()));
            double[] errors = predicted == null ? value.influence() : value.influenceBeyond(predicted);
            Arrays.setAll(lengths, i -> spread > 0 ? Math.hypot(lengths[i], errors[i] / spread) : lengths[i]);
        }
        List<Signal> signals = new ArrayList<>(columns());
        if (predictions != null) {
            signals.add(predictions.values());
            Optional.ofNullable(estimand.tabulable() ? null : leverage(predictions.withDeviation(training)))
                    .ifPresent(signals::add);
        }
        return Errors.of(lengths, signals);
    }

    private @Nullable Signal leverage(Predictions predictions) {
        Units standIn =
                units(predictions.pool(), Signal::pool).select(data.features().sampledRows());
        // Labels that stray from their predictions give each value its spread.
        double deviation = predictions.pool().deviation();
        Units strayed = Leverage.moved(standIn, Bounds.of(scoring.scale()), 1);
        List<Linearisation> values = InfluenceTable.usable(estimand.linearise(strayed));
        return values.isEmpty()
                ? null
                : Leverage.of(
                        values,
                        strayed,
                        part -> units(
                                Outcomes.of(part.apply(predictions.values())).withDeviation(deviation), part),
                        Bounds.of(scoring.scale()));
    }

    /** The mean score of each group is the first thing to know; the learner finds the rest. */
    private Optional<Errors> fixedPoint(
            Linearisation value, SquaredNorm norm, Units pilot, Training training, Predictions predictions) {
        if (Arrays.stream(value.influence()).allMatch(z -> z == 0)
                || InfluenceTable.usable(List.of(value)).isEmpty()) {
            return Optional.empty();
        }
        double[] scores = FixedPointRule.scores(
                norm,
                pilot,
                training.examples().gather(predictions.values()),
                data.design.policy().tau());
        Map<Double, Double> means = IntStream.range(0, scores.length)
                .boxed()
                .collect(Collectors.groupingBy(pilot.column()::get, Collectors.averagingDouble(i -> scores[i])));
        Signal groups = columns.get(0);
        Signal expected = groups.with(groups, (group, same) -> group == 0 ? 0 : means.getOrDefault(group, 0.0));
        return Optional.of(new Errors(scores, expected, false, List.of(predictions.values(), groups), null, null));
    }

    private Units labelled(Training training) {
        return new Units(
                Outcomes.of(scoring.of(training.labels())),
                covariates.withValues(j -> training.examples().gather(columns.get(j))),
                Weights.of(training.weights()),
                data.pool.size());
    }

    private Units units(Outcomes outcomes, Function<Signal, double[]> part) {
        return new Units(
                scoring.of(outcomes),
                covariates.withValues(j -> part.apply(columns.get(j))),
                Weights.unit(outcomes.values().length),
                data.pool.size());
    }
}
