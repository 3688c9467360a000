package dev.querent.table;

import dev.querent.text.Spaces;
import java.util.List;
import java.util.regex.Pattern;

/** Finds a sheet's last line of sums, which would otherwise pass for an item with huge values. */
final class TotalsRow {
    private static final Pattern WORD =
            Pattern.compile("(?iu)(grand )?(totals?|totale|totaal|sum|summe|somme|suma|gesamt|ergebnis):?");
    /** The cells that were summed may be shown rounded. */
    private static final double TOLERANCE = 1e-3;

    private TotalsRow() {}

    static boolean isNamedLikeOne(RawRow row) {
        return WORD.matcher(Spaces.strip(row.cells()[0])).matches();
    }

    /** @throws TableException if a number in the last row is the sum of two or more above it */
    static void refuse(Table table, int lastRow) {
        var sums = new double[table.columns().size()];
        var terms = new int[sums.length];
        table.forEach(row -> {
            for (int i = 0; i < sums.length; i++) {
                double number = Cells.number(row.get(i));
                if (row.number() == lastRow
                        && terms[i] > 1
                        && Math.abs(number - sums[i]) < TOLERANCE * Math.abs(number)) {
                    String message =
                            "this is the sum of the rows above. Remove the row of totals; if it is an item, move it up.";
                    throw TableException.invalid(
                            List.of(new CellError(lastRow, table.columns().get(i), row.get(i), message)));
                }
                if (Math.abs(number) > 0) {
                    sums[i] += number;
                    terms[i]++;
                }
            }
        });
    }
}
