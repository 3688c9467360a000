package dev.querent.pool;

import static java.util.Objects.requireNonNullElse;

import dev.querent.problem.Problem;
import dev.querent.runtime.Limits;
import dev.querent.table.Payload;
import dev.querent.table.ReadOptions;
import dev.querent.table.RowSample;
import dev.querent.table.Sieve;
import dev.querent.table.Table;
import dev.querent.table.TableLimits;
import dev.querent.web.Body;
import dev.querent.web.RequestBodies;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Opens the file in a request, within the service's limits. */
@Component
public class Uploads {
    private final RequestBodies bodies;
    private final TableLimits limits;

    Uploads(RequestBodies bodies, Limits limits) {
        this.bodies = bodies;
        this.limits = new TableLimits(
                limits.decompressedSize().toBytes(),
                limits.rows(),
                limits.columns(),
                limits.cellLength(),
                limits.jsonDepth());
    }

    /** From the parameters {@code sample} and {@code seed}; null for all rows. */
    public static @Nullable RowSample sample(@Nullable Integer rows, @Nullable Long seed) {
        if (rows == null ? seed != null : rows < 1) {
            throw Problem.invalid("sample", "must be the number of rows to keep, at least 1");
        }
        return rows == null ? null : new RowSample(rows, requireNonNullElse(seed, 0L));
    }

    /** The caller closes it. */
    public Table open(
            HttpServletRequest request, ReadOptions options, @Nullable Sieve sieve, @Nullable RowSample sample) {
        Body body = bodies.read(request);
        return Table.open(
                file(body),
                body.contentType(),
                options.withWholeValues(request.getParameterMap()),
                sieve,
                sample,
                limits);
    }

    /** For a file that is not a flat table. The caller closes it. */
    public Payload unwrap(HttpServletRequest request) {
        Body body = bodies.read(request);
        return Payload.unwrap(file(body), body.contentType(), limits);
    }

    private static Path file(Body body) {
        try {
            return body.file();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
