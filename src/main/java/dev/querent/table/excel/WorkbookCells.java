package dev.querent.table.excel;

import static java.util.Objects.requireNonNullElse;

import dev.querent.table.RawRow;
import dev.querent.table.TableException;
import dev.querent.text.Numerals;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;

/** Turns a workbook's cells into text: numbers plain, dates in ISO 8601, formulas by their last result. */
final class WorkbookCells {
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^\\]]*]|[\\\\_*].|General");
    private static final Pattern DATE_PARTS = Pattern.compile("[dyhsDYHS]|mmm");
    private static final Pattern ZEROS = Pattern.compile("0{2,20}");
    private static final Pattern ESCAPE = Pattern.compile("_x([0-9A-Fa-f]{4})_");
    private static final int LAST_DATE = 2_958_465;

    private final boolean from1904;
    private final BitSet withFormulas = new BitSet();
    private final BitSet withResults = new BitSet();
    private final Map<String, Boolean> dateFormats = new HashMap<>();

    WorkbookCells(boolean from1904) {
        this.from1904 = from1904;
    }

    RawRow read(org.dhatim.fastexcel.reader.Row row) {
        var cells = new String[row.getCellCount()];
        var typed = new boolean[cells.length];
        for (int i = 0; i < cells.length; i++) {
            Cell cell = row.getCell(i);
            Object value = cell == null ? null : cell.getValue();
            if (cell == null || value == null) {
                cells[i] = cell == null ? "" : withoutValue(cell, row.getRowNum());
            } else if (value instanceof BigDecimal number) {
                cells[i] = number(cell, number.doubleValue());
                typed[i] = true;
            } else {
                cells[i] = unescape(value.toString());
            }
            if (cell != null && cell.getFormula() != null) {
                withFormulas.set(i);
                withResults.set(i, withResults.get(i) || !"0".equals(cell.getRawValue()));
            }
        }
        return new RawRow(row.getRowNum(), cells, typed);
    }

    /** The columns in which every formula so far has the result 0. */
    IntStream withZerosAlone() {
        return withFormulas.stream().filter(column -> !withResults.get(column));
    }

    private static String withoutValue(Cell cell, int row) {
        String raw = requireNonNullElse(cell.getRawValue(), "");
        if (cell.getType() == CellType.FORMULA && raw.isEmpty()) {
            throw TableException.at(
                    TableException.Kind.INVALID,
                    row,
                    "the formula in " + cell.getAddress()
                            + " has no stored result. Open the workbook and save it again.");
        }
        return raw;
    }

    private String number(Cell cell, double value) {
        String format = requireNonNullElse(cell.getDataFormatString(), "");
        if (value >= 0 && value <= LAST_DATE && isDate(requireNonNullElse(cell.getDataFormatId(), 0), format)) {
            return date(value);
        }
        String plain = Numerals.plain(value);
        // A format of zeros is how a spreadsheet shows 7 as 007.
        boolean padded =
                value >= 0 && value == Math.rint(value) && ZEROS.matcher(format).matches();
        return padded ? "0".repeat(Math.max(0, format.length() - plain.length())) + plain : plain;
    }

    private boolean isDate(int builtIn, String format) {
        return (builtIn >= 14 && builtIn <= 22)
                || (builtIn >= 45 && builtIn <= 47)
                || dateFormats.computeIfAbsent(
                        format,
                        code -> DATE_PARTS
                                .matcher(LITERALS.matcher(code).replaceAll(""))
                                .find());
    }

    private String date(double days) {
        // Excel counts a 29 February 1900 that never was.
        LocalDate origin = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, days < 60 ? 31 : 30);
        LocalDateTime time = origin.atStartOfDay().plus(Duration.ofMillis(Math.round(days * 86_400_000)));
        if (days < 1) {
            return time.toLocalTime().toString();
        }
        return time.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? time.toLocalDate().toString()
                : java.time.format.DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
    }

    /** Workbooks write a control character, a carriage return for one, as {@code _x000D_}. */
    private static String unescape(String text) {
        return text.contains("_x")
                ? ESCAPE.matcher(text)
                        .replaceAll(code ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))))
                : text;
    }
}
