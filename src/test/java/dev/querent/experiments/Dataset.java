package dev.querent.experiments;

import dev.querent.language.Embedder;
import dev.querent.language.Terms;
import dev.querent.stats.Designs;
import dev.querent.stats.FrameBuilder;
import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.data.Texts;
import dev.querent.stats.data.Words;
import dev.querent.stats.spec.StatisticSpec;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A pool with its true labels in {@code label} and a model's in {@code prediction}, and perhaps a history. */
record Dataset(ArrayFrame pool, @Nullable ArrayFrame history, LabelScale scale, List<String> features) {
    private static final Pattern NO_FEATURE = Pattern.compile("id|label|prediction|text|expert\\d|true_.*");

    static Dataset read(Path folder, String name) {
        ArrayFrame pool = frame(folder.resolve(name + ".csv"));
        Path history = folder.resolve(name + "-history.csv");
        LabelScale scale = switch (name) {
            case "media-bias" ->
                new LabelScale(LabelScale.Type.ORDINAL, null, null, List.of("left", "center", "right"), null);
            case "summeval" ->
                new LabelScale(LabelScale.Type.ORDINAL, null, null, List.of("1", "2", "3", "4", "5"), null);
            case "jobs" -> new LabelScale(LabelScale.Type.ORDINAL, null, null, List.of("1", "2", "3", "4"), null);
            case "arena" -> new LabelScale(LabelScale.Type.NUMBER, 0.0, 1.0, null, null);
            case "summeval-wide" -> new LabelScale(LabelScale.Type.NUMBER, 1.0, 5.0, null, null);
            case "politeness", "imdb", "churn", "mammography", "galaxies", "cebab" -> LabelScale.BINARY;
            default -> LabelScale.NUMBER;
        };
        return of(pool, Files.exists(history) ? frame(history) : null, scale);
    }

    static Dataset of(ArrayFrame pool, @Nullable ArrayFrame history, LabelScale scale) {
        List<String> features = pool.profiles().keySet().stream()
                .filter(column -> !NO_FEATURE.matcher(column).matches())
                .toList();
        return new Dataset(pool, history, scale, features);
    }

    /** With these features alone, and no history. */
    Dataset with(String... someFeatures) {
        return new Dataset(pool, null, scale, List.of(someFeatures));
    }

    /** The default study: adaptive, with every feature and the history. */
    Designs design(StatisticSpec statistic) {
        Designs design = Designs.of(statistic).scale(scale).features(features);
        return history == null ? design : design.history();
    }

    private static ArrayFrame frame(Path file) {
        try {
            return FrameBuilder.read(file).build();
        } catch (IOException failure) {
            throw new UncheckedIOException("Cannot read " + file, failure);
        }
    }

    /** A pool's column {@code text}, read as free text. */
    static Texts embedded(ArrayFrame pool) {
        Words cells = pool.words("text");
        List<String> all = Arrays.stream(cells.codes())
                .mapToObj(code -> code < 0 ? "" : cells.dictionary().get(code))
                .toList();
        return new Texts(
                all.stream().map(Terms::of).toArray(char[][]::new),
                Embedder.get().orElseThrow().embed(all));
    }
}
