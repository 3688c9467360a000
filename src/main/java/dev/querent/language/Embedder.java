package dev.querent.language;

import static java.util.Objects.requireNonNull;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtLoggingLevel;
import ai.onnxruntime.OrtSession;
import dev.querent.stats.data.Column;
import dev.querent.stats.data.Once;
import dev.querent.stats.data.Texts;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.FloatBuffer;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The sentence embedding all-MiniLM-L6-v2 (Reimers and Gurevych 2019), quantized, on ONNX Runtime. The model rescales by
 * whatever it is given at once, so each text goes through it alone, on one core. A text's vector then depends on nothing else.
 */
public final class Embedder {
    private static final String MODEL = "/all-minilm-l6-v2-q";
    private static final Once<Optional<Embedder>> LOADED = new Once<>(Embedder::load);

    private final OrtEnvironment runtime = OrtEnvironment.getEnvironment(OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL);
    private final WordPieces pieces = new WordPieces(resource(MODEL + "-tokenizer.json"));
    private final OrtSession session;

    private Embedder() throws OrtException {
        runtime.setTelemetry(false);
        try (var options = new OrtSession.SessionOptions()) {
            options.setIntraOpNumThreads(1);
            session = runtime.createSession(resource(MODEL + ".onnx"), options);
        }
    }

    /** Empty where the native library cannot load. */
    public static Optional<Embedder> get() {
        return LOADED.get();
    }

    /** On all cores. A text that repeats is embedded once, and a blank one is all zeros. */
    public byte[][] embed(List<String> texts) {
        Map<String, byte[]> vectors =
                Set.copyOf(texts).parallelStream().collect(Collectors.toMap(text -> text, this::embed));
        return texts.stream().map(vectors::get).toArray(byte[][]::new);
    }

    private byte[] embed(String text) {
        if (text.isBlank()) {
            return new byte[Texts.DIMENSIONS];
        }
        long[] ids = pieces.of(text);
        long[] attended = new long[ids.length];
        Arrays.fill(attended, 1);
        try (OnnxTensor input = tensor(ids);
                OnnxTensor mask = tensor(attended);
                OnnxTensor types = tensor(new long[ids.length]);
                OrtSession.Result result =
                        session.run(Map.of("input_ids", input, "attention_mask", mask, "token_type_ids", types))) {
            return pooled(((OnnxTensor) result.get(0)).getFloatBuffer());
        } catch (OrtException e) {
            throw new IllegalStateException("The embedding model failed", e);
        }
    }

    private OnnxTensor tensor(long[] values) throws OrtException {
        return OnnxTensor.createTensor(runtime, LongBuffer.wrap(values), new long[] {1, values.length});
    }

    /** The mean over the pieces, at a length of {@link Texts#LENGTH}. */
    private static byte[] pooled(FloatBuffer byPiece) {
        double[] sum = new double[Texts.DIMENSIONS];
        while (byPiece.hasRemaining()) {
            for (int d = 0; d < sum.length; d++) {
                sum[d] += byPiece.get();
            }
        }
        double scale = Texts.LENGTH / Math.sqrt(Column.dot(sum, sum));
        byte[] vector = new byte[sum.length];
        for (int d = 0; d < sum.length; d++) {
            vector[d] = (byte) Math.max(Byte.MIN_VALUE, Math.min(Byte.MAX_VALUE, Math.round(scale * sum[d])));
        }
        return vector;
    }

    private static Optional<Embedder> load() {
        try {
            return Optional.of(new Embedder());
        } catch (OrtException | LinkageError unavailable) {
            return Optional.empty();
        }
    }

    private static byte[] resource(String name) {
        try (InputStream in = requireNonNull(Embedder.class.getResourceAsStream(name), name)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
