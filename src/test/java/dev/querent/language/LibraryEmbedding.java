package dev.querent.language;

import dev.langchain4j.model.embedding.EmbeddingModel;
import dev.langchain4j.model.embedding.onnx.allminilml6v2q.AllMiniLmL6V2QuantizedEmbeddingModel;
import java.nio.file.Path;

/** The model as its own library runs it, with Hugging Face's tokenizer, which is told not to call home. */
public final class LibraryEmbedding {
    private final EmbeddingModel model;

    public LibraryEmbedding() {
        System.setProperty("ai.djl.offline", "true");
        System.setProperty("OPT_OUT_TRACKING", "true");
        System.setProperty(
                "DJL_CACHE_DIR", Path.of("target", "djl").toAbsolutePath().toString());
        model = new AllMiniLmL6V2QuantizedEmbeddingModel();
    }

    public float[] embed(String text) {
        return model.embed(text).content().vector();
    }
}
