package dev.querent.study;

import dev.querent.definition.items.PoolView;
import dev.querent.pool.PackedTexts;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.stereotype.Service;

/** The embedding of the free text in a study's pool and history. */
@Service
public class StudyTexts {
    private final PackedTexts texts;

    /** How many of a study's texts have been embedded. Rounds that learn from labels wait for the rest. */
    public record Embedding(long done, long total) {}

    StudyTexts(PackedTexts texts) {
        this.texts = texts;
    }

    /** Lets it run while the first round is being labelled. */
    void start(Study study) {
        pools(study)
                .forEach(pool ->
                        texts.startEmbedding(pool, study.design().policy().textColumns()));
    }

    /** Empty unless some are still to do. */
    public Optional<Embedding> progress(Study study) {
        long done = 0;
        long total = 0;
        for (PoolView pool : pools(study)) {
            for (String column : study.design().policy().textColumns()) {
                done += texts.embedding(pool, column).orElse(pool.size());
                total += pool.size();
            }
        }
        return done < total ? Optional.of(new Embedding(done, total)) : Optional.empty();
    }

    private static List<PoolView> pools(Study study) {
        return study.design().policy().embeds()
                ? Stream.concat(Stream.of(study.pool()), Stream.ofNullable(study.history()))
                        .toList()
                : List.of();
    }
}
