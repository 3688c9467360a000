package dev.querent.stats.inference;

import static java.util.Objects.requireNonNull;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.data.Warning;
import dev.querent.stats.design.Answers;
import dev.querent.stats.design.DrawnSample;
import dev.querent.stats.design.Draws;
import dev.querent.stats.design.ErrorTerms;
import dev.querent.stats.design.SampleDesign;
import dev.querent.stats.estimand.Estimand;
import dev.querent.stats.estimand.UStatistic;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.EstimateOptions.IntervalMethod;
import dev.querent.stats.spec.EstimateOptions.Scope;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StudyDesign;
import dev.querent.stats.statistic.Scoring;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
    private final Estimand estimand;
    /** Each of the estimand's values over the whole pool. */
    private final List<Estimation> values;

    private final List<Estimation> groups;
    private final LabelScale scale;
    private final Estimate estimate;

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
        scale = Scoring.of(spec, design.label()).scale();
        Answers scored = Scoring.of(spec, design.label()).of(answers);
        entries = summary.entries(draws, scored);
        estimand = summary.estimand(spec, scale);
        List<SampleValue> whole = valuesOf(summary.whole);
        OptionChecks.check(design, whole.get(0).labels(), options);
        values = Estimation.of(whole, options);
        groups = Estimation.of(
                summary.groups.values().stream()
                        .map(group -> valuesOf(group).get(0))
                        .toList(),
                options);
        boolean skipRange = entries.skips() > 0 && estimand.names().isEmpty();
        estimate = assemble(spec, skipRange ? SkipRange.of(values.get(0), summary, draws, scored, options) : null);
    }

    public Estimate estimate() {
        return estimate;
    }

    /** The whole pool's values, then the groups. */
    List<Estimation> estimations() {
        return Stream.concat(values.stream(), groups.stream()).toList();
    }

    /** Where the error of a group, a coefficient or the one number comes from; it has an interval. */
    public ErrorSources sources(int index, Draws draws) {
        return ErrorSources.of((groups.isEmpty() ? values : groups).get(index), entries, summary, draws, alpha());
    }

    private List<SampleValue> valuesOf(Domain domain) {
        return SampleValue.of(domain.sample(estimand, scale, entries));
    }

    private Estimate assemble(StatisticSpec spec, @Nullable Bounds skipRange) {
        boolean several = !estimand.names().isEmpty();
        List<Result> results =
                values.stream().map(value -> result(value, summary.whole)).toList();
        List<Domain> domains = List.copyOf(summary.groups.values());
        List<String> names = several ? estimand.names() : List.copyOf(summary.groups.keySet());
        List<Result> separate = several ? results : each(groups.size(), g -> result(groups.get(g), domains.get(g)));
        Result difference = options.contrast().isEmpty()
                ? null
                : difference(separate, OptionChecks.contrast(options.contrast(), names));
        double[][] covariance =
                separate.size() > MOST_COVARYING || !(several || options.simultaneous()) ? null : covariance(separate);
        boolean normal = options.method() == IntervalMethod.ADJUSTED || options.method() == IntervalMethod.WALD;
        Simultaneous together = options.simultaneous() && !separate.isEmpty()
                ? new Simultaneous(separate, normal ? covariance : null, 1 - options.level())
                : null;
        List<Result> members = together == null ? separate : together.widened();
        List<Estimate.Rank> ranks = together == null
                ? List.of()
                : together.ranks(several ? estimand.contestants() : groups.size(), pair -> difference(separate, pair));
        IntFunction<Estimate.@Nullable Rank> rank = j -> j < ranks.size() ? ranks.get(j) : null;
        Result one = several ? null : results.get(0);
        Result tested = difference == null ? one : difference;
        IntFunction<Estimate.@Nullable NullTest> test =
                j -> difference == null ? members.get(j).test(options) : null;
        int pending = entries.random() - entries.labelled() - entries.skips();
        return new Estimate(
                spec.nameOrType(),
                options.estimator(),
                options.scope(),
                one == null ? null : one.value(),
                one == null ? null : one.standardError(),
                one == null ? null : one.interval(options),
                entries.labelled(),
                pending,
                entries.skips(),
                pending > 0,
                Result.finite(effectiveSampleSize(values)),
                one == null ? null : Result.finite(values.get(0).uniformStandardError()),
                one == null || !comparable(one)
                        ? null
                        : Result.finite(
                                new LabelsAlone(values.get(0), one.inference()).width(entries.labelled(), 1, alpha())),
                uniformLabels(results),
                comparison(one != null),
                skipRange == null ? null : new Estimate.Range(skipRange.lower(), skipRange.upper()),
                tested == null ? null : tested.test(options),
                groups.isEmpty()
                        ? null
                        : each(
                                members.size(),
                                j -> new Estimate.Group(
                                        names.get(j),
                                        members.get(j).value(),
                                        members.get(j).standardError(),
                                        members.get(j).interval(options),
                                        members.get(j).labels(),
                                        test.apply(j),
                                        rank.apply(j),
                                        members.get(j).warnings())),
                difference == null
                        ? null
                        : new Estimate.Difference(
                                options.contrast(),
                                difference.value(),
                                difference.standardError(),
                                difference.interval(options),
                                difference.labels()),
                !several
                        ? null
                        : each(
                                members.size(),
                                j -> new Estimate.Coefficient(
                                        names.get(j),
                                        members.get(j).value(),
                                        members.get(j).standardError(),
                                        members.get(j).interval(options),
                                        test.apply(j),
                                        rank.apply(j))),
                several && members.stream().allMatch(member -> member.standardError() != null) ? covariance : null,
                warnings(spec, results, difference, skipRange != null));
    }

    /** Whether labels alone have an interval of the same kind that the sample can foretell. */
    private boolean comparable(Result result) {
        ConfidenceCurve confidence = result.confidence();
        double width =
                confidence == null ? 0 : confidence.at(1 - options.level()).width();
        return width > 0
                && Double.isFinite(width)
                && result.value() != null
                && result.labels() > 0
                && options.method() != IntervalMethod.GUARANTEED
                && result.inference().own() == null;
    }

    private @Nullable Double uniformLabels(List<Result> results) {
        int[] compared = IntStream.range(0, results.size())
                .filter(j -> comparable(results.get(j)))
                .limit(MOST_COMPARED)
                .toArray();
        return compared.length == 0
                ? null
                : Result.finite(LabelsAlone.labelsFor(
                        Arrays.stream(compared)
                                .mapToObj(j -> new LabelsAlone(
                                        values.get(j), results.get(j).inference()))
                                .toList(),
                        Arrays.stream(compared)
                                .mapToDouble(j -> requireNonNull(results.get(j).confidence())
                                        .at(1 - options.level())
                                        .width())
                                .toArray(),
                        alpha()));
    }

    /** The α at which the reported interval is built. */
    private double alpha() {
        double alpha = 1 - options.level();
        return options.method() == IntervalMethod.ANYTIME
                ? Anytime.alpha(alpha, entries.labelled(), design.firstBudget() + summary.sampledBefore())
                : alpha;
    }

    private static double[][] covariance(List<Result> members) {
        return ErrorTerms.covariances(members.stream()
                .map(member -> member.standardError() == null
                        ? ErrorTerms.only(0, 0)
                        : requireNonNull(member.inference().errors()))
                .toList());
    }

    private List<Warning> warnings(
            StatisticSpec spec, List<Result> results, @Nullable Result difference, boolean hasSkipRange) {
        // Where the pool itself has no value, asking for more labels would mislead.
        List<Warning> warnings = new ArrayList<>(
                summary.obstacle != null
                        ? List.of(summary.obstacle)
                        : Advice.merged(
                                estimand.names(),
                                results.stream().map(Result::warnings).toList()));
        warnings.addAll(summary.remarks);
        warnings.addAll(options.scope() == Scope.POOL ? List.of() : Advice.onClusters(summary.whole.population()));
        Scoring.byNumerals(spec, design.label())
                .ifPresent(scoring ->
                        warnings.addAll(Advice.onCodes(values, scoring, summary.estimand(spec, scoring.scale()))));
        warnings.addAll(Advice.onPredictions(
                values.get(0),
                effectiveSampleSize(values),
                () -> effectiveSampleSize(values.stream()
                        .map(value -> value.by(Estimator.CLASSICAL))
                        .toList())));
        warnings.addAll(Advice.onSkips(entries.skips(), entries.labelled(), hasSkipRange));
        if (options.method() != options.interval() && options.interval() != IntervalMethod.ADJUSTED) {
            warnings.add(Advice.waldOnly());
        }
        warnings.addAll(difference == null ? List.of() : difference.warnings());
        return warnings.stream().distinct().toList();
    }

    /** The number of uniformly drawn labels that, used alone, have this variance over the pool, on average over the values. */
    private double effectiveSampleSize(List<Estimation> estimations) {
        double[] variances = estimations.stream()
                .mapToDouble(Estimation::relativeVariance)
                .filter(Double::isFinite)
                .toArray();
        double mean = Arrays.stream(variances).average().orElse(Double.NaN);
        return mean == 0 ? summary.whole.size() : 1 / (mean + 1.0 / summary.whole.size());
    }

    private Result result(Estimation estimation, Domain domain) {
        Inference inference = estimation.infer();
        SampleDesign sample = estimation.of.sample().design();
        UStatistic kernels = estimation.of.labels().kernels();
        if (options.method() == IntervalMethod.GUARANTEED
                && kernels != null
                && estimation.fit != null
                && !sample.census()) {
            double expected = (double) design.firstBudget() * domain.size() / summary.whole.size();
            ConfidenceCurve proved = Guarantee.of(kernels, domain, entries, expected, design.seed());
            double centre = inference.range().clip(inference.value());
            return new Result(inference, alpha -> proved.at(alpha).including(centre), sample.drawn(), List.of());
        }
        if (estimation.rulesNothingOut()) {
            return new Result(
                    inference,
                    alpha -> inference.range(),
                    sample.drawn(),
                    List.of(Advice.wholeRange(estimation.of.labels())));
        }
        ConfidenceCurve confidence = confidence(inference);
        boolean open = confidence != null && !confidence.at(1 - options.level()).finite();
        return new Result(
                inference,
                confidence,
                sample.drawn(),
                open ? List.of(Advice.OPEN_ENDED) : Advice.onInterval(estimation, inference, 1 - options.level()));
    }

    private @Nullable ConfidenceCurve confidence(Inference inference) {
        ConfidenceCurve fixed = inference.confidence(options);
        int labels = entries.labelled();
        return fixed == null || options.method() != IntervalMethod.ANYTIME
                ? fixed
                : alpha -> fixed.at(Anytime.alpha(alpha, labels, design.firstBudget() + summary.sampledBefore()));
    }

    private Result difference(List<Result> members, int[] pair) {
        Result first = members.get(pair[0]);
        Result second = members.get(pair[1]);
        Inference inference = first.inference().minus(second.inference());
        ConfidenceCurve confidence = options.method() == IntervalMethod.GUARANTEED
                ? bothHold(first.confidence(), second.confidence())
                : confidence(inference);
        return new Result(
                inference,
                confidence,
                groups.isEmpty() ? first.labels() : first.labels() + second.labels(),
                confidence == null && !options.contrast().isEmpty()
                        ? List.of(Advice.noDifference(options.contrast()))
                        : List.of());
    }

    /** The differences that two intervals allow, each at half of the risk. */
    private static @Nullable ConfidenceCurve bothHold(
            @Nullable ConfidenceCurve first, @Nullable ConfidenceCurve second) {
        return first == null || second == null
                ? null
                : alpha -> first.at(alpha / 2).minus(second.at(alpha / 2));
    }

    private Estimate.Comparison comparison(boolean oneNumber) {
        Estimate.Baseline none = new Estimate.Baseline(null, null);
        Auxiliaries faceValue = summary.whole.faceValue();
        return !oneNumber
                ? new Estimate.Comparison(none, none, none)
                : new Estimate.Comparison(
                        baseline(values.get(0).by(Estimator.AIPW)),
                        baseline(values.get(0).by(Estimator.CLASSICAL)),
                        faceValue == null
                                ? none
                                : new Estimate.Baseline(
                                        Result.finite(faceValue.pool().get(0).value()), null));
    }

    private static Estimate.Baseline baseline(Estimation estimation) {
        return new Estimate.Baseline(Result.finite(estimation.value()), Result.finite(estimation.standardError()));
    }

    private static <T> List<T> each(int count, IntFunction<T> maker) {
        return IntStream.range(0, count).mapToObj(maker).toList();
    }
}
