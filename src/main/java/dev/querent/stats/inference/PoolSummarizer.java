package dev.querent.stats.inference;

import static java.util.Objects.requireNonNull;

import dev.querent.stats.data.Column;
import dev.querent.stats.data.Frame;
import dev.querent.stats.data.Outcomes;
import dev.querent.stats.data.Warning;
import dev.querent.stats.design.Answers;
import dev.querent.stats.design.Draws;
import dev.querent.stats.design.EarlierDraw;
import dev.querent.stats.design.PastRounds;
import dev.querent.stats.design.Population;
import dev.querent.stats.design.Refit;
import dev.querent.stats.estimand.Estimand;
import dev.querent.stats.estimand.Linearisation;
import dev.querent.stats.estimand.PoolFit;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StudyDesign;
import dev.querent.stats.statistic.Catalog;
import dev.querent.stats.statistic.EarlierSample;
import dev.querent.stats.statistic.GivenPredictions;
import dev.querent.stats.statistic.Grouping;
import dev.querent.stats.statistic.Scoring;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An estimand, bound to the columns of one pool. All work on the whole pool starts here. Threads may share it. */
public final class PoolSummarizer {
    private final StatisticSpec spec;
    private final Scoring scoring;
    private final List<String> features;
    private final @Nullable Warning obstacle;
    /** Each item's probability of being in an earlier sample. */
    private final double @Nullable [] before;

    private final Estimand estimand;
    private final PoolColumns pool;
    private final @Nullable Grouping grouping;
    private final List<Warning> remarks = new ArrayList<>();
    /** By group, with −1 for the whole pool; null where nothing is kept. */
    private final @Nullable Map<Integer, Part> parts;

    /**
     * @param by a column whose values split the pool into groups, in place of the statistic's own
     * @param manySamples keeps the work on the user's predictions, which takes memory
     */
    public PoolSummarizer(
            StudyDesign design, StatisticSpec spec, @Nullable String by, Frame frame, boolean manySamples) {
        this.spec = spec;
        scoring = Scoring.of(spec, design.label());
        features = design.modelColumns();
        GivenPredictions given = GivenPredictions.read(design, frame);
        pool = PoolColumns.read(design, spec, given, frame);
        estimand = Catalog.estimand(spec, scoring.scale(), pool.covariates());
        String column = by == null ? spec.by() : by;
        if (column != null) {
            Grouping.checkOneNumber(spec);
        }
        grouping = column == null ? null : Grouping.of(frame, column);
        parts = manySamples ? new ConcurrentHashMap<>() : null;
        remarks.addAll(Catalog.remarks(spec, pool.covariates()));
        remarks.addAll(given == null ? List.of() : given.warnings());
        before = design.priorSample() == null ? null : EarlierSample.probabilities(design, frame, pool.knownRows());
        if (before != null && given != null) {
            remarks.addAll(EarlierSample.doubts(
                    before, pool.knownRows(), Arrays.copyOf(given.tame().values(), design.firstPoolSize(pool.size()))));
        }
        obstacle = estimand.obstacle(pool.covariates(), pool.size());
    }

    /** The names of the groups, or else of the estimand's values; none for one number. */
    public List<String> names() {
        return grouping == null ? estimand.names() : grouping.names();
    }

    /** Each of those, or the one number, with every item labelled. */
    public List<Linearisation> census(double[] labels) {
        Outcomes scored = Outcomes.of(scoring.of(labels));
        Grouping groups = grouping;
        return groups == null
                ? estimand.linearise(pool.units(scored))
                : IntStream.range(0, groups.names().size())
                        .mapToObj(groups::rows)
                        .map(rows -> estimand.linearise(pool.select(rows).units(scored.select(rows)))
                                .get(0))
                        .toList();
    }

    /** S² for one of those: the variance of one uniformly drawn label's influence. A group has only its share of the labels. */
    public double unitVariance(int index, Linearisation value) {
        Population population =
                grouping == null ? pool.population() : pool.population().part(grouping.rows(index));
        double[] influence = value.defined() ? value.influence() : new double[1];
        double squares = IntStream.range(0, influence.length)
                .mapToDouble(i -> Math.pow(population.weight(i) * influence[i], 2))
                .sum();
        return Double.isFinite(squares) ? squares / influence.length * pool.size() / influence.length : 0;
    }

    /** No label goes into it, so it holds until the draws or the refitted predictions change. */
    public PoolSummary summarize(PastRounds past) {
        return summarize(past, new Refit(past.refit()).within(pool.size()));
    }

    private PoolSummary summarize(PastRounds past, Refit refit) {
        Draws draws = past.draws();
        int[] rows = IntStream.concat(Arrays.stream(draws.rows()), Arrays.stream(pool.knownRows()))
                .toArray();
        boolean fromFeatures = refit.fromFeatures() != null;
        Outcomes learned = scored(fromFeatures ? refit.fromFeatures() : refit.rescaled());
        Outcomes ofGroups = learned == null ? pool.tame() : learned;
        // One number of the whole pool has hats enough to rescale the user's prediction by itself.
        Outcomes refitted = fromFeatures || !estimand.names().isEmpty() ? ofGroups : pool.tame();
        double[] control = refit.control(spec);
        Map<String, Domain> groups = new LinkedHashMap<>();
        for (int group = 0; grouping != null && group < grouping.names().size(); group++) {
            int[] members = grouping.rows(group);
            int[] entries = grouping.among(rows, group);
            int[] places = Arrays.stream(entries)
                    .map(entry -> Arrays.binarySearch(members, rows[entry]))
                    .toArray();
            groups.put(
                    grouping.names().get(group),
                    part(group, () -> pool.select(members))
                            .domain(
                                    entries,
                                    places,
                                    ofGroups == null ? null : ofGroups.select(members),
                                    fromFeatures,
                                    control == null ? null : Column.gather(control, members)));
        }
        Domain whole = part(-1, () -> pool)
                .domain(IntStream.range(0, rows.length).toArray(), rows, refitted, fromFeatures, control);
        List<Warning> warnings = Stream.concat(remarks.stream(), refit.warnings(features).stream())
                .toList();
        return new PoolSummary(
                whole,
                groups,
                KnownLabels.of(pool),
                warnings,
                obstacle,
                before == null ? null : EarlierDraw.of(before, pool.strata(), rows, past),
                null);
    }

    private @Nullable Outcomes scored(@Nullable Outcomes codes) {
        return codes == null ? null : scoring.of(codes);
    }

    /** A summary with what this estimator needs of the pool at these answers; see {@link Estimand#anchor}. */
    public PoolSummary summarize(PastRounds past, Answers answers, Estimator estimator) {
        Draws draws = past.draws();
        Refit refit = new Refit(past.refit()).within(pool.size());
        PoolSummary summary = summarize(past, refit);
        Outcomes predictions = pool.predictions() == null ? scored(refit.fromFeatures()) : pool.predictions();
        if (!estimator.takesFaceValue() || !Catalog.isModel(spec) || predictions == null) {
            return summary;
        }
        LabelledSample sample =
                summary.whole.sample(estimand, scoring.scale(), summary.entries(draws, scoring.of(answers)));
        Estimand.Anchor anchor = estimand.anchor(
                pool.units(predictions),
                sample.units(),
                requireNonNull(sample.faceValue()).predictions(),
                estimator == Estimator.AIPW);
        return new PoolSummary(
                summary.whole.with(anchor),
                summary.groups,
                summary.known,
                summary.remarks,
                obstacle,
                summary.earlier,
                null);
    }

    private Part part(int group, Supplier<PoolColumns> columns) {
        return parts == null ? new Part(columns.get()) : parts.computeIfAbsent(group, key -> new Part(columns.get()));
    }

    /** The whole pool, or one group of it. */
    private final class Part {
        private final PoolColumns columns;
        private final @Nullable CalibrationBasis basis;
        private @Nullable Auxiliaries kept;

        Part(PoolColumns columns) {
            this.columns = columns;
            // Several values would each have to learn slopes of their own.
            basis = estimand.names().isEmpty() ? new CalibrationBasis(scoring.scale(), columns) : null;
        }

        Domain domain(
                int[] entries,
                int[] rows,
                @Nullable Outcomes refitted,
                boolean fromFeatures,
                double @Nullable [] control) {
            return new Domain(
                    columns.size(),
                    entries,
                    columns.covariates().select(rows),
                    columns.population().select(rows),
                    given(rows),
                    columns.tame() != null,
                    refitted == null ? null : auxiliaries(refitted).select(rows),
                    fromFeatures,
                    control == null
                            ? null
                            : ControlVariate.of(control, columns.population().weights(columns.size()))
                                    .select(rows),
                    Map.of());
        }

        private synchronized @Nullable Auxiliaries given(int[] rows) {
            Outcomes predictions = columns.predictions();
            Auxiliaries all = kept == null && predictions != null ? auxiliaries(predictions) : kept;
            kept = parts == null ? null : all;
            return all == null ? null : all.select(rows);
        }

        private Auxiliaries auxiliaries(Outcomes predictions) {
            // A fresh column, so that its sort order is dropped with the result.
            Outcomes own = predictions.withDeviation(predictions.deviation());
            List<PoolFit> fits = new ArrayList<>();
            List<LinearSplineBasis> hats = List.of();
            for (Linearisation value : estimand.linearise(columns.units(own))) {
                fits.add(value.ofPool());
                hats = basis == null ? hats : basis.of(own, value);
            }
            return new Auxiliaries(own, fits, hats);
        }
    }
}
