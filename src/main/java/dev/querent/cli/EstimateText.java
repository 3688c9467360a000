package dev.querent.cli;

import static java.util.Objects.requireNonNullElse;

import dev.querent.problem.Problem;
import dev.querent.stats.data.Band;
import dev.querent.stats.data.Warning;
import dev.querent.stats.report.Estimate;
import dev.querent.stats.spec.EstimateOptions.Scope;
import dev.querent.stats.spec.StudyDesign;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An estimate as a few sentences and a table. */
record EstimateText(Estimate estimate, StudyDesign design, int poolSize) {
    List<String> lines() {
        var lines = new ArrayList<String>();
        String subject = estimate.statistic().replace('_', ' ') + " of "
                + Problem.quote(String.valueOf(design.labelledColumn()));
        lines.add(
                estimate.coefficients() != null
                        ? "This is the " + subject + "."
                        : finding("The " + subject, estimate.value(), estimate.interval()));
        Estimate.Difference difference = estimate.difference();
        if (difference != null) {
            lines.add(finding(
                    Problem.quote(difference.groups().get(0)) + " less "
                            + Problem.quote(difference.groups().get(1)),
                    difference.value(),
                    difference.interval()));
        }
        if (estimate.coefficients() == null && estimate.bands() != null) {
            Band safe = estimate.bands().get(0);
            lines.add("The threshold that is safe to use is " + safe.name() + ". It flags "
                    + Figures.count(safe.items()) + " items.");
        }
        lines.add("It rests on %s labels among %s items, taken to be a random sample, and is about %s."
                .formatted(
                        Figures.count(estimate.labels()),
                        Figures.count(poolSize),
                        estimate.scope() == Scope.POOL
                                ? "these items alone"
                                : "the population that the items come from"));
        lines.add(LabelTypes.inWords(design.label()));
        Double alone = estimate.uniformLabels();
        if (alone != null && !design.inputColumns().isEmpty()) {
            lines.add("Labels alone would need about " + Figures.count(alone) + " for an interval as narrow.");
        }
        lines.add("");
        lines.addAll(
                Figures.table(estimate.groups() == null && estimate.coefficients() == null ? baselines() : values()));
        List<String> warnings = Stream.concat(
                        estimate.warnings().stream().map(Warning::message),
                        requireNonNullElse(estimate.groups(), List.<Estimate.Group>of()).stream()
                                .flatMap(group -> group.warnings().stream()
                                        .map(warning -> Problem.quote(group.group()) + ": " + warning.message())))
                .toList();
        lines.add("");
        warnings.forEach(warning -> lines.add("Warning: " + OptionWords.of(warning)));
        return lines;
    }

    private static String finding(String subject, @Nullable Double value, Estimate.@Nullable Interval interval) {
        String range = interval == null
                ? "no interval"
                : "a " + Figures.percent(interval.level()) + " interval of " + Figures.range(interval);
        return value == null
                ? subject + " has no estimate, and " + range + "."
                : subject + " is " + Figures.beside(value, interval) + ", with " + range + ".";
    }

    private List<List<String>> baselines() {
        var rows = new ArrayList<List<String>>(List.of(
                List.of("", "Value", "Standard error"),
                row("Estimate", new Estimate.Baseline(estimate.value(), estimate.standardError())),
                row("Labels alone", estimate.comparison().classical())));
        if (design.asked().get(0).predictionColumns().findAny().isPresent()) {
            rows.add(row("Predictions alone", estimate.comparison().predictionsOnly()));
        }
        return rows;
    }

    private List<String> row(String name, Estimate.Baseline figure) {
        return List.of(
                name, Figures.beside(figure.value(), estimate.interval()), Figures.digits(figure.standardError(), 2));
    }

    private List<List<String>> values() {
        boolean ranked = estimate.values().stream().anyMatch(value -> value.rank() != null);
        return Stream.concat(
                        Stream.of(List.of("", "Value", "Interval", ranked ? "Rank" : "")),
                        estimate.values().stream()
                                .map(value -> List.of(
                                        value.column(),
                                        Figures.beside(value.value(), value.interval()),
                                        Figures.range(value.interval()),
                                        rank(value.rank()))))
                .toList();
    }

    private static String rank(Estimate.@Nullable Rank rank) {
        return rank == null ? "" : rank.best() + (rank.worst() == rank.best() ? "" : " to " + rank.worst());
    }
}
