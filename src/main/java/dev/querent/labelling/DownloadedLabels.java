package dev.querent.labelling;

import dev.querent.definition.Prompt;
import dev.querent.stats.data.LabelScale;
import dev.querent.text.Spaces;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The cell in which a row of the sheet of labels remembers what it was downloaded with. A row that still says the same is
 * no correction, though the item's label may have changed since.
 */
public final class DownloadedLabels {
    public static final String COLUMN = "answer.downloaded";

    /** So that no spreadsheet takes the cell for a number, and rounds it. */
    private static final String MARK = "was ";

    /** Spreadsheets save a mean with about ten digits. */
    private static final double ROUNDING = 1e-8;

    private DownloadedLabels() {}

    /** Of each question's label as it is shown; null where there is none. */
    public static String cell(List<Prompt> prompts, List<@Nullable Object> labels) {
        return IntStream.range(0, prompts.size())
                .mapToObj(q -> String.valueOf(code(prompts.get(q), labels.get(q))))
                .collect(Collectors.joining(" ", MARK, ""));
    }

    /** Whether a row's labels, by their questions' names, are those of its cell. */
    static boolean areUnchanged(String cell, List<Prompt> prompts, Map<String, @Nullable String> given) {
        List<String> codes = List.of(Spaces.strip(cell).split(" ", -1));
        return cell.startsWith(MARK)
                && codes.size() == prompts.size() + 1
                && IntStream.range(0, prompts.size()).allMatch(q -> {
                    String text = given.get(prompts.get(q).name());
                    double before = LabelScale.NUMBER.code(codes.get(q + 1));
                    double now = code(prompts.get(q), text);
                    return text == null
                            ? Double.isNaN(before)
                            : before == now
                                    || (before != Math.rint(before)
                                            && Math.abs(before - now) <= ROUNDING * Math.abs(before));
                });
    }

    private static double code(Prompt prompt, @Nullable Object label) {
        return label == null
                ? Double.NaN
                : label instanceof Number number
                        ? number.doubleValue()
                        : prompt.label().code(label.toString());
    }
}
