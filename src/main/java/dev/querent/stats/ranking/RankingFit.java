package dev.querent.stats.ranking;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.querent.stats.Summary;
import dev.querent.stats.data.Frame;
import dev.querent.stats.data.Vectors;
import dev.querent.stats.data.Warning;
import dev.querent.stats.ranking.Solver.Solution;
import dev.querent.stats.ranking.Terms.Term;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A ranking's coefficients by each estimator, in the columns' own units, with all that their intervals need. Its size grows
 * with the sample alone. An estimator that has no use for the predictions falls back on labels alone.
 */
public final class RankingFit {

    private final Map<String, double[]> numbers;
    private final List<Term> terms;
    private final Map<Estimator, Warning> failures = new EnumMap<>(Estimator.class);

    RankingFit(List<Term> terms, int poolSize, int pending, int skipped, int[] positions, double[] probabilities) {
        this(new LinkedHashMap<>(), terms);
        numbers.put("counts", new double[] {poolSize, pending, skipped});
        numbers.put("positions", Arrays.stream(positions).asDoubleStream().toArray());
        numbers.put("probabilities", probabilities);
        numbers.put("means", terms.stream().mapToDouble(Term::mean).toArray());
        numbers.put("deviations", terms.stream().mapToDouble(Term::deviation).toArray());
    }

    private RankingFit(Map<String, double[]> numbers, List<Term> terms) {
        this.numbers = numbers;
        this.terms = terms;
    }

    /** The words are each term's column and value (empty for a number), then each failure's estimator, code and message. */
    public static RankingFit of(Summary summary) {
        double[] means = summary.numbers().get("means");
        double[] deviations = summary.numbers().get("deviations");
        Iterator<String> words = summary.words().iterator();
        RankingFit fit = new RankingFit(summary.numbers().byName(), new ArrayList<>());
        for (int j = 0; j < means.length; j++) {
            String column = words.next();
            String value = words.next();
            fit.terms.add(new Term(column, value.isEmpty() ? null : value, means[j], deviations[j]));
        }
        while (words.hasNext()) {
            fit.fail(Estimator.valueOf(words.next()), new Warning(words.next(), words.next()));
        }
        return fit;
    }

    public Summary toSummary() {
        List<String> words = new ArrayList<>();
        terms.forEach(term -> words.addAll(List.of(term.column(), requireNonNullElse(term.value(), ""))));
        failures.forEach((estimator, why) -> words.addAll(List.of(estimator.name(), why.code(), why.message())));
        return new Summary(new Vectors(numbers), words);
    }

    public List<String> names() {
        return terms.stream().map(Term::name).toList();
    }

    public int poolSize() {
        return (int) get("counts")[0];
    }

    int pending() {
        return (int) get("counts")[1];
    }

    int skipped() {
        return (int) get("counts")[2];
    }

    int labels() {
        return probabilities().length;
    }

    /** The number of known labels. */
    public int known() {
        return numbers.containsKey("size") ? (int) get("size")[0] - labels() : 0;
    }

    /** The positions in the draws of the items that have a label. */
    public int[] positions() {
        return Arrays.stream(get("positions"))
                .mapToInt(position -> (int) position)
                .toArray();
    }

    public double[] probabilities() {
        return get("probabilities");
    }

    /** Why an estimator has no coefficients, or null if it has. */
    public @Nullable Warning failure(Estimator estimator) {
        return failures.get(estimator);
    }

    public double[] coefficients(Estimator estimator) {
        return get(key(estimator));
    }

    /** The effect on one coefficient of deleting each drawn item. */
    public double[] effects(Estimator estimator, int term) {
        return get(key(estimator) + "." + term);
    }

    /** One row of S², the covariance of a single label's influence on the coefficients. */
    public double[] unitCovariance(int term) {
        return get("unit." + term);
    }

    /** The columns' standard deviations over the pool. */
    public double[] deviations() {
        return get("deviations");
    }

    /** θ·(X − the pool's mean) for every item; null if the estimator has no coefficients. */
    public double @Nullable [] scores(Estimator estimator, Frame pool) {
        if (failure(estimator) != null) {
            return null;
        }
        double[] scores = new double[pool.size()];
        for (int j = 0; j < terms.size(); j++) {
            double[] values = Terms.raw(pool, terms.get(j));
            double coefficient = coefficients(estimator)[j];
            double mean = terms.get(j).mean();
            Arrays.setAll(scores, row -> scores[row] + coefficient * (values[row] - mean));
        }
        return scores;
    }

    void setLabelsOnly(SampleFit sample) {
        set(Estimator.CLASSICAL, sample, sample.labelsOnly, sample.labelsOnlyResiduals());
        double[][] influence = inOwnUnits(Matrices.times(sample.labelsOnly.inverse(), sample.labelsOnlyResiduals()));
        double[] weights = sample.pairs.weights;
        for (int a = 0; a < influence.length; a++) {
            double[] weighted = influence[a].clone();
            Arrays.setAll(weighted, i -> weighted[i] * weights[i] / sample.pairs.total);
            numbers.put("unit." + a, Matrices.times(influence, weighted));
        }
        numbers.put("size", new double[] {weights.length});
    }

    void set(Estimator estimator, SampleFit sample, Solution solution, double[][] residuals) {
        double[][] influence = inOwnUnits(Matrices.times(solution.inverse(), residuals));
        double[] coefficients = new double[terms.size()];
        for (int j = 0; j < coefficients.length; j++) {
            coefficients[j] = solution.theta()[j] * perUnit(j);
            double[] effects = Arrays.copyOf(influence[j], labels());
            Arrays.setAll(effects, i -> effects[i] * sample.pairs.share(i) / (1 - 2 * sample.pairs.share(i)));
            numbers.put(estimator + "." + j, effects);
        }
        numbers.put(estimator.name(), coefficients);
    }

    void fail(Estimator estimator, Warning why) {
        failures.put(estimator, why);
    }

    void failAll(Warning why) {
        EnumSet.allOf(Estimator.class).forEach(estimator -> fail(estimator, why));
    }

    private double[][] inOwnUnits(double[][] standardised) {
        for (int j = 0; j < standardised.length; j++) {
            double factor = perUnit(j);
            double[] values = standardised[j];
            Arrays.setAll(values, i -> values[i] * factor);
        }
        return standardised;
    }

    private double perUnit(int term) {
        return terms.get(term).deviation() > 0 ? 1 / terms.get(term).deviation() : 0;
    }

    private String key(Estimator estimator) {
        return (numbers.containsKey(estimator.name()) ? estimator : Estimator.CLASSICAL).name();
    }

    private double[] get(String name) {
        return requireNonNull(numbers.get(name), name);
    }
}
