package dev.querent.stats.sample;

import static java.util.Objects.requireNonNull;

import dev.querent.stats.data.Column;
import dev.querent.stats.data.Frame;
import dev.querent.stats.data.Outcomes;
import dev.querent.stats.data.Warning;
import dev.querent.stats.design.Answers;
import dev.querent.stats.design.EarlierDraw;
import dev.querent.stats.design.PastRounds;
import dev.querent.stats.design.Population;
import dev.querent.stats.design.Refit;
import dev.querent.stats.estimand.Estimand;
import dev.querent.stats.estimand.Linearisation;
import dev.querent.stats.estimand.PoolFit;
import dev.querent.stats.response.EarlierSample;
import dev.querent.stats.response.GivenPredictions;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StudyDesign;
import dev.querent.stats.statistic.Blanks;
import dev.querent.stats.statistic.Catalog;
import dev.querent.stats.statistic.Grouping;
import dev.querent.stats.statistic.Scoring;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An estimand, bound to the columns of one pool. All work on the whole pool starts here. Threads may share it. */
public final class PoolSummarizer {
    private static final int WHOLE = -1;

    private final StatisticSpec spec;
    private final Scoring scoring;
    private final List<String> features;
    private final @Nullable Warning obstacle;
    private final @Nullable EarlierSample earlier;
    private final Estimand estimand;
    private final PoolColumns pool;
    private final FurtherStages further;
    private final @Nullable Grouping grouping;

    /** The groups that have any weight. */
    private final int[] groups;

    private final List<Warning> remarks = new ArrayList<>();

    /** By group; null where nothing is kept. */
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
        further = FurtherStages.read(design, frame, pool);
        String column = by == null ? spec.by() : by;
        if (column != null) {
            Grouping.checkOneNumber(spec);
        }
        Grouping split = column == null ? null : Grouping.of(frame, column);
        grouping = split;
        groups = IntStream.range(0, split == null ? 0 : pool.size())
                .filter(pool.population()::counts)
                .map(row -> requireNonNull(split).groups()[row])
                .collect(BitSet::new, BitSet::set, BitSet::or)
                .stream()
                .toArray();
        parts = manySamples ? new ConcurrentHashMap<>() : null;
        remarks.addAll(Catalog.remarks(spec, pool.covariates()));
        remarks.addAll(Blanks.remarks(spec, frame));
        remarks.addAll(given == null ? List.of() : given.warnings());
        remarks.addAll(Grouping.mergedNames(spec, by, frame));
        earlier = design.priorSample() == null
                ? null
                : new EarlierSample(
                        design, frame, pool.knownRows(), pool.population().clusters());
        remarks.addAll(
                earlier == null
                        ? List.of()
                        : earlier.doubts(given == null ? null : given.trimmed().values()));
        obstacle = estimand.obstacle(pool.covariates(), pool.size());
    }

    /** The names of the groups, or else of the estimand's values; none for one number. */
    public List<String> names() {
        return grouping == null
                ? estimand.names()
                : Arrays.stream(groups).mapToObj(grouping.names()::get).toList();
    }

    /** Each of those, or the one number, with every item labelled. */
    public List<Linearisation> census(double[] labels) {
        Outcomes scored = Outcomes.of(scoring.of(labels));
        return (grouping == null ? IntStream.of(WHOLE) : Arrays.stream(groups))
                .mapToObj(this::part)
                .flatMap(part -> estimand.linearise(part.columns.units(part.own(scored))).stream())
                .toList();
    }

    /** S² for one of those: the variance of one uniformly drawn label's influence. A group has only its share of the labels. */
    public double unitVariance(int index, Linearisation value) {
        Population population =
                part(grouping == null ? WHOLE : groups[index]).columns.population();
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

    /** A summary with what this estimator needs of the pool at these answers; see {@link Estimand#anchor}. */
    public PoolSummary summarize(PastRounds past, Answers answers, Estimator estimator) {
        Refit refit = new Refit(past.refit()).within(pool.size());
        PoolSummary summary = summarize(past, refit);
        Outcomes predictions = pool.predictions() == null ? scored(refit.fromFeatures()) : pool.predictions();
        if (!estimator.takesFaceValue() || !Catalog.isModel(spec) || predictions == null) {
            return summary;
        }
        LabelledSample sample =
                summary.whole().sample(estimand, scoring.scale(), summary.entries(past.draws(), scoring.of(answers)));
        Part whole = part(WHOLE);
        Estimand.Anchor anchor = estimand.anchor(
                whole.columns.units(whole.own(predictions)),
                sample.units(),
                requireNonNull(sample.faceValue()).predictions(),
                estimator == Estimator.AIPW);
        return summary.with(summary.whole().with(anchor), summary.remarks(), null);
    }

    private PoolSummary summarize(PastRounds past, Refit refit) {
        int[] rows = IntStream.concat(Arrays.stream(past.draws().rows()), Arrays.stream(pool.knownRows()))
                .toArray();
        boolean fromFeatures = refit.fromFeatures() != null;
        Outcomes learned = scored(fromFeatures ? refit.fromFeatures() : refit.rescaled());
        Outcomes ofGroups = learned == null ? pool.trimmed() : learned;
        // For one number of the whole pool, the calibration's own splines rescale the user's prediction.
        Outcomes ofWhole = fromFeatures || !estimand.names().isEmpty() ? ofGroups : pool.trimmed();
        List<Part> all = IntStream.concat(IntStream.of(WHOLE), Arrays.stream(groups))
                .mapToObj(this::part)
                .toList();
        List<StandIns.Choice> chosen = all.stream()
                .map(part -> StandIns.choose(
                        part.columns,
                        ofGroups == null ? part.columns.predictions() : part.own(ofGroups),
                        estimand.names().size()))
                .toList();
        // Each round's scores are read once for all groups.
        int[] standIns = IntStream.range(0, all.size())
                .flatMap(k -> Arrays.stream(chosen.get(k).rows()).map(all.get(k)::row))
                .toArray();
        double[][] scores = EarlierDraw.scores(past, standIns);
        List<Domain> domains = new ArrayList<>();
        for (int k = 0, from = 0; k < all.size(); from += chosen.get(k).rows().length, k++) {
            int[] own =
                    IntStream.range(from, from + chosen.get(k).rows().length).toArray();
            var draw = new EarlierDraw(
                    Arrays.stream(own).mapToDouble(j -> before(standIns[j])).toArray(),
                    Column.gather(scores, own),
                    Column.NONE,
                    null);
            domains.add(all.get(k)
                    .domain(rows, chosen.get(k), draw, k == 0 ? ofWhole : ofGroups, fromFeatures, refit.control(spec)));
        }
        Map<String, Domain> byName = new LinkedHashMap<>();
        List<String> names = names();
        IntStream.range(0, groups.length).forEach(k -> byName.put(names.get(k), domains.get(k + 1)));
        return new PoolSummary(
                pool.size(),
                past.draws().size(),
                domains.get(0),
                byName,
                pool.knownRows(),
                pool.knownLabels(),
                Stream.concat(remarks.stream(), refit.warnings(features).stream())
                        .toList(),
                obstacle,
                earlier == null ? null : earlier.draw(past, rows, pool.strata()),
                null,
                further.stages(past.draws(), rows),
                further.spending(past.draws()));
    }

    /** An item's probability of having had a label before the first round. */
    private double before(int row) {
        return earlier != null ? earlier.probability(row) : Arrays.binarySearch(pool.knownRows(), row) >= 0 ? 1 : 0;
    }

    private @Nullable Outcomes scored(@Nullable Outcomes codes) {
        return codes == null ? null : scoring.of(codes);
    }

    private Part part(int group) {
        return parts == null ? new Part(group) : parts.computeIfAbsent(group, Part::new);
    }

    /** The items of the whole pool, or of one group, that have any weight. */
    private final class Part {
        /** Their rows in ascending order; null for all. */
        private final int @Nullable [] members;

        private final PoolColumns columns;
        private final @Nullable CalibrationBasis basis;
        private @Nullable Auxiliaries kept;

        Part(int group) {
            Population population = pool.population();
            members = grouping != null && group != WHOLE
                    ? Arrays.stream(grouping.rows(group))
                            .filter(population::counts)
                            .toArray()
                    : IntStream.range(0, pool.size()).allMatch(population::counts)
                            ? null
                            : IntStream.range(0, pool.size())
                                    .filter(population::counts)
                                    .toArray();
            columns = members == null ? pool : pool.select(members);
            // Several values would each have to learn slopes of their own.
            basis = estimand.names().isEmpty() ? new CalibrationBasis(scoring.scale(), columns) : null;
        }

        int row(int place) {
            return members == null ? place : members[place];
        }

        Outcomes own(Outcomes ofPool) {
            return members == null ? ofPool : ofPool.select(members);
        }

        Domain domain(
                int[] entryRows,
                StandIns.Choice standIns,
                EarlierDraw draw,
                @Nullable Outcomes refitted,
                boolean fromFeatures,
                double @Nullable [] control) {
            IntUnaryOperator place =
                    entry -> members == null ? entryRows[entry] : Arrays.binarySearch(members, entryRows[entry]);
            int[] entries = IntStream.range(0, entryRows.length)
                    .filter(entry -> place.applyAsInt(entry) >= 0)
                    .toArray();
            int[] places = IntStream.concat(Arrays.stream(entries).map(place), Arrays.stream(standIns.rows()))
                    .toArray();
            return new Domain(
                    columns.size(),
                    entries,
                    new StandIns(standIns.counts(), draw),
                    columns.covariates().select(places),
                    columns.population().select(places),
                    given(places),
                    columns.trimmed() != null,
                    refitted == null ? null : auxiliaries(own(refitted)).select(places),
                    fromFeatures,
                    control == null
                            ? null
                            : ControlVariate.of(
                                            own(Outcomes.of(control)).values(),
                                            columns.population().weights(columns.size()))
                                    .select(places));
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
            List<LinearSplineBasis> splines = List.of();
            for (Linearisation value : estimand.linearise(columns.units(own))) {
                fits.add(value.ofPool());
                splines = basis == null ? splines : basis.of(own, value);
            }
            return new Auxiliaries(own, fits, splines);
        }
    }
}
