package dev.querent.pool;

import static java.util.Objects.requireNonNullElse;

import dev.querent.definition.items.Item;
import dev.querent.definition.items.ItemIds;
import dev.querent.definition.items.PoolView;
import dev.querent.problem.Problem;
import dev.querent.table.ReadOptions;
import dev.querent.text.Names;
import dev.querent.text.Spaces;
import dev.querent.web.Page;
import dev.querent.web.Paging;
import dev.querent.web.Responses;
import dev.querent.web.Search;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.ExampleObject;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@Tag(name = "Pools")
@RestController
@RequestMapping("/api/v1/pools")
class PoolController {
    private final Pools pools;
    private final PoolItems items;
    private final ItemUploads itemUploads;
    private final ColumnUploads columnUploads;

    record PoolRequest(
            @Schema(example = "wages")
            @NotNull
            @jakarta.validation.constraints.Pattern(regexp = Names.ID, message = Names.ID_RULE)
            String id,

            @Schema(description = "The column that names each item; `id` by default.", example = "id")
            @Size(max = 200)
            @Nullable
            String idColumn,

            @Schema(description = "In place of `idColumn`: columns whose cells, joined by `/`, name each item.")
            @Size(min = 1, max = 8)
            @Nullable
            List<@NotNull @Size(max = 200) String> idColumns) {
        List<String> idNames() {
            if (idColumn != null && idColumns != null) {
                throw Problem.invalid("idColumns", "takes the place of idColumn; leave one of the two out");
            }
            String field = idColumns == null ? "idColumn" : "idColumns";
            List<String> names =
                    requireNonNullElse(idColumns, List.of(requireNonNullElse(idColumn, ItemIds.DEFAULT_COLUMN)))
                            .stream()
                            .map(Spaces::strip)
                            .toList();
            if (names.contains("") || names.contains("*")) {
                throw Problem.invalid(field, "must be a column's name; leave it out for 'id'");
            }
            if (Set.copyOf(names).size() < names.size()) {
                throw Problem.invalid(field, "names a column twice; name each once");
            }
            return names;
        }
    }

    PoolController(Pools pools, PoolItems items, ItemUploads itemUploads, ColumnUploads columnUploads) {
        this.pools = pools;
        this.items = items;
        this.itemUploads = itemUploads;
        this.columnUploads = columnUploads;
    }

    @Operation(summary = "Create an empty pool")
    @ApiResponse(responseCode = "201", description = "Created")
    @ApiResponse(responseCode = "200", description = "It exists already, with the same definition")
    @PostMapping
    ResponseEntity<PoolDescription> createPool(@Valid @RequestBody PoolRequest request) {
        Pools.Creation creation = pools.create(request.id(), request.idNames());
        var answer = creation.isNew()
                ? ResponseEntity.created(URI.create("/api/v1/pools/" + request.id()))
                : ResponseEntity.ok();
        return answer.body(creation.pool());
    }

    @Operation(summary = "List pools, but for those of monitors' batches")
    @GetMapping
    Page<PoolDescription> listPools(@ParameterObject Paging paging, @ParameterObject Search search) {
        return pools.list(paging, search);
    }

    @Operation(summary = "A pool's size and columns")
    @GetMapping("/{pool}")
    PoolDescription getPool(@PathVariable String pool) {
        return pools.describe(pool);
    }

    @Operation(summary = "Delete a pool that no study uses")
    @DeleteMapping("/{pool}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void deletePool(
            @PathVariable String pool,
            @Parameter(description = "Erase it for good, with the studies in the trash that need it.")
                    @RequestParam(defaultValue = "false")
                    boolean purge) {
        pools.delete(pool, purge);
    }

    @Operation(
            summary = "Add a file of items, all or nothing",
            description =
                    "CSV, JSON, JSON Lines, .xlsx or Parquet; plain, gzip, zip or multipart. The bytes tell the format.",
            requestBody =
                    @io.swagger.v3.oas.annotations.parameters.RequestBody(
                            required = true,
                            content =
                                    @Content(
                                            mediaType = Responses.CSV,
                                            schema = @Schema(type = "string"),
                                            examples =
                                                    @ExampleObject("id,age,prediction\ni1,41,498.2\ni2,29,371.0\n"))))
    @PostMapping("/{pool}/items")
    UploadResult uploadItems(
            @PathVariable String pool,
            @Parameter(description = "Check and preview the file, and store nothing.")
                    @RequestParam(defaultValue = "false")
                    boolean dryRun,
            @Parameter(description = "Keeps a uniform sample of so many of the file's rows.")
                    @RequestParam(required = false)
                    @Nullable
                    Integer sample,
            @Parameter(description = "That sample's seed; 0 by default.") @RequestParam(required = false) @Nullable
                    Long seed,
            @ParameterObject ReadOptions options,
            HttpServletRequest request) {

        return itemUploads.upload(pool, request, options, Uploads.sample(sample, seed), dryRun);
    }

    @Operation(
            summary = "Add a file of new columns to the pool's items, all or nothing",
            description =
                    "The file has the items' ids, in any form that `/items` takes. Items that it leaves out get blanks.",
            requestBody =
                    @io.swagger.v3.oas.annotations.parameters.RequestBody(
                            required = true,
                            content =
                                    @Content(
                                            mediaType = Responses.CSV,
                                            schema = @Schema(type = "string"),
                                            examples = @ExampleObject("id,v2\ni1,505.1\ni2,366.4\n"))))
    @PostMapping("/{pool}/columns")
    ColumnsResult uploadColumns(
            @PathVariable String pool,
            @Parameter(description = "Check the file, and store nothing.") @RequestParam(defaultValue = "false")
                    boolean dryRun,
            @ParameterObject ReadOptions options,
            HttpServletRequest request) {
        return columnUploads.upload(pool, request, options, dryRun);
    }

    @Operation(
            summary = "List a pool's items in upload order",
            description = "A page of long items may hold fewer than `limit`.")
    @GetMapping("/{pool}/items")
    Page<PoolItem> listItems(@PathVariable String pool, @ParameterObject Paging paging) {
        PoolView view = pools.require(pool);
        int from = (int) Math.min(paging.after() + 1, view.size());
        int[] rows =
                IntStream.range(from, view.size()).limit(paging.fetchSize()).toArray();
        int fitting = items.fitting(view.key(), rows);
        Paging shorter = fitting == rows.length ? paging : new Paging(paging.cursor(), fitting);
        int[] fetched = Arrays.copyOf(rows, Math.min(rows.length, shorter.fetchSize()));
        return shorter.page(items.at(view.key(), fetched), Item::row, PoolItem::of);
    }
}
