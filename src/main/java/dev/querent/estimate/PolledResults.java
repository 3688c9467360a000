package dev.querent.estimate;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.querent.access.Role;
import dev.querent.database.SharedReads;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.study.Progress;
import dev.querent.study.Study;
import dev.querent.study.StudyProgress;
import dev.querent.web.Polling;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Service;

/** Serves what is computed from a study's labels: not at all if the client has it, and once for each change otherwise. */
@Service
class PolledResults {
    private final StudyProgress progress;
    private final InputLoader loader;
    private final Cache<Key, Object> results =
            Caffeine.newBuilder().maximumSize(2000).softValues().build();

    private final SharedReads<Key, Optional<Computed>> shared = new SharedReads<>();

    private record Computed(Object value, long sampleVersion, Progress progress) {}

    /** @param version for a result, that of its labels; for a computation, the least stamp that will do */
    private record Key(
            long study,
            long version,
            String route,
            @Nullable String query,
            boolean forViewer) {}

    /** @param adapt puts in what changes with no new label, such as the count of answers that are out */
    record Reading<T>(
            Class<T> type,
            StatisticSpec spec,
            Derivation derivation,
            Function<InputLoader.Inputs, T> compute,
            BiFunction<T, Progress, T> adapt) {
        Reading(Class<T> type, StatisticSpec spec, Derivation derivation, Function<InputLoader.Inputs, T> compute) {
            this(type, spec, derivation, compute, (result, now) -> result);
        }
    }

    PolledResults(StudyProgress progress, InputLoader loader) {
        this.progress = progress;
        this.loader = loader;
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
        Computed result = loader.poll(study, reading.derivation(), least -> compute(study, reading, least, request))
                .orElse(null);
        if (result == null) {
            Polling.notYet(response);
            return null;
        }
        return Polling.fresh(
                tag(request, study, result.sampleVersion(), result.progress()),
                reading.adapt().apply(reading.type().cast(result.value()), result.progress()));
    }

    private Optional<Computed> compute(Study study, Reading<?> reading, long least, HttpServletRequest request) {
        return shared.read(key(request, study, least), () -> {
            Progress now = progress.read(study);
            Object cached = results.getIfPresent(key(request, study, now.sampleVersion()));
            if (cached != null) {
                return Optional.of(new Computed(cached, now.sampleVersion(), now));
            }
            return loader.attempt(study, reading.spec(), reading.derivation(), least, inputs -> inputs)
                    .map(inputs -> {
                        Object value = requireNonNull(reading.compute().apply(inputs));
                        results.put(key(request, study, inputs.sampleVersion()), value);
                        return new Computed(value, inputs.sampleVersion(), inputs.progress());
                    });
        });
    }

    private static String tag(HttpServletRequest request, Study study, long sampleVersion, Progress now) {
        return Polling.tag(request, study.key(), study.createdAt(), sampleVersion, now.pending());
    }

    private static Key key(HttpServletRequest request, Study study, long version) {
        return new Key(
                study.key(),
                version,
                request.getRequestURI(),
                request.getQueryString(),
                request.isUserInRole(Role.VIEWER.name()));
    }
}
