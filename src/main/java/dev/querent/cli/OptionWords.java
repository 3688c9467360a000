package dev.querent.cli;

import static java.util.Objects.requireNonNull;

import dev.querent.problem.Problem;
import dev.querent.text.Remedy;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Puts the service's messages in the command's words: an option in place of each field. */
final class OptionWords {
    private static final Map<String, String> OPTIONS = Map.ofEntries(
            Map.entry("priorSample.labelColumn", "--label"),
            Map.entry("labelColumn", "--label"),
            Map.entry("label.values", "--values"),
            Map.entry("predictionColumn", "--prediction"),
            Map.entry("policy.featureColumns", "--features"),
            Map.entry("policy.text", "--text"),
            Map.entry("weightColumn", "--weights"),
            Map.entry("clusterColumn", "--clusters"),
            Map.entry("statistics[0].by", "--by"),
            Map.entry("statistics[0].type", "--statistic"),
            Map.entry("key", "QUERENT_JUDGE_KEY"),
            Map.entry("budgets", "--budget"),
            Map.entry("maxCosts", "--max-cost"),
            Map.entry("pool", "FILE"));
    private static final Set<String> SAME_NAME = Set.of(
            "by",
            "contrast",
            "level",
            "scope",
            "seed",
            "trials",
            "estimator",
            "interval",
            "simultaneous",
            "url",
            "model",
            "prompt",
            "column",
            "concurrency",
            "tokenCap",
            "maxAnswerTokens");

    /** Within a sentence, only what could be no ordinary word is a field, and nothing that is quoted from a file. */
    private static final Pattern MENTION = Pattern.compile(
            "(?<!\\w)'[^']*'|\\b(predictionColumn|policy\\.featureColumns|weightColumn|clusterColumn|label\\.values)\\b"
                    + "|\\b(headerRows?|shortRows|numberColumns|textColumns|rowsAt|delimiter|decimal|encoding|sheet|orient|where|extract|columns|scope|interval|estimator)=");

    private OptionWords() {}

    static String of(Problem problem) {
        Remedy remedy = problem.remedy();
        if (remedy != null) {
            return of(problem.everydayCause())
                    + (FileOptions.SETTINGS.contains(remedy.setting()) ? " " + advice(remedy) : "");
        }
        List<String> faults = problem.errors().stream()
                .filter(fault -> fault.field() != null)
                .map(fault -> field(requireNonNull(fault.field())) + ": " + of(fault.message()))
                .toList();
        return faults.isEmpty() ? of(problem.detail()) : String.join("; ", faults);
    }

    static String of(String message) {
        return MENTION.matcher(message)
                .replaceAll(found -> Matcher.quoteReplacement(
                        found.group(1) != null
                                ? requireNonNull(OPTIONS.get(found.group(1)))
                                : found.group(2) != null ? option(found.group(2)) + " " : found.group()));
    }

    private static String advice(Remedy remedy) {
        String option = option(remedy.setting());
        return remedy.choices().isEmpty()
                ? "Settle it with " + option + "."
                : remedy.choices().stream()
                        .map(choice -> option + " " + (choice.matches("[\\w./:-]+") ? choice : Problem.quote(choice)))
                        .collect(Collectors.joining(" or ", "Try ", "."));
    }

    private static String field(String path) {
        String field = path.replaceFirst("^study\\.", "");
        String whole = field.replaceFirst("\\[\\d+]$", "");
        return OPTIONS.containsKey(whole)
                ? requireNonNull(OPTIONS.get(whole))
                : SAME_NAME.contains(whole)
                        ? option(whole)
                        : field.startsWith("--")
                                ? field
                                : field.startsWith("statistics[0].")
                                        ? "--statistic, its " + field.substring("statistics[0].".length())
                                        : "--study, its " + field;
    }

    private static String option(String setting) {
        return "--" + setting.replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT);
    }
}
