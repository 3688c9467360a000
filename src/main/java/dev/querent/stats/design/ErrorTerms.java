package dev.querent.stats.design;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An estimate's error as a sum of independent terms, so that its variance, its shape and its covariances all follow.
 *
 * @param stages those of its {@link SampleDesign}, which are the same for all values of one study
 * @param extra variance that belongs to no unit
 */
public record ErrorTerms(List<UnitEffects> stages, double extra) {
    public static ErrorTerms of(UnitEffects... stages) {
        return new ErrorTerms(List.of(stages), 0);
    }

    ErrorTerms and(UnitEffects stage) {
        return new ErrorTerms(Stream.concat(stages.stream(), Stream.of(stage)).toList(), extra);
    }

    public ErrorTerms plus(double variance) {
        return new ErrorTerms(stages, extra + variance);
    }

    public double variance() {
        return stages.stream().mapToDouble(UnitEffects::variance).sum() + extra;
    }

    public double covariance(ErrorTerms other) {
        return IntStream.range(0, Math.min(stages.size(), other.stages.size()))
                .mapToDouble(k -> stages.get(k).covariance(other.stages.get(k)))
                .sum();
    }

    /** One over the share of the value that a usual cluster carries, in the stage where that is largest; infinite with no clusters. */
    public double clusters() {
        return stages.stream()
                .filter(stage -> stage.unit() == UnitEffects.Unit.CLUSTER)
                .mapToDouble(stage -> stage.effectiveCount() / stage.carried())
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }
}
