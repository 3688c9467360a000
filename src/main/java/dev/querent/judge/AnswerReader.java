package dev.querent.judge;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.response.PredictionReader;
import dev.querent.text.Numerals;
import dev.querent.text.Reading;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/**
 * Turns a model's answer into a cell: the probability of yes, the expected score, or a class. The probabilities are those of
 * the token at which the answer begins. Without them the answer counts as certain.
 */
final class AnswerReader {
    private static final Pattern END_OF_THOUGHT = Pattern.compile("(?s).*</think(?:ing)?>");
    private static final Pattern MARKS = Pattern.compile("^[\\s*_`\"'\\[(▁Ġ]+|[\\s*_`\"'\\]).,]+$");

    /** A scale of numbers with no more whole ones than this is a rating. */
    private static final int MOST_STEPS = 101;

    /** Where the labels' own words have less of the probability, the model was about to say something else. */
    private static final double LEAST_MASS = 0.5;

    private final LabelScale scale;
    private final PredictionReader reader;

    /** The answers that there can be, each with the number that it counts as. */
    private final Map<String, Double> choices = new LinkedHashMap<>();

    AnswerReader(LabelScale scale) {
        this.scale = scale;
        reader = new PredictionReader(scale);
        List<String> words = requireNonNullElse(
                scale.values(), scale.type() == LabelScale.Type.BINARY ? List.of("no", "yes") : List.of());
        IntStream.range(0, words.size()).forEach(k -> choices.put(words.get(k), reader.written(k)));
        if (scale.type() == LabelScale.Type.NUMBER
                && scale.min() != null
                && scale.max() != null
                && scale.max() - scale.min() >= 2
                && scale.max() - scale.min() < MOST_STEPS) {
            LongStream.rangeClosed((long) Math.ceil(scale.min()), (long) Math.floor(scale.max()))
                    .forEach(step -> choices.put(Long.toString(step), (double) step));
        }
    }

    /** It goes after the user's prompt. */
    String instruction() {
        if (scale.type() != LabelScale.Type.NUMBER) {
            return "Answer with exactly one of these, and nothing else: " + String.join(", ", choices.keySet());
        }
        return "Answer with one number" + (scale.min() == null ? "" : " from " + Numerals.plain(scale.min()))
                + (scale.max() == null ? "" : " up to " + Numerals.plain(scale.max())) + ", and nothing else.";
    }

    /** {@code tokens} is the reply's {@code logprobs.content}, which may be missing. Empty if the answer cannot be read. */
    Optional<String> cell(String answer, JsonNode tokens) {
        return reader.read(END_OF_THOUGHT.matcher(answer).replaceFirst("").strip())
                .map(Reading::value)
                .filter(Bounds.of(scale)::contains)
                .map(code -> scale.type() == LabelScale.Type.CATEGORY
                        ? requireNonNull(scale.values()).get(code.intValue())
                        : Numerals.plain(expected(reader.written(code), tokens)));
    }

    private double expected(double said, JsonNode tokens) {
        JsonNode token = tokenOf(said, tokens);
        double mass = 0;
        double sum = 0;
        for (JsonNode other : token.path("top_logprobs")) {
            String text = other.path("token").asString("");
            List<Double> meant = text.equals(token.path("token").asString("")) ? List.of(said) : begunBy(bare(text));
            if (meant.size() == 1 && other.path("logprob").isNumber()) {
                double probability = Math.exp(Math.min(0, other.path("logprob").doubleValue()));
                mass += probability;
                sum += probability * meant.get(0);
            }
        }
        return mass < LEAST_MASS
                ? said
                : BigDecimal.valueOf(sum / mass).round(new MathContext(6)).doubleValue();
    }

    /** The first token, after any thought, at which a word for that value begins. */
    private JsonNode tokenOf(double said, JsonNode tokens) {
        List<String> texts = tokens.valueStream()
                .map(token -> token.path("token").asString(""))
                .toList();
        String all = String.join("", texts);
        Matcher thought = END_OF_THOUGHT.matcher(all);
        int start = thought.lookingAt() ? thought.end() : 0;
        for (int k = 0, at = 0; k < texts.size(); at += texts.get(k++).length()) {
            if (at >= start && !bare(texts.get(k)).isEmpty()) {
                String rest = bare(all.substring(at));
                if (choices.entrySet().stream()
                        .anyMatch(choice -> choice.getValue() == said && opens(rest, bare(choice.getKey())))) {
                    return tokens.get(k);
                }
            }
        }
        return MissingNode.getInstance();
    }

    private static boolean opens(String text, String word) {
        return text.startsWith(word)
                && (text.length() == word.length() || !Character.isLetterOrDigit(text.charAt(word.length())));
    }

    /** The values that a token could be the start of. "1" may begin "10", and then it tells nothing. */
    private List<Double> begunBy(String token) {
        return choices.entrySet().stream()
                .filter(choice -> !token.isEmpty() && bare(choice.getKey()).startsWith(token))
                .map(Map.Entry::getValue)
                .distinct()
                .toList();
    }

    private static String bare(String text) {
        return MARKS.matcher(text).replaceAll("").toLowerCase(Locale.ROOT);
    }
}
