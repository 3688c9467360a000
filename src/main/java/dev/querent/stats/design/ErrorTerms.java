package dev.querent.stats.design;

import dev.querent.stats.data.Column;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An estimate's error as a sum of independent terms, so that variances, covariances and differences all follow from it.
 *
 * @param sources what each term belongs to, in ascending order; terms of two estimates with one source move together
 * @param effects d: a term has the variance q·d² from sampling
 * @param leftOut q
 * @param population each term's standard deviation from drawing the pool, with its sign. Beside cluster totals,
 *     it is what sampling the term adds to its cluster's, and is taken away.
 * @param extra variance that belongs to no source
 */
public record ErrorTerms(
        int[] sources,
        double[] effects,
        double[] leftOut,
        double[] population,
        ClusterTotals clusters,
        double extra,
        int labels) {
    public static ErrorTerms only(double variance, int labels) {
        return new ErrorTerms(
                new int[0], new double[0], new double[0], new double[0], ClusterTotals.NONE, variance, labels);
    }

    public ErrorTerms plus(double variance) {
        return new ErrorTerms(sources, effects, leftOut, population, clusters, extra + variance, labels);
    }

    public SamplingMoments moments() {
        if (!clusters.present()) {
            return SamplingMoments.of(effects, leftOut, population, extra, labels);
        }
        SamplingMoments own =
                SamplingMoments.of(effects, leftOut, new double[effects.length], ofPool() + extra, labels);
        double fourth = Arrays.stream(clusters.totals())
                .map(total -> Math.pow(total * total / own.variance(), 2))
                .sum();
        return new SamplingMoments(own.variance(), own.fourth() + fourth, own.skew(), own.coupling(), labels);
    }

    public double variance() {
        double ofSampling = 0;
        for (int i = 0; i < effects.length; i++) {
            ofSampling += leftOut[i] * effects[i] * effects[i];
        }
        return ofSampling + ofPool() + extra;
    }

    /** The variance that comes of drawing the pool. */
    public double ofPool() {
        double squares = Column.dot(population, population);
        return clusters.present() ? Math.max(0, clusters.product(clusters) - squares) : squares;
    }

    public double variance(int term) {
        return leftOut[term] * effects[term] * effects[term]
                + (clusters.present() ? 0 : population[term] * population[term]);
    }

    /** Through the sources that they share. */
    public double covariance(ErrorTerms other) {
        double sum = clusters.product(other.clusters);
        int sign = clusters.present() == other.clusters.present() ? (clusters.present() ? -1 : 1) : 0;
        for (int i = 0, j = 0; i < sources.length && j < other.sources.length; ) {
            int order = Integer.compare(sources[i], other.sources[j]);
            sum += order == 0
                    ? leftOut[i] * effects[i] * other.effects[j] + sign * population[i] * other.population[j]
                    : 0;
            i += order <= 0 ? 1 : 0;
            j += order >= 0 ? 1 : 0;
        }
        return sum;
    }

    public static double[][] covariances(List<ErrorTerms> estimates) {
        double[][] matrix = new double[estimates.size()][estimates.size()];
        for (int a = 0; a < matrix.length; a++) {
            for (int b = 0; b <= a; b++) {
                matrix[a][b] =
                        a == b ? estimates.get(a).variance() : estimates.get(a).covariance(estimates.get(b));
                matrix[b][a] = matrix[a][b];
            }
        }
        return matrix;
    }

    /** Those of this estimate less another. */
    public ErrorTerms minus(ErrorTerms other) {
        if (clusters.present() != other.clusters.present()) {
            return apartFromPool().minus(other.apartFromPool());
        }
        int[] all = Arrays.equals(sources, other.sources)
                ? sources
                : IntStream.concat(Arrays.stream(sources), Arrays.stream(other.sources))
                        .sorted()
                        .distinct()
                        .toArray();
        boolean apart = all.length == sources.length + other.sources.length;
        ErrorTerms difference = new ErrorTerms(
                all,
                new double[all.length],
                new double[all.length],
                new double[all.length],
                clusters.minus(other.clusters),
                extra + other.extra,
                apart && !clusters.present() ? welch(other) : Math.min(labels, other.labels));
        addTo(difference, 1);
        other.addTo(difference, -1);
        return difference;
    }

    /** The same variance, with the pool's part tied to no source. */
    private ErrorTerms apartFromPool() {
        return new ErrorTerms(
                sources, effects, leftOut, new double[sources.length], ClusterTotals.NONE, extra + ofPool(), labels);
    }

    private void addTo(ErrorTerms sum, int sign) {
        for (int i = 0, place = 0; i < sources.length; i++) {
            while (sum.sources[place] != sources[i]) {
                place++;
            }
            sum.effects[place] += sign * effects[i];
            sum.population[place] += sign * population[i];
            sum.leftOut[place] = leftOut[i];
        }
    }

    /** One more than Welch's degrees of freedom, so that a small group is not hidden behind a large one. */
    private int welch(ErrorTerms other) {
        double total = variance() + other.variance();
        double mine = Math.pow(variance() / total, 2) / Math.max(1, labels - 1);
        double theirs = Math.pow(other.variance() / total, 2) / Math.max(1, other.labels - 1);
        return total > 0 ? 1 + (int) (1 / (mine + theirs)) : labels + other.labels;
    }
}
