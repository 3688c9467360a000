package dev.querent.monitor;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.querent.definition.items.ColumnTally;
import dev.querent.definition.items.ItemFile;
import dev.querent.pool.PoolParts;
import dev.querent.problem.Problem;
import dev.querent.table.CellError;
import dev.querent.table.Cells;
import dev.querent.table.ColumnNames;
import dev.querent.table.TableException;
import dev.querent.text.Remedy;
import dev.querent.text.Times;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.temporal.IsoFields;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Puts each item of a file in the day, week or month of its time. */
final class Periods implements PoolParts.Divider {
    private final int column;
    private final Period period;
    private final Times.DateOrder order;
    private final ZoneId zone;

    enum Period {
        DAY,
        /** From Monday, as in ISO 8601. */
        WEEK,
        MONTH;

        String nameOf(LocalDate day) {
            return switch (this) {
                case DAY -> day.toString();
                case WEEK ->
                    String.format(
                            Locale.ROOT,
                            "%d-W%02d",
                            day.get(IsoFields.WEEK_BASED_YEAR),
                            day.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR));
                case MONTH -> YearMonth.from(day).toString();
            };
        }
    }

    private Periods(int column, Period period, Times.DateOrder order, ZoneId zone) {
        this.column = column;
        this.period = period;
        this.order = order;
        this.zone = zone;
    }

    /** Reads every time, and refuses the file if one cannot be read, or if it could be read in two ways. */
    static Periods of(ItemFile file, String name, Period period, Times.@Nullable DateOrder stated, ZoneId zone) {
        List<String> names = file.columns().stream().map(ColumnTally::name).toList();
        int column = ColumnNames.indexOf(names, name);
        if (column < 0) {
            throw Problem.invalid(
                    "timeColumn",
                    "the file has no column " + Problem.quote(name) + " beside its ids; it has " + Cells.list(names));
        }
        List<Times.DateOrder> orders = stated == null ? List.of(Times.DateOrder.values()) : List.of(stated);
        var unreadable = new EnumMap<Times.DateOrder, List<CellError>>(Times.DateOrder.class);
        var doubtful = new ArrayList<CellError>();
        file.forEach((ordinal, fileRow, id, cells) -> {
            String cell = cellOf(cells, column);
            List<Optional<LocalDate>> days =
                    orders.stream().map(order -> Times.day(cell, order, zone)).toList();
            for (int k = 0; k < days.size(); k++) {
                List<CellError> errors = unreadable.computeIfAbsent(orders.get(k), none -> new ArrayList<>());
                if (days.get(k).isEmpty() && errors.size() < TableException.MAX_ERRORS) {
                    errors.add(new CellError(
                            fileRow,
                            names.get(column),
                            cell,
                            (cell.isEmpty()
                                            ? "the time is blank."
                                            : Problem.quote(cell) + " is no date, or not in the order of the others.")
                                    + " Write it as 2025-03-31, or as 2025-03-31T14:00:00+02:00."));
                }
            }
            if (doubtful.isEmpty()
                    && stated == null
                    && (Times.hasShortYear(cell) || !days.get(0).equals(days.get(1)))) {
                doubtful.add(new CellError(
                        fileRow,
                        names.get(column),
                        cell,
                        Problem.quote(cell) + " can be read as more than one date, and no other row settles which."));
            }
        });
        List<Times.DateOrder> fitting = orders.stream()
                .filter(order -> requireNonNull(unreadable.get(order)).isEmpty())
                .toList();
        if (fitting.isEmpty()) {
            throw TableException.invalid(Collections.min(unreadable.values(), Comparator.comparingInt(List::size)));
        }
        if (!doubtful.isEmpty()
                && (fitting.size() > 1
                        || Times.hasShortYear(String.valueOf(doubtful.get(0).value())))) {
            throw TableException.invalid(doubtful)
                    .mendedBy(
                            "dates_ambiguous",
                            new Remedy(
                                    "dateOrder",
                                    List.of("dmy", "mdy"),
                                    "Send dateOrder=dmy if the day comes first, or dateOrder=mdy if the month does."));
        }
        return new Periods(column, period, fitting.get(0), zone);
    }

    static ZoneId zone(@Nullable String name) {
        try {
            return ZoneId.of(requireNonNullElse(name, "UTC"));
        } catch (DateTimeException unknown) {
            throw Problem.invalid("timeZone", "must be a name such as Europe/Berlin, or an offset such as -05:00");
        }
    }

    @Override
    public String partOf(@Nullable String[] cells) {
        return period.nameOf(Times.day(cellOf(cells, column), order, zone).orElseThrow());
    }

    private static String cellOf(@Nullable String[] cells, int column) {
        return column < cells.length ? requireNonNullElse(cells[column], "") : "";
    }
}
