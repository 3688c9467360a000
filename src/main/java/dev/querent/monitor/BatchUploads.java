package dev.querent.monitor;

import static java.util.Objects.requireNonNull;

import dev.querent.definition.items.ItemFile;
import dev.querent.definition.items.ItemIds;
import dev.querent.definition.items.PoolView;
import dev.querent.jobs.Jobs;
import dev.querent.pool.PoolParts;
import dev.querent.pool.Uploads;
import dev.querent.problem.Problem;
import dev.querent.problem.ProblemType;
import dev.querent.table.ReadOptions;
import dev.querent.table.RowSample;
import dev.querent.table.UploadWarning;
import dev.querent.text.Spaces;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;

/** Takes a file into a monitor as one batch or several: all or nothing. */
@Service
class BatchUploads {
    private static final int MOST_AT_ONCE = 400;

    private final Monitors monitors;
    private final Batches batches;
    private final BatchStudies studies;
    private final Uploads uploads;
    private final PoolParts parts;
    private final JdbcClient sql;
    private final Jobs jobs;
    private final TransactionTemplate transactions;

    /** How a file's items get their ids, and whether all are kept. */
    record Items(
            @Parameter(description = "The columns that name each item; `id` by default, or else the row's number.")
            @Nullable
            List<String> idColumns,

            @Parameter(description = "Keeps a uniform sample of so many of the file's rows.") @Nullable
            Integer sample,

            @Parameter(description = "That sample's seed; 0 by default.") @Nullable
            Long seed) {}

    /** A batch of a file; {@code added} is false if the monitor had it already. */
    @Schema(name = "AddedBatch")
    record Added(String name, String study, int size, int budget, boolean added) {}

    record Result(List<Added> batches, List<UploadWarning> warnings) {}

    BatchUploads(
            Monitors monitors,
            Batches batches,
            BatchStudies studies,
            Uploads uploads,
            PoolParts parts,
            JdbcClient sql,
            Jobs jobs,
            TransactionTemplate transactions) {
        this.monitors = monitors;
        this.batches = batches;
        this.studies = studies;
        this.uploads = uploads;
        this.parts = parts;
        this.sql = sql;
        this.jobs = jobs;
        this.transactions = transactions;
    }

    /** {@code kept} are columns that are read as they are written, whichever the user has chosen. */
    Result take(
            String monitor,
            HttpServletRequest request,
            ReadOptions given,
            Items items,
            List<String> kept,
            Function<ItemFile, PoolParts.Divider> dividers) {
        monitors.get(monitor);
        List<String> idColumns = items.idColumns() == null || items.idColumns().isEmpty()
                ? List.of(ItemIds.DEFAULT_COLUMN)
                : items.idColumns().stream().map(Spaces::strip).distinct().toList();
        String[] exact = Stream.concat(idColumns.stream(), kept.stream()).toArray(String[]::new);
        ReadOptions options = given.withTextColumns(exact).alwaysKeeping(exact);
        try (dev.querent.table.Table table =
                uploads.open(request, options, null, Uploads.sample(items.sample(), items.seed()))) {
            var file = new ItemFile(table, options, new ItemFile.Before(idColumns, List.of(), 0, null));
            PoolParts.Divider divider = dividers.apply(file);
            SortedMap<String, String> digests = PoolParts.digests(file, divider);
            if (digests.size() > MOST_AT_ONCE) {
                throw new Problem(
                        ProblemType.TOO_LARGE,
                        "The file would make %d batches, and one file may make %d. Take a longer period, or send it in parts."
                                .formatted(digests.size(), MOST_AT_ONCE));
            }
            boolean sampled =
                    file.warnings().stream().anyMatch(warning -> warning.code().equals(RowSample.WARNING));
            return new Result(
                    requireNonNull(transactions.execute(transaction -> store(
                            monitors.lock(monitor),
                            digests,
                            sampled,
                            ids -> parts.store(file, idColumns, divider, ids)))),
                    file.warnings());
        }
    }

    private List<Added> store(
            Monitor monitor,
            SortedMap<String, String> digests,
            boolean sampled,
            Function<Map<String, String>, Map<String, PoolView>> storePools) {
        var ids = new TreeMap<String, String>();
        digests.forEach((name, digest) -> {
            if (!isStored(monitor, name, digest)) {
                ids.put(name, studies.freeId(monitor.id(), name, ids.values()));
            }
        });
        if (!ids.isEmpty()) {
            jobs.requireRoom();
            Map<String, PoolView> pools = storePools.apply(ids);
            int position = monitor.positions();
            for (String name : ids.keySet()) {
                studies.add(
                        monitor,
                        name,
                        ++position,
                        requireNonNull(digests.get(name)),
                        sampled,
                        requireNonNull(pools.get(name)));
            }
            sql.sql("update monitor set positions = ? where monitor_key = ?")
                    .params(position, monitor.key())
                    .update();
        }
        return digests.keySet().stream()
                .map(name -> batches.named(monitor.key(), name).orElseThrow())
                .map(batch -> new Added(
                        batch.name(),
                        batch.study(),
                        batch.size(),
                        batch.progress().budget(),
                        ids.containsKey(batch.name())))
                .toList();
    }

    /** A batch in the trash gives its name up, and would come back as a study of its own. */
    private boolean isStored(Monitor monitor, String name, String digest) {
        sql.sql(
                        "delete from batch b where monitor_key = ? and name = ? and (select id from study s where s.study_key = b.study_key) is null")
                .params(monitor.key(), name)
                .update();
        Optional<String> stored = sql.sql("select digest from batch where monitor_key = ? and name = ?")
                .params(monitor.key(), name)
                .query(String.class)
                .optional();
        if (stored.isPresent() && !stored.get().equals(digest)) {
            throw Problem.conflict(
                    "Batch " + Problem.quote(name)
                            + " exists with other items, so nothing was stored. Choose another name, leave its rows out, or delete that batch.");
        }
        return stored.isPresent();
    }
}
