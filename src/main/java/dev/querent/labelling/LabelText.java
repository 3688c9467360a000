package dev.querent.labelling;

import static java.util.Objects.requireNonNull;

import dev.querent.definition.Prompt;
import dev.querent.problem.Problem;
import dev.querent.stats.data.LabelScale;
import dev.querent.study.Study;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Labels as people write them. */
public final class LabelText {
    /** Beyond this, the sixth powers in a standard error would overflow. */
    private static final double MAX_MAGNITUDE = 1e30;

    private LabelText() {}

    /** NaN if the text is no label of this scale. */
    public static double code(LabelScale scale, String text) {
        double code = scale.code(text);
        return Math.abs(code) > MAX_MAGNITUDE ? Double.NaN : code;
    }

    /** One of the scale's words, or else a number; null for no label. */
    public static @Nullable Object decode(LabelScale scale, double code) {
        if (Double.isNaN(code)) {
            return null;
        }
        if (scale.values() != null) {
            return scale.values().get((int) code);
        }
        return code == Math.rint(code) && Math.abs(code) < 1e15 ? (Object) (long) code : (Object) code;
    }

    /** By each question's name. */
    public static Map<String, @Nullable Object> decode(Study study, double[] codes) {
        var values = new LinkedHashMap<String, @Nullable Object>();
        List<Prompt> prompts = study.prompts();
        IntStream.range(0, prompts.size())
                .forEach(q ->
                        values.put(prompts.get(q).name(), decode(prompts.get(q).label(), codes[q])));
        return values;
    }

    public static String expected(LabelScale scale) {
        List<String> values = scale.values();
        if (values != null) {
            return values.stream().limit(30).map(Problem::quote).collect(Collectors.joining(", ", "one of ", ""));
        }
        return scale.type() == LabelScale.Type.BINARY
                ? "0 or 1, true or false, yes or no"
                : "a number from " + bound(scale, scale.min(), "-1e30") + " to " + bound(scale, scale.max(), "1e30");
    }

    private static Object bound(LabelScale scale, @Nullable Double bound, String otherwise) {
        return bound == null ? otherwise : requireNonNull(decode(scale, bound));
    }
}
