package dev.querent.pool;

import dev.querent.jobs.JobHandler;
import dev.querent.jobs.JobPostponed;
import dev.querent.language.Embedder;
import dev.querent.stats.data.Texts;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/** Embeds one column of a pool, for all of its studies. It takes turns with other columns, and goes on where it was after a restart. */
@Component
class EmbeddingJob implements JobHandler {
    static final String KIND = "embed";

    private static final int RUNS_IN_A_TURN = 8;

    private final PackedTexts texts;
    private final Pools pools;

    EmbeddingJob(PackedTexts texts, Pools pools) {
        this.texts = texts;
        this.pools = pools;
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public void run(String subject) {
        var column = PackedTexts.TextColumn.of(subject);
        Embedder embedder = Embedder.get().orElse(null);
        for (int run = 0;
                embedder != null
                        && texts.packNext(
                                column, true, pools.size(column.poolKey()), some -> joined(embedder.embed(some)));
                run++) {
            if (run == RUNS_IN_A_TURN || Thread.currentThread().isInterrupted()) {
                throw new JobPostponed(Duration.ZERO);
            }
        }
    }

    @Override
    public void giveUp(String subject, Throwable failure) {
        texts.giveUp(PackedTexts.TextColumn.of(subject));
    }

    private static byte[] joined(byte[][] embeddings) {
        ByteBuffer bytes = ByteBuffer.allocate(embeddings.length * Texts.DIMENSIONS);
        Stream.of(embeddings).forEach(bytes::put);
        return bytes.array();
    }
}
