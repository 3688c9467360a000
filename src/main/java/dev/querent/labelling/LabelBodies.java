package dev.querent.labelling;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.querent.access.MonitorScopes;
import dev.querent.pool.PoolItems;
import dev.querent.pool.Uploads;
import dev.querent.problem.JsonFaults;
import dev.querent.study.Study;
import dev.querent.table.ReadOptions;
import dev.querent.table.Table;
import dev.querent.web.Body;
import dev.querent.web.RequestBodies;
import jakarta.servlet.http.HttpServletRequest;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;
import tools.jackson.core.JacksonException;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.json.JsonMapper;

/** Reads the answers in a request, whether they come as a JSON batch or as a file. */
@Component
class LabelBodies {
    private static final int SNIFFED_BYTES = 4096;
    private static final Pattern OBJECT = Pattern.compile("\\A\uFEFF?\\s*\\{");
    private static final Pattern BATCH = Pattern.compile("\\A\uFEFF?\\s*\\{\\s*(\"labels\"|})");

    /** A second object, or a table of pandas: what no batch has. */
    private static final Pattern FILE =
            Pattern.compile("}\\s*\\n\\s*\\{\\s*\"|\\A[^:]*:\\s*\\{|\\A[^:]*\"columns\"\\s*:");

    private final RequestBodies bodies;
    private final Uploads uploads;
    private final Labels labels;
    private final PoolItems items;
    private final MonitorScopes monitors;
    private final ObjectReader batches;

    /** @param file null for a batch */
    record Parsed(List<Submission> submissions, @Nullable LabelFile file) {}

    LabelBodies(
            RequestBodies bodies,
            Uploads uploads,
            Labels labels,
            PoolItems items,
            MonitorScopes monitors,
            JsonMapper json) {
        this.items = items;
        this.monitors = monitors;
        this.bodies = bodies;
        this.uploads = uploads;
        this.labels = labels;
        // Python writes a missing number as NaN. That is a wrong label at a place that we can name, not a broken body.
        this.batches = json.readerFor(LabelsRequest.class).with(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS);
    }

    Parsed read(HttpServletRequest request, Study study, ReadOptions options, LabelColumns columns) {
        Body body = bodies.read(request);
        if (!options.selects() && isBatch(body)) {
            return new Parsed(batch(body).submissions(), null);
        }
        var rejected = new RejectedWork(study.task().displayColumns());
        try (Table table = uploads.open(request, LabelFile.options(options, columns, study), rejected, null)) {
            LabelFile file = LabelFile.read(table, study, rejected, options, columns, labels::requireWithinLimit);
            file.compareWith(items, () -> monitors.isBatch(study.key()));
            return new Parsed(file.submissions(), file);
        }
    }

    /** JSON Lines also starts with a brace, so an object is a batch only if its type or its first field says so. */
    private static boolean isBatch(Body body) {
        try (InputStream in = open(body)) {
            String start = new String(in.readNBytes(SNIFFED_BYTES), UTF_8);
            boolean declared = requireNonNullElse(body.contentType(), "").startsWith(MediaType.APPLICATION_JSON_VALUE);
            return BATCH.matcher(start).find()
                    || (declared
                            && OBJECT.matcher(start).find()
                            && !FILE.matcher(start).find());
        } catch (IOException brokenGzip) {
            return false; // The table reader words that refusal.
        }
    }

    private LabelsRequest batch(Body body) {
        try (InputStream in = open(body)) {
            return batches.readValue(in);
        } catch (JacksonException unreadable) {
            throw JsonFaults.explain(unreadable);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static InputStream open(Body body) throws IOException {
        var in = new BufferedInputStream(body.open(), SNIFFED_BYTES);
        in.mark(2);
        boolean gzip = in.read() == 0x1f && in.read() == 0x8b;
        in.reset();
        try {
            return gzip ? new GZIPInputStream(in) : in;
        } catch (IOException broken) {
            in.close();
            throw broken;
        }
    }
}
