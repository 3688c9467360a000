package dev.querent.estimate;

import static java.util.Objects.requireNonNullElse;

import dev.querent.platform.Page;
import dev.querent.platform.Paging;
import dev.querent.platform.Polling;
import dev.querent.platform.Problem;
import dev.querent.platform.Responses;
import dev.querent.pool.PoolItems;
import dev.querent.stats.Rankings;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.study.Studies;
import dev.querent.study.Study;
import dev.querent.study.StudyStatistics;
import dev.querent.table.SheetWriter;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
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
    private final Bases bases;
    private final DerivedStore store;
    private final PoolItems items;

    record RankedItem(
            @Schema(description = "1 is the highest score.") int rank, String itemId, double score) {}

    RankingController(Studies studies, StudyStatistics statistics, Bases bases, DerivedStore store, PoolItems items) {
        this.studies = studies;
        this.statistics = statistics;
        this.bases = bases;
        this.store = store;
        this.items = items;
    }

    @Operation(summary = "The pool ranked by the fitted model", description = "`Accept: text/csv` gives all rows.")
    @GetMapping("/ranking")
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
        int size = found.pool().size();
        boolean all = Responses.prefers(request, Responses.CSV);
        int from = all ? 0 : (int) Math.min(size, Math.max(0, paging.after()));
        int count = all ? size : paging.fetchSize();
        byte[] packed = bases.awaitStamp(found, derivation)
                .flatMap(stamp -> store.read(
                        found, derivation, stamp, from * RankedPool.ENTRY_BYTES, count * RankedPool.ENTRY_BYTES))
                .orElse(null);
        if (packed == null) {
            Polling.notYet(response);
            return null;
        }
        if (!all) {
            return paging.page(name(found, packed, from), RankedItem::rank, item -> item);
        }
        try (var sheet = SheetWriter.csv(
                Responses.download(response, Responses.CSV, study + "-ranking.csv"),
                List.of("rank", "itemId", "score"))) {
            for (int start = 0; start < size; start += ITEMS_PER_READ) {
                int end = Math.min(size, start + ITEMS_PER_READ);
                name(
                                found,
                                Arrays.copyOfRange(
                                        packed, start * RankedPool.ENTRY_BYTES, end * RankedPool.ENTRY_BYTES),
                                start)
                        .forEach(item -> sheet.row(List.of(item.rank(), SheetWriter.id(item.itemId()), item.score())));
            }
        }
        return null;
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
