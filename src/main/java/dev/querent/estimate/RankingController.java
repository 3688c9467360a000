package dev.querent.estimate;

import static java.util.Objects.requireNonNullElse;

import dev.querent.pool.PoolItems;
import dev.querent.problem.Problem;
import dev.querent.stats.Rankings;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.study.Studies;
import dev.querent.study.Study;
import dev.querent.study.StudyStatistics;
import dev.querent.table.sheet.SheetWriter;
import dev.querent.web.MayPrepare;
import dev.querent.web.Page;
import dev.querent.web.Paging;
import dev.querent.web.Polling;
import dev.querent.web.Responses;
import dev.querent.web.Spool;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@Tag(name = "Estimates")
@RestController
@RequestMapping("/api/v1/studies/{study}")
class RankingController {
    private static final int ITEMS_PER_READ = 10_000;

    private final Studies studies;
    private final StudyStatistics statistics;
    private final InputLoader loader;
    private final DerivedStore store;
    private final PoolItems items;

    record RankedItem(
            @Schema(description = "1 is the highest score.") int rank, String itemId, double score) {}

    RankingController(
            Studies studies, StudyStatistics statistics, InputLoader loader, DerivedStore store, PoolItems items) {
        this.studies = studies;
        this.statistics = statistics;
        this.loader = loader;
        this.store = store;
        this.items = items;
    }

    @Operation(summary = "The pool ranked by the fitted model", description = "`Accept: text/csv` gives all rows.")
    @GetMapping("/ranking")
    @MayPrepare
    @Nullable
    Page<RankedItem> getRanking(
            @PathVariable String study,
            @Parameter(description = "A `pairwise_ranking` statistic's name; the study's first such by default.")
                    @RequestParam(required = false)
                    @Nullable
                    String statistic,
            @RequestParam(required = false) EstimateOptions.@Nullable Estimator estimator,
            @ParameterObject Paging paging,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        Study found = studies.get(study);
        var derivation = new Derivation(
                Derivation.Kind.RANKED_POOL,
                ranking(found, statistic).nameOrType(),
                null,
                requireNonNullElse(estimator, EstimateOptions.Estimator.CALIBRATED_AIPW));
        Optional<Long> stamp = loader.awaitStamp(found, derivation);
        if (Responses.prefers(request, Responses.CSV)) {
            if (stamp.isEmpty() || !export(found, derivation, stamp.get(), response)) {
                Polling.notYet(response);
            }
            return null;
        }
        int from = (int) Math.min(found.pool().size(), Math.max(0, paging.after()));
        int count = paging.fetchSize();
        byte[] packed =
                stamp.flatMap(at -> read(found, derivation, at, from, count)).orElse(null);
        if (packed == null) {
            Polling.notYet(response);
            return null;
        }
        return paging.page(name(found, packed, from), RankedItem::rank, item -> item);
    }

    /** The ranking is first copied aside, as a newer one may take its place. False if one did even during that. */
    private boolean export(Study study, Derivation derivation, long stamp, HttpServletResponse response)
            throws IOException {
        int size = study.pool().size();
        var copy = new Spool();
        try {
            for (int from = 0; from < size; from += ITEMS_PER_READ) {
                Optional<byte[]> part = read(study, derivation, stamp, from, ITEMS_PER_READ);
                if (part.isEmpty()) {
                    return false;
                }
                copy.write(part.get());
            }
            try (InputStream packed = copy.open();
                    var sheet = SheetWriter.csv(
                            Responses.download(response, Responses.CSV, study.id() + "-ranking.csv"),
                            List.of("rank", "itemId", "score"))) {
                for (int from = 0; from < size; from += ITEMS_PER_READ) {
                    name(study, packed.readNBytes(ITEMS_PER_READ * RankedPool.ENTRY_BYTES), from)
                            .forEach(item ->
                                    sheet.row(List.of(item.rank(), SheetWriter.id(item.itemId()), item.score())));
                }
            }
            return true;
        } finally {
            copy.discard();
        }
    }

    private Optional<byte[]> read(Study study, Derivation derivation, long stamp, int from, int count) {
        return store.read(study, derivation, stamp, from * RankedPool.ENTRY_BYTES, count * RankedPool.ENTRY_BYTES);
    }

    private StatisticSpec ranking(Study study, @Nullable String name) {
        return (name == null ? statistics.all(study).stream() : Stream.of(statistics.named(study, name)))
                .filter(Rankings::isRanking)
                .findFirst()
                .orElseThrow(() -> Problem.invalid(
                        "statistic", "must be a pairwise_ranking; POST one to the study's /statistics"));
    }

    private List<RankedItem> name(Study study, byte[] packed, int ranksBefore) {
        List<RankedPool.Entry> entries = RankedPool.unpack(packed);
        List<String> ids = items.ids(
                study.pool().key(),
                entries.stream().mapToInt(RankedPool.Entry::row).toArray());
        return IntStream.range(0, ids.size())
                .mapToObj(i -> new RankedItem(
                        ranksBefore + i + 1, ids.get(i), entries.get(i).score()))
                .toList();
    }
}
