package dev.querent.stats.estimator;

import static java.util.Objects.requireNonNull;

import dev.querent.stats.Estimate;
import dev.querent.stats.Summary;
import dev.querent.stats.data.Warning;
import dev.querent.stats.design.Answers;
import dev.querent.stats.design.Draws;
import dev.querent.stats.kernel.Bounds;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.Alternative;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.EstimateOptions.IntervalMethod;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StudyDesign;
import dev.querent.stats.statistic.Catalog;
import dev.querent.stats.statistic.Statistic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts an {@link Estimate} together: the whole pool's, its baselines, its groups and its test. */
public final class Report {
    private final StudyDesign design;
    private final Statistic statistic;
    private final Digest digest;
    private final Entries entries;
    private final EstimateOptions options;
    private final int labels;

    /** One domain's result; {@code confidence} is null where there is no interval. */
    private record Result(
            Finding finding, Inference inference, @Nullable Confidence confidence, List<Warning> warnings) {}

    private Report(StudyDesign design, Statistic statistic, Digest digest, Entries entries, EstimateOptions options) {
        this.design = design;
        this.statistic = statistic;
        this.digest = digest;
        this.entries = entries;
        this.options = options;
        this.labels = (int) Arrays.stream(entries.labels(), 0, entries.drawn())
                .filter(y -> !Double.isNaN(y))
                .count();
    }

    public static Estimate of(
            StudyDesign design,
            StatisticSpec spec,
            Summary summary,
            Draws draws,
            Answers answers,
            EstimateOptions options) {
        Statistic statistic = Catalog.define(spec, design.label());
        Digest digest = Digest.of(summary);
        OptionChecks.check(design, statistic, options, summary.words());
        return new Report(design, statistic, digest, digest.entries(draws, answers), options)
                .estimate(spec.nameOrType(), draws, answers);
    }

    private Estimate estimate(String name, Draws draws, Answers answers) {
        Result whole = result(digest.whole());
        Finding finding = whole.finding();
        Finding classical = finding.by(Estimator.CLASSICAL);
        int skipped = (int) IntStream.range(0, draws.size())
                .filter(i -> answers.skipped()[i] && Double.isNaN(answers.labels()[i]))
                .count();
        int pending = draws.size() - labels - skipped;
        Bounds skipRange = skipped == 0 ? null : SkipRange.of(finding, digest, draws, answers, options);

        List<Warning> warnings = new ArrayList<>(whole.warnings());
        warnings.addAll(Advice.onPredictions(finding, classical));
        warnings.addAll(Advice.onSkips(skipped, labels, skipRange != null));
        if (method() != options.interval() && options.interval() != IntervalMethod.ADJUSTED) {
            warnings.add(Advice.waldOnly());
        }

        Map<String, Result> groups = new LinkedHashMap<>();
        digest.groups().forEach((group, domain) -> groups.put(group, result(domain)));
        Result tested = options.contrast().isEmpty() ? whole : difference(groups);
        if (!options.contrast().isEmpty()) {
            warnings.addAll(tested.warnings());
        }
        return new Estimate(
                name,
                options.estimator(),
                options.scope(),
                finite(whole.inference().value()),
                finite(whole.inference().standardError()),
                interval(whole),
                labels,
                pending,
                skipped,
                pending > 0,
                finite(finding.effectiveSampleSize()),
                finite(finding.uniformStandardError()),
                new Estimate.Comparison(baseline(finding.by(Estimator.AIPW)), baseline(classical), predictionsOnly()),
                skipRange == null ? null : new Estimate.Range(skipRange.lower(), skipRange.upper()),
                test(tested),
                groups.isEmpty()
                        ? null
                        : groups.entrySet().stream()
                                .map(e -> group(e.getKey(), e.getValue()))
                                .toList(),
                options.contrast().isEmpty()
                        ? null
                        : new Estimate.Difference(
                                options.contrast(),
                                finite(tested.inference().value()),
                                finite(tested.inference().standardError()),
                                interval(tested)),
                null,
                null,
                List.copyOf(warnings));
    }

    private IntervalMethod method() {
        return options.estimator() == Estimator.UNNORMALIZED_AIPW ? IntervalMethod.WALD : options.interval();
    }

    private Result result(Domain domain) {
        Finding finding = Finding.of(domain.sample(statistic, design.label(), entries), options);
        Inference inference = finding.infer();
        if (method() == IntervalMethod.GUARANTEED && finding.fit != null && !finding.sample.census()) {
            double expected = (double) design.firstBudget()
                    * domain.size()
                    / digest.whole().size();
            Confidence proved = Guarantee.of(statistic, domain, entries, expected, design.seed());
            double centre = inference.range().clip(inference.value());
            return new Result(finding, inference, alpha -> proved.at(alpha).including(centre), List.of());
        }
        return new Result(
                finding, inference, confidence(inference), Advice.onInterval(finding, inference, 1 - options.level()));
    }

    private @Nullable Confidence confidence(Inference inference) {
        Confidence fixed = inference.confidence(method() == IntervalMethod.WALD);
        return fixed == null || method() != IntervalMethod.ANYTIME
                ? fixed
                : alpha -> fixed.at(Anytime.alpha(alpha, labels, design.firstBudget()));
    }

    private Result difference(Map<String, Result> groups) {
        Result first = requireNonNull(groups.get(options.contrast().get(0)));
        Result second = requireNonNull(groups.get(options.contrast().get(1)));
        Inference inference = first.inference().minus(second.inference());
        Confidence confidence = method() == IntervalMethod.GUARANTEED
                ? bothHold(first.confidence(), second.confidence())
                : confidence(inference);
        List<Warning> warnings = confidence == null ? List.of(Advice.noDifference(options.contrast())) : List.of();
        return new Result(first.finding(), inference, confidence, warnings);
    }

    /** The differences that two intervals allow, each at half of the risk. */
    private static @Nullable Confidence bothHold(@Nullable Confidence first, @Nullable Confidence second) {
        return first == null || second == null
                ? null
                : alpha -> first.at(alpha / 2).minus(second.at(alpha / 2));
    }

    private Estimate.@Nullable Interval interval(Result result) {
        Confidence confidence = result.confidence();
        Bounds bounds = confidence == null ? Bounds.NONE : confidence.at(1 - options.level());
        return bounds.finite()
                ? new Estimate.Interval(bounds.lower(), bounds.upper(), options.level(), method())
                : null;
    }

    private Estimate.@Nullable NullTest test(Result result) {
        Double nullValue = options.nullValue();
        Confidence confidence = result.confidence();
        if (nullValue == null) {
            return null;
        }
        if (confidence == null) {
            return new Estimate.NullTest(nullValue, options.alternative(), null);
        }
        double p = confidence.pValue(nullValue);
        if (options.alternative() != Alternative.TWO_SIDED) {
            double lead = result.inference().value() - nullValue;
            boolean supported = options.alternative() == Alternative.GREATER ? lead > 0 : lead < 0;
            // The anytime boundary bounds its two sides together, not each by half.
            boolean halves = method() != IntervalMethod.ANYTIME;
            p = supported ? (halves ? p / 2 : p) : (halves && lead != 0 ? 1 - p / 2 : 1);
        }
        return new Estimate.NullTest(nullValue, options.alternative(), p);
    }

    private Estimate.Group group(String name, Result result) {
        return new Estimate.Group(
                name,
                finite(result.inference().value()),
                finite(result.inference().standardError()),
                interval(result),
                result.finding().sample.drawn(),
                result.warnings());
    }

    private Estimate.Baseline predictionsOnly() {
        Guide guide = digest.whole().plain();
        return new Estimate.Baseline(
                guide == null
                        ? null
                        : finite(statistic
                                .at(guide.poolMeans(), digest.whole().size())
                                .value()),
                null);
    }

    private static Estimate.Baseline baseline(Finding finding) {
        return new Estimate.Baseline(finite(finding.value()), finite(finding.standardError()));
    }

    private static @Nullable Double finite(double number) {
        return Double.isFinite(number) ? number + 0.0 : null;
    }
}
