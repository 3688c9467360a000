package dev.querent.stats.inference;

import dev.querent.stats.data.Column;
import dev.querent.stats.design.Answers;
import dev.querent.stats.design.Draws;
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
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Lets a few known labels stand for very many, so that an estimate's cost does not grow with their number.
 *
 * <p>The few are a systematic sample in the order of their influence, which prefers those of most influence. What that
 * changes in each value is worked out at the answers as they stand, and added back from then on. So the value is exact
 * at those answers; as more come, it drifts by a small part of what they move it. Where the few do not give nearly
 * the same intervals as all, nothing is thinned; nor for a quantile, which moves in steps of one label.
 */
public final class Thinning {
    /** With no more known labels than this, an estimate is quick enough. */
    public static final int FEW_ENOUGH = 10_000;

    /** Drawn labels; enough that the default estimator calibrates. */
    public static final int LEAST_LABELS = 30;

    private static final int KEPT = 2400;
    private static final int LEAST_IN_A_GROUP = 300;
    private static final double TOLERANCE = 0.04;

    /** The values whose influence is looked at. */
    private static final int MOST_VALUES = 30;

    private Thinning() {}

    /** Whether a thinned summary can give this estimate. The paper's estimators and its variance take every label. */
    public static boolean serves(EstimateOptions options) {
        return options.estimator() == Estimator.CALIBRATED_AIPW && options.method() != IntervalMethod.WALD;
    }

    /** A summary that gives nearly the same estimates for answers near these; {@code whole} itself if there is none. */
    public static PoolSummary of(
            StudyDesign design, StatisticSpec spec, PoolSummary whole, Draws draws, Answers answers) {
        int known = whole.known.count();
        if (known <= FEW_ENOUGH
                || whole.earlier != null
                || draws.size() + known == whole.whole.size()
                || !whole.estimand(spec, Scoring.of(spec, design.label()).scale())
                        .smooth()) {
            return whole;
        }
        Function<PoolSummary, Report> report = summary -> new Report(
                design,
                spec,
                summary,
                draws,
                answers,
                EstimateOptions.of(Estimator.CALIBRATED_AIPW, 0.95, Scope.POPULATION, IntervalMethod.ADJUSTED));
        Report exact = report.apply(whole);
        List<Estimation> values = exact.estimations();
        // A value or a calibration that comes later would have no correction.
        if (exact.estimate().labels() < LEAST_LABELS
                || !values.stream().allMatch(estimation -> estimation.standardError() > 0)) {
            return whole;
        }
        double[] chances = new double[known];
        if (whole.groups.isEmpty()) {
            choose(values, KEPT, draws.size(), chances);
        }
        for (Estimation group : values.subList(values.size() - whole.groups.size(), values.size())) {
            choose(List.of(group), Math.max(LEAST_IN_A_GROUP, KEPT / whole.groups.size()), draws.size(), chances);
        }
        PoolSummary few = whole.thinned(draws.size(), chances);
        List<Estimation> rough = report.apply(few).estimations();
        return alike(values, rough) ? few.corrected(values, rough) : whole;
    }

    /** Sets the chance of each known label that is kept of one sample's. */
    private static void choose(List<Estimation> values, int count, int drawn, double[] chances) {
        LabelledSample sample = values.get(0).of.sample();
        int[] known = IntStream.range(sample.design().drawn(), sample.size()).toArray();
        double[] sizes = new double[known.length];
        Arrays.fill(sizes, 1.0 / known.length);

        List<Estimation> heeded = values.stream().limit(MOST_VALUES).toList();
        for (Estimation value : heeded) {
            double[] influence = Column.gather(value.of.labels().influence(), known);
            double squares = Column.dot(influence, influence) * heeded.size();
            Arrays.setAll(sizes, k -> sizes[k] + (squares > 0 ? influence[k] * influence[k] / squares : 0));
        }
        double[] order =
                Column.gather(values.size() == 1 ? values.get(0).of.labels().influence() : sample.labels(), known);
        double step = Arrays.stream(sizes).sum() / count;
        double reached = 0.5;
        var kept = new ArrayList<Integer>();
        for (int k : new Column(order).sortOrder().order()) {
            reached += Math.min(1, sizes[k] / step);
            if (reached >= 1) {
                reached--;
                kept.add(k);
            }
        }
        // Together they stand for exactly as many as there are.
        double scale =
                kept.stream().mapToDouble(k -> Math.max(0, step / sizes[k] - 1)).sum()
                        / Math.max(1, known.length - kept.size());
        kept.forEach(k -> chances[sample.design().entries()[known[k]] - drawn] =
                sizes[k] >= step ? 1 : 1 / (1 + (step / sizes[k] - 1) / scale));
    }

    private static boolean alike(List<Estimation> exact, List<Estimation> rough) {
        return IntStream.range(0, exact.size())
                .allMatch(j -> Stream.of(Scope.values()).allMatch(scope -> {
                    return Math.abs(rough.get(j).standardError(scope)
                                            / exact.get(j).standardError(scope)
                                    - 1)
                            <= TOLERANCE;
                }));
    }
}
