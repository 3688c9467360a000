package dev.querent.estimate;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.querent.platform.Polling;
import dev.querent.study.Progress;
import dev.querent.study.Study;
import dev.querent.study.StudyProgress;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Service;

/** Serves what is computed from a study's labels: not at all if the client has it, and once for each change otherwise. */
@Service
class PolledResults {
    private final StudyProgress progress;
    private final Bases bases;
    private final Cache<Key, Object> results =
            Caffeine.newBuilder().maximumSize(2000).softValues().build();

    private record Key(
            long study,
            long sampleVersion,
            String route,
            @Nullable String query) {}

    /** @param adapt puts in what changes with no new label, such as the count of answers that are out */
    record Reading<T>(
            Class<T> type, Derivation derivation, Function<Bases.Basis, T> compute, BiFunction<T, Progress, T> adapt) {
        Reading(Class<T> type, Derivation derivation, Function<Bases.Basis, T> compute) {
            this(type, derivation, compute, (result, now) -> result);
        }
    }

    PolledResults(StudyProgress progress, Bases bases) {
        this.progress = progress;
        this.bases = bases;
    }

    /** Null where the response has been written already, as 202. */
    <T> @Nullable ResponseEntity<T> serve(
            Study study, Reading<T> reading, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        Progress now = progress.read(study);
        String tag = tag(request, study, now.sampleVersion(), now);
        if (Polling.isKnown(request, tag)) {
            return Polling.notModified(tag);
        }
        Object cached = results.getIfPresent(key(request, study, now.sampleVersion()));
        if (cached != null) {
            return Polling.fresh(tag, reading.adapt().apply(reading.type().cast(cached), now));
        }
        Bases.Basis basis = bases.await(study, reading.derivation()).orElse(null);
        if (basis == null) {
            Polling.notYet(response);
            return null;
        }
        T result = reading.compute().apply(basis);
        results.put(key(request, study, basis.sampleVersion()), result);
        return Polling.fresh(
                tag(request, study, basis.sampleVersion(), basis.progress()),
                reading.adapt().apply(result, basis.progress()));
    }

    private static String tag(HttpServletRequest request, Study study, long sampleVersion, Progress now) {
        return Polling.tag(request, study.key(), study.createdAt(), sampleVersion, now.pending());
    }

    private static Key key(HttpServletRequest request, Study study, long sampleVersion) {
        return new Key(study.key(), sampleVersion, request.getRequestURI(), request.getQueryString());
    }
}
