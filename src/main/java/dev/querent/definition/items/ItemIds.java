package dev.querent.definition.items;

import static java.util.Objects.requireNonNullElse;

import dev.querent.problem.Problem;
import dev.querent.table.CellError;
import dev.querent.table.Cells;
import dev.querent.table.ColumnNames;
import dev.querent.table.Row;
import dev.querent.table.Table;
import dev.querent.table.TableException;
import dev.querent.table.UploadWarning;
import dev.querent.text.Remedy;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Where a file's items get their ids: from one column, from several joined, or from their order. */
public final class ItemIds {
    public static final String DEFAULT_COLUMN = "id";
    public static final String JOINER = "/";

    private static final Pattern LIKE_AN_ID =
            Pattern.compile("(?s).*(?:[a-z]I[Dd]|(?<!\\p{L})(?i:id|idx|uid|uuid|key|index))|__index_level_0__");
    private static final String NAMELESS = "Unnamed: 0";

    private final Table table;
    private final List<String> names;
    private final int[] positions;

    /** @throws TableException if the file lacks a column of the ids, and its rows cannot be numbered instead */
    ItemIds(Table table, List<String> names, boolean firstUpload) {
        this.table = table;
        this.names = names;
        this.positions =
                names.stream().mapToInt(table::indexOf).filter(i -> i >= 0).toArray();
        for (String name : names) {
            if (table.indexOf(name) < 0) {
                refuseUnlessNumbered(name, firstUpload);
            }
        }
    }

    private void refuseUnlessNumbered(String name, boolean firstUpload) {
        // Nobody typed the default, so nothing is a slip for it.
        Optional<String> meant = name.equals(DEFAULT_COLUMN) && names.size() == 1
                ? Optional.empty()
                : ColumnNames.nearMiss(table.columns(), name);
        String cure;
        if (meant.isPresent()) {
            cure = ", but has " + Problem.quote(meant.get()) + ". Rename that, or create a pool that names it.";
        } else if (names.size() > 1) {
            cure = ", which is part of this pool's ids. Add it, or create a pool that names others.";
        } else if (!firstUpload) {
            cure = ". Add it: rows are numbered only in the first upload to a pool.";
        } else {
            return;
        }
        int header = requireNonNullElse(table.detected().headerRow(), 1);
        throw TableException.invalid(
                List.of(new CellError(header, name, null, "the file has no column " + Problem.quote(name) + cure)));
    }

    String of(Row row, int ordinal) {
        return switch (positions.length) {
            case 0 -> Integer.toString(ordinal + 1);
            case 1 -> row.get(positions[0]);
            default -> IntStream.of(positions).mapToObj(row::get).collect(Collectors.joining(JOINER));
        };
    }

    boolean isPart(int column) {
        for (int position : positions) {
            if (position == column) {
                return true;
            }
        }
        return false;
    }

    boolean isJoined() {
        return positions.length > 1;
    }

    /** The file's names for the columns; empty if its rows are numbered. */
    public List<String> columns() {
        return IntStream.of(positions).mapToObj(table.columns()::get).toList();
    }

    @Nullable
    public String column() {
        return positions.length == 0 ? null : String.join(JOINER, columns());
    }

    List<UploadWarning> warnings() {
        if (positions.length > 0) {
            return List.of();
        }
        List<String> candidates = table.indexOf(NAMELESS) >= 0
                ? List.of(NAMELESS)
                : table.columns().stream().filter(LIKE_AN_ID.asMatchPredicate()).toList();
        String message = "The file has no column " + Problem.quote(names.get(0))
                + ", so its rows were numbered from 1: the first is item '1', also where your own tool calls it 0.";
        String advice = "To keep ids of your own, create a pool with their column as idColumn"
                + (candidates.isEmpty() ? "." : ", perhaps " + Cells.list(candidates) + ".");
        return List.of(UploadWarning.of("rows_numbered", message, new Remedy("idColumn", candidates, advice)));
    }

    public CellError repeated(String id, int firstRow, int laterRow) {
        return new CellError(
                laterRow,
                column(),
                id,
                "the id " + Problem.quote(id) + " is also in row " + firstRow + ". Each item needs an id of its own.");
    }
}
