package dev.querent.stats.spec;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a study chooses what to label. Fields left out take their defaults.
 *
 * @param tau the weight of the active rule against uniform sampling
 * @param rounds cumulative shares of the budget; null leaves them to the policy
 * @param learner null means trees where there are features and the library loads, else linear
 * @param textColumns those of the features that are read as free text, and not as categories
 */
public record Policy(
        Type type,
        double tau,
        boolean tuneTau,
        Sampling sampling,
        @Nullable String scoreColumn,
        List<String> featureColumns,
        @Nullable String uncertaintyColumn,
        @Nullable List<Double> rounds,
        Target target,
        @Nullable Learner learner,
        Text text,
        List<String> textColumns,
        Draw draw) {
    public Policy { // Stored by 0.2.0, a policy has none of these.
        draw = requireNonNullElse(draw, Draw.ITEMS);
        text = requireNonNullElse(text, Text.NONE);
        textColumns = requireNonNullElse(textColumns, List.of());
    }

    /** How free text is read: as words and an embedding, as words alone, or not at all. */
    public enum Text {
        EMBEDDING,
        WORDS,
        NONE
    }

    public enum Type {
        UNIFORM,
        SCORE,
        LEARNED,
        ADAPTIVE
    }

    public enum Sampling {
        PRIORITY,
        BERNOULLI
    }

    /** Whether chance chooses single items, or clusters and then items within them. */
    public enum Draw {
        ITEMS,
        CLUSTERS
    }

    public enum Target {
        PROJECTION,
        RESIDUAL
    }

    public enum Learner {
        LINEAR,
        TREES
    }

    public static Policy of(Type type, List<String> features) {
        return new Policy(
                type,
                0.7,
                false,
                Sampling.PRIORITY,
                null,
                features,
                null,
                null,
                Target.PROJECTION,
                null,
                Text.NONE,
                List.of(),
                Draw.ITEMS);
    }

    public Policy withFeatures(List<String> columns, Text reading, List<String> freeText) {
        return new Policy(
                type,
                tau,
                tuneTau,
                sampling,
                scoreColumn,
                columns,
                uncertaintyColumn,
                rounds,
                target,
                learner,
                reading,
                freeText,
                draw);
    }

    public boolean embeds() {
        return text == Text.EMBEDDING && !textColumns.isEmpty();
    }

    /** The features that are numbers or categories. */
    public Stream<String> plainFeatures() {
        return featureColumns.stream().filter(name -> !textColumns.contains(name));
    }
}
