package dev.querent.table.numbers;

import dev.querent.table.CellError;
import dev.querent.table.Cells;
import dev.querent.table.TableException;
import dev.querent.table.UploadWarning;
import dev.querent.text.Amount;
import dev.querent.text.MissingValues;
import dev.querent.text.Numerals;
import dev.querent.text.Numerals.Form;
import dev.querent.text.Spaces;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Learns in a first pass whether a column holds numbers and with which mark, and then gives its cells that form. */
public final class ColumnReader {
    private final String name;
    private final Demand demand;
    private final @Nullable DecimalMark chosen;
    private final List<CellError> notNumbers = new ArrayList<>();
    private final NearNumbers nearNumbers = new NearNumbers();
    private final VersionNumbers versions = new VersionNumbers();
    private boolean filled;
    private boolean text;
    private boolean showsPoint;
    private boolean showsComma;
    private @Nullable CellError doubtfulPoint;
    private @Nullable CellError doubtfulComma;
    private @Nullable CellError firstWithUnit;
    private @Nullable String unit;
    private DecimalMark mark = DecimalMark.POINT;

    public enum Demand {
        TEXT,
        NUMBERS,
        NONE
    }

    public ColumnReader(String name, Demand demand, @Nullable DecimalMark chosen) {
        this.name = name;
        this.demand = demand;
        this.chosen = chosen;
        this.text = demand == Demand.TEXT;
    }

    public void survey(int row, String raw, boolean typed) {
        if (text && filled && (demand == Demand.TEXT || !nearNumbers.isOpen())) {
            return;
        }
        String cell = Spaces.strip(raw);
        if (cell.isEmpty()) {
            return;
        }
        filled = true;
        Form form = Numerals.formOf(cell);
        if (demand == Demand.NUMBERS) {
            Amount amount = form == Form.TEXT ? Amount.of(cell) : null;
            if (amount != null || form != Form.TEXT) {
                foundUnit(row, cell, amount == null ? "" : amount.unit());
            }
            if (amount != null) {
                cell = numeral(amount);
                form = Numerals.formOf(cell);
            }
        }
        if (!isNumber(form, typed)) {
            if (!MissingValues.isMissingWord(cell)) {
                foundText(row, cell, form);
            }
            return;
        }
        nearNumbers.foundNumber();
        versions.found(cell);
        if (!typed) {
            showsPoint |= form == Form.POINT;
            showsComma |= form == Form.COMMA;
            if (form == Form.AMBIGUOUS) {
                foundDoubt(row, cell);
            }
        }
    }

    private String numeral(Amount amount) {
        return chosen != null ? amount.numeral() : amount.settled();
    }

    /** Beside 81%, a bare 0.8 may be either 0.8% or 80%; and two currencies do not add up. */
    private void foundUnit(int row, String cell, String found) {
        if (!found.isEmpty() && firstWithUnit == null) {
            firstWithUnit = new CellError(row, name, cell, "the number has a unit");
        }
        if (unit == null || (unit.isEmpty() && !found.equals("%"))) {
            unit = found;
        } else if (!unit.equals(found)
                && (!found.isEmpty() || unit.equals("%"))
                && notNumbers.size() < TableException.MAX_ERRORS) {
            String message =
                    "'%s' is not in the unit of the cells above it, which %s. Write the whole column in one unit."
                            .formatted(cell, unit.isEmpty() ? "have none" : "is " + unit);
            notNumbers.add(new CellError(row, name, cell, message));
        }
    }

    private boolean isNumber(Form form, boolean typed) {
        return switch (form) {
            case WHOLE, AMBIGUOUS -> true;
            case POINT, COMMA -> typed || chosen == null || chosen.form == form;
            case PADDED -> demand == Demand.NUMBERS;
            case TEXT -> false;
        };
    }

    private void foundText(int row, String cell, Form form) {
        if (demand != Demand.NUMBERS) {
            text = true;
            nearNumbers.foundText(row, cell);
        } else if (notNumbers.size() < TableException.MAX_ERRORS) {
            String under = form != Form.TEXT && chosen != null ? " with decimal=" + chosen.word() : "";
            String message = "'" + Cells.abbreviate(cell) + "' is not a number" + under
                    + ". Write a finite number with no unit, or leave the cell blank.";
            notNumbers.add(new CellError(row, name, cell, message));
        }
    }

    /** Whether this error of its own is about the decimal mark. */
    public boolean doubts(CellError error) {
        return error.equals(doubtfulPoint) || error.equals(doubtfulComma);
    }

    private void foundDoubt(int row, String cell) {
        boolean point = cell.indexOf('.') >= 0;
        if ((point ? doubtfulPoint : doubtfulComma) != null) {
            return;
        }
        String message =
                "'%s' is %s with a decimal point and %s with a decimal comma, and the file does not show which."
                        .formatted(cell, Numerals.plain(cell, '.'), Numerals.plain(cell, ','));
        var doubt = new CellError(row, name, cell, message);
        if (point) {
            doubtfulPoint = doubt;
        } else {
            doubtfulComma = doubt;
        }
    }

    /**
     * Decides how to read cells such as {@code 1,234}: by the user's word, else by the column's other cells, else by
     * the file's other columns.
     *
     * @param pointIsUsual whether the format writes {@code 1.234} for a fraction as a matter of course
     * @return what is wrong with the column
     */
    public List<CellError> settle(boolean fileShowsPoint, boolean fileShowsComma, boolean pointIsUsual) {
        if (text || !notNumbers.isEmpty()) {
            return notNumbers;
        }
        DecimalMark found = chosen != null ? chosen : DecimalMark.shownBy(showsPoint, showsComma);
        if (found == null && !showsPoint) {
            found = DecimalMark.shownBy(fileShowsPoint, fileShowsComma);
            if (pointIsUsual && doubtfulPoint != null) {
                // Another column's "1,2" may be a list, which is too little to turn 1.234 into a thousand.
                boolean uncontested = fileShowsPoint || (!fileShowsComma && doubtfulComma == null);
                found = uncontested ? DecimalMark.POINT : null;
            }
        }
        if (found == null) {
            return Stream.of(doubtfulComma, doubtfulPoint)
                    .filter(Objects::nonNull)
                    .toList();
        }
        mark = found;
        if (doubtfulPoint != null || doubtfulComma != null) {
            showsPoint |= mark == DecimalMark.POINT;
            showsComma |= mark == DecimalMark.COMMA;
        }
        return List.of();
    }

    public String read(String raw, boolean typed) {
        if (text) {
            return raw;
        }
        String cell = Spaces.strip(raw);
        Amount amount = firstWithUnit == null ? null : Amount.of(cell);
        cell = amount == null ? cell : numeral(amount);
        return switch (Numerals.formOf(cell)) {
            case TEXT -> cell;
            case COMMA -> Numerals.plain(cell, ',');
            case AMBIGUOUS -> Numerals.plain(cell, typed ? '.' : mark.symbol);
            case WHOLE, POINT, PADDED -> Numerals.plain(cell, '.');
        };
    }

    public String name() {
        return name;
    }

    /** The first cell that lost a percent sign or a currency. */
    @Nullable
    public CellError firstWithUnit() {
        return firstWithUnit;
    }

    public Optional<UploadWarning> warning() {
        return demand != Demand.NONE ? Optional.empty() : text ? nearNumbers.warning(name) : versions.warning(name);
    }

    public boolean filled() {
        return filled;
    }

    public boolean showsPoint() {
        return showsPoint && !text;
    }

    public boolean showsComma() {
        return showsComma && !text;
    }
}
