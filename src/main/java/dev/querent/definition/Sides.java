package dev.querent.definition;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.querent.problem.Problem;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.spec.Question;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.constraints.NotNull;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The two things that annotators compare. The labelling page shows them in a random order, as people favour what they
 * read first, and turns the verdict back before it is stored.
 */
public record Sides(
        @Schema(description = "The columns of the first side.") @NotNull
        List<String> first,

        @Schema(description = "The columns that they change places with, in the same order.") @NotNull
        List<String> second,

        @Schema(description = "The verdicts that turn into each other when the sides change places; each pair once.")
        @NotNull
        Map<String, @NotNull String> mirror) {

    /** In a change, no columns at all end the swapping. */
    @JsonIgnore
    public boolean isNone() {
        return first.isEmpty() && second.isEmpty();
    }

    public List<String> columns(ColumnFinder columns) {
        return Stream.concat(columns.all("sides.first", first).stream(), columns.all("sides.second", second).stream())
                .toList();
    }

    /** With the columns as the pool spells them, and the verdicts as the labels do. */
    public Sides resolve(ColumnFinder columns, List<String> shown, List<Question> asked) {
        List<String> firsts = columns.all("sides.first", first);
        List<String> seconds = columns.all("sides.second", second);
        List<String> all = columns(columns);
        if (firsts.isEmpty()
                || firsts.size() != seconds.size()
                || all.stream().distinct().count() < all.size()) {
            throw Problem.invalid(
                    "sides", "each side needs as many columns as the other, at least one, and none twice");
        }
        for (String column : all) {
            if (!shown.contains(column)) {
                throw Problem.invalid(
                        "sides", "column " + Problem.quote(column) + " is not among those that annotators see");
            }
        }
        var spelled = new LinkedHashMap<String, String>();
        asked.forEach(question -> spelled.putAll(pairsOf(question)));
        mirror.forEach((one, other) -> {
            if (asked.stream().noneMatch(question -> place(question, one) >= 0 && place(question, other) >= 0)) {
                throw Problem.invalid(
                        "sides.mirror",
                        Problem.quote(one) + " and " + Problem.quote(other) + " are not two answers to one question");
            }
        });
        return new Sides(firsts, seconds, spelled);
    }

    /** Refuses a question whose answer could not be turned back. With no pairs at all, no answer names a side. */
    private Map<String, String> pairsOf(Question question) {
        List<String> verdicts = verdicts(question);
        var opposites = new HashMap<Integer, Integer>();
        var pairs = new LinkedHashMap<String, String>();
        mirror.forEach((one, other) -> {
            int from = place(question, one);
            int to = place(question, other);
            if (from < 0 && to < 0) {
                return;
            }
            if (from < 0
                    || to < 0
                    || opposites.getOrDefault(from, to) != to
                    || opposites.getOrDefault(to, from) != from) {
                throw Problem.invalid(
                        "sides.mirror",
                        Problem.quote(one) + " and " + Problem.quote(other) + " must both be answers" + to(question)
                                + ", and each the opposite of the other alone");
            }
            opposites.putAll(from == to ? Map.of() : Map.of(from, to, to, from));
            pairs.put(verdicts.get(from), verdicts.get(to));
        });
        if (pairs.isEmpty() && !mirror.isEmpty()) {
            throw Problem.invalid(
                    "sides.mirror",
                    "has none of the answers" + to(question)
                            + ", so those could not be turned back; pair its answers too, or do without sides");
        }
        int last = verdicts.size() - 1;
        if (question.label().type() == LabelScale.Type.ORDINAL
                && !IntStream.range(0, opposites.size() / 2).allMatch(k -> opposites.getOrDefault(k, k) == last - k)) {
            throw Problem.invalid(
                    "sides.mirror",
                    "must turn the scale round: pair its first value with its last, its second with its last but one,"
                            + " and so on to the ties in the middle");
        }
        return pairs;
    }

    private static List<String> verdicts(Question question) {
        LabelScale scale = question.label();
        return requireNonNullElse(
                scale.values(), scale.type() == LabelScale.Type.BINARY ? List.of("0", "1") : List.of());
    }

    /** −1 for what is no answer to it. */
    private static int place(Question question, String verdict) {
        double code =
                verdicts(question).isEmpty() ? Double.NaN : question.label().code(verdict);
        return Double.isNaN(code) ? -1 : (int) code;
    }

    private static String to(Question question) {
        return question.name().isEmpty() ? "" : " to " + Problem.quote(question.name());
    }
}
