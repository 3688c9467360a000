package dev.querent.stats.report;

import dev.querent.stats.data.Band;
import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.Warning;
import dev.querent.stats.design.Answers;
import dev.querent.stats.design.DrawnSample;
import dev.querent.stats.design.Draws;
import dev.querent.stats.design.ErrorTerms;
import dev.querent.stats.design.Spending;
import dev.querent.stats.estimand.Estimand;
import dev.querent.stats.estimator.Fit;
import dev.querent.stats.estimator.SampleValue;
import dev.querent.stats.interval.Anytime;
import dev.querent.stats.interval.Guarantee;
import dev.querent.stats.interval.IntervalMethod;
import dev.querent.stats.interval.MidPGamma;
import dev.querent.stats.interval.TurningPoint;
import dev.querent.stats.interval.Wald;
import dev.querent.stats.sample.Auxiliaries;
import dev.querent.stats.sample.Domain;
import dev.querent.stats.sample.PoolSummary;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.EstimateOptions.IntervalKind;
import dev.querent.stats.spec.EstimateOptions.Scope;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StudyDesign;
import dev.querent.stats.statistic.Catalog;
import dev.querent.stats.statistic.Scoring;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts an {@link Estimate} together: its values or its groups, their difference, its baselines and its warnings. */
public final class Report {
    /** The covariance of more values than this is not worked out. */
    private static final int MOST_COVARYING = 200;

    /** So many of several values are enough to tell the labels saved. */
    private static final int MOST_COMPARED = 20;

    private final StudyDesign design;
    private final PoolSummary summary;
    private final DrawnSample entries;
    private final EstimateOptions options;
    private final IntervalMethod method;
    private final Estimand estimand;
    private final List<SampleValue> ofPool;

    /** Each of the estimand's values over the whole pool. */
    private final List<Fit> values;

    /** What has a name, and can be compared and ranked: the groups, or else the values. */
    private final List<Fit> members;

    private final Estimate estimate;
    private double alphaOfEach;

    /** @throws InvalidDesignException if the options cannot work */
    public Report(
            StudyDesign design,
            StatisticSpec spec,
            PoolSummary summary,
            Draws draws,
            Answers answers,
            EstimateOptions options) {
        this.design = design;
        this.summary = summary;
        this.options = options;
        Scoring scoring = Scoring.of(spec, design.label());
        Answers scored = scoring.of(answers);
        entries = summary.entries(draws, scored);
        estimand = summary.estimand(spec, scoring.scale());
        Function<Domain, List<SampleValue>> valuesOf =
                domain -> SampleValue.of(domain.sample(estimand, scoring.scale(), entries));
        ofPool = valuesOf.apply(summary.whole());
        OptionChecks.check(design, ofPool.get(0).expansion(), options);
        method = switch (options.method()) {
            case ADJUSTED -> new MidPGamma(options.oneSided());
            case WALD -> new Wald();
            case ANYTIME -> new Anytime(new MidPGamma(true), labels(), design.firstBudget() + summary.sampledBefore());
            case GUARANTEED -> new Guarantee(design.firstBudget(), summary.poolSize(), design.seed());
        };
        values = Fit.of(ofPool, options.estimator(), options);
        members = summary.groups().isEmpty()
                ? values
                : Fit.of(
                        summary.groups().values().stream()
                                .map(group -> valuesOf.apply(group).get(0))
                                .toList(),
                        options.estimator(),
                        options);
        estimate = assemble(
                spec,
                answers,
                estimand.names().isEmpty() ? SkipRange.of(values.get(0), summary, draws, scored, options) : null);
    }

    public Estimate estimate() {
        return estimate;
    }

    /** Where the error of a group, a coefficient or the one number comes from; it has an interval. */
    public ErrorSources sources(int index, Draws draws) {
        return ErrorSources.of(members.get(index), method, summary, draws, alphaOfEach);
    }

    /** The α of each interval, which is smaller where they hold together. */
    public double alphaOfEach() {
        return alphaOfEach;
    }

    /** What an estimator makes of the whole pool's values. */
    private List<Fit> by(Estimator estimator) {
        return estimator == options.estimator() ? values : Fit.of(ofPool, estimator, options);
    }

    /** Those of items that have any weight. */
    private int labels() {
        return ofPool.get(0).sample().selection().drawn();
    }

    private Estimate assemble(StatisticSpec spec, Answers answers, @Nullable Bounds skipRange) {
        boolean several = !estimand.names().isEmpty();
        boolean grouped = !summary.groups().isEmpty();
        List<String> names = grouped ? List.copyOf(summary.groups().keySet()) : estimand.names();
        List<Result> results = results(values);
        List<Result> separate = !grouped
                ? results.subList(0, names.size())
                : estimand.additive() && options.estimator() == Estimator.CALIBRATED_AIPW
                        ? Result.addingUpTo(results.get(0).estimate(), results(members))
                        : results(members);
        BiFunction<Integer, Integer, Result> contrast = (a, b) -> separate.get(a)
                .minus(
                        separate.get(b),
                        separate.get(a).labels() + (grouped ? separate.get(b).labels() : 0),
                        method);
        int[] pair = options.contrast().isEmpty() ? null : OptionChecks.contrast(options.contrast(), names);
        Result difference = pair == null ? null : contrast.apply(pair[0], pair[1]);
        double[][] covariance =
                separate.size() > MOST_COVARYING || !(several || options.simultaneous()) ? null : covariance(separate);
        Simultaneous together = (options.simultaneous() || Catalog.isCurve(spec)) && !separate.isEmpty()
                ? new Simultaneous(separate, method.holdsAtOneLook() ? covariance : null, 1 - options.level())
                : null;
        List<Result> shown = together == null ? separate : together.widened();
        alphaOfEach = together == null ? 1 - options.level() : together.alphaOfEach();
        List<Estimate.Rank> ranks = together == null
                ? List.of()
                : together.ranks(grouped ? names.size() : estimand.contestants(), contrast);
        List<Estimate.Coefficient> named = each(
                names.size(),
                j -> new Estimate.Coefficient(
                        names.get(j),
                        shown.get(j).value(),
                        shown.get(j).standardError(),
                        shown.get(j).interval(options),
                        difference == null ? shown.get(j).test(options) : null,
                        j < ranks.size() ? ranks.get(j) : null));
        Result one = several ? null : results.get(0);
        Result tested = difference == null ? one : difference;
        int pending = entries.random() - entries.labelled() - entries.skips();
        List<Warning> warnings = warnings(spec, results, skipRange != null);
        if (difference != null && difference.confidence() == null) {
            warnings.add(Advice.noDifference(options.contrast()));
        }
        int[] compared = IntStream.range(0, results.size())
                .filter(j -> comparable(results.get(j), values.get(j)))
                .limit(MOST_COMPARED)
                .toArray();
        List<LabelsAlone> alone = each(compared.length, k -> new LabelsAlone(values.get(compared[k]), method));
        double[] widths = Arrays.stream(compared)
                .mapToDouble(j -> results.get(j).at(1 - options.level()).width())
                .toArray();
        Double uniformLabels =
                alone.isEmpty() ? null : Result.finite(LabelsAlone.labelsFor(alone, widths, 1 - options.level()));
        Spending spending = summary.spending();
        List<Band> bands = Catalog.bands(
                spec, ofPool.get(0).sample().units(), one == null ? Bounds.NONE : one.at(1 - options.level()));
        return new Estimate(
                spec.nameOrType(),
                options.estimator(),
                options.scope(),
                one == null ? null : one.value(),
                one == null ? null : one.standardError(),
                one == null ? null : one.interval(options),
                labels(),
                pending,
                entries.skips(),
                pending > 0,
                Result.finite(LabelsAlone.effectiveSampleSize(values)),
                one == null ? null : Result.finite(LabelsAlone.standardError(values.get(0))),
                one == null || alone.isEmpty()
                        ? null
                        : Result.finite(alone.get(0).width(labels(), 1, 1 - options.level())),
                uniformLabels,
                comparison(one != null),
                skipRange == null ? null : new Estimate.Range(skipRange.lower(), skipRange.upper()),
                tested == null ? null : tested.test(options),
                grouped ? each(names.size(), j -> Estimate.Group.of(named.get(j), shown.get(j))) : null,
                difference == null
                        ? null
                        : new Estimate.Difference(
                                options.contrast(),
                                difference.value(),
                                difference.standardError(),
                                difference.interval(options),
                                difference.labels()),
                several ? named : null,
                several && shown.stream().allMatch(member -> member.standardError() != null) ? covariance : null,
                bands.isEmpty() ? null : bands,
                spending == null
                        ? null
                        : new Estimate.Money(
                                spending.spent(answers), uniformLabels == null ? null : spending.singly(uniformLabels)),
                design.review() == null ? null : ReviewFindings.of(design.review(), values, spending),
                warnings.stream().distinct().toList());
    }

    private List<Result> results(List<Fit> fits) {
        double forTail = Advice.labelsForTail(fits.stream()
                .filter(fit -> fit.of().index() == 0)
                .map(fit -> fit.of().sample())
                .toList());
        return fits.stream()
                .map(fit -> Result.of(fit, method, options, forTail))
                .toList();
    }

    /** Whether labels alone have an interval of the same kind that the sample can foretell. */
    private boolean comparable(Result result, Fit fit) {
        double width = result.at(1 - options.level()).width();
        return width > 0
                && Double.isFinite(width)
                && result.value() != null
                && result.labels() > 0
                && !method.proved()
                && fit.secondOrder() == null
                && TurningPoint.confidence(fit) == null;
    }

    private static double[][] covariance(List<Result> members) {
        double[][] matrix = new double[members.size()][members.size()];
        for (int a = 0; a < matrix.length; a++) {
            for (int b = 0; b <= a; b++) {
                ErrorTerms one = members.get(a).errors();
                ErrorTerms other = members.get(b).errors();
                double entry = one == null || other == null ? 0 : a == b ? one.variance() : one.covariance(other);
                matrix[a][b] = Double.isFinite(entry) ? entry : 0;
                matrix[b][a] = matrix[a][b];
            }
        }
        return matrix;
    }

    private List<Warning> warnings(StatisticSpec spec, List<Result> results, boolean hasSkipRange) {
        // Where the pool itself has no value, asking for more labels would mislead.
        List<Warning> warnings = new ArrayList<>(
                summary.obstacle() != null
                        ? List.of(summary.obstacle())
                        : Advice.merged(
                                estimand.names(),
                                results.stream().map(Result::warnings).toList()));
        warnings.addAll(summary.remarks());
        warnings.addAll(
                Catalog.onLabels(spec, design.label(), ofPool.get(0).sample().units()));
        warnings.addAll(
                options.scope() == Scope.POOL
                        ? List.of()
                        : Advice.onClusters(summary.whole().population()));
        Scoring.byNumerals(spec, design.label())
                .ifPresent(scoring ->
                        warnings.addAll(Advice.onCodes(ofPool, scoring, summary.estimand(spec, scoring.scale()))));
        warnings.addAll(Advice.onPredictions(
                ofPool.get(0).sample(),
                options.estimator(),
                estimator -> LabelsAlone.effectiveSampleSize(by(estimator))));
        warnings.addAll(Advice.onSkips(entries.skips(), entries.labelled(), hasSkipRange));
        warnings.addAll(Advice.onPending(entries.inclusion().overtaken().cardinality(), labels(), hasSkipRange));
        if (design.review() != null) {
            warnings.addAll(Advice.onFirstPhase(design.review(), entries.poolSize()));
        }
        if (options.method() != options.interval() && options.interval() != IntervalKind.ADJUSTED) {
            warnings.add(Advice.waldOnly());
        }
        return warnings;
    }

    private Estimate.Comparison comparison(boolean oneNumber) {
        Estimate.Baseline none = new Estimate.Baseline(null, null);
        Auxiliaries faceValue = summary.whole().faceValue();
        return !oneNumber
                ? new Estimate.Comparison(none, none, none)
                : new Estimate.Comparison(
                        baseline(Estimator.AIPW),
                        baseline(Estimator.CLASSICAL),
                        faceValue == null
                                ? none
                                : new Estimate.Baseline(
                                        Result.finite(faceValue.pool().get(0).value()), null));
    }

    private Estimate.Baseline baseline(Estimator estimator) {
        Fit fit = by(estimator).get(0);
        return new Estimate.Baseline(
                Result.finite(fit.value()), Result.finite(Math.sqrt(fit.variance(options.scope()))));
    }

    private static <T> List<T> each(int count, IntFunction<T> maker) {
        return IntStream.range(0, count).mapToObj(maker).toList();
    }
}
