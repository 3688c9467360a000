package dev.querent.table.sheet;

import dev.querent.table.Cells;
import dev.querent.text.Spaces;
import java.util.regex.Pattern;

/**
 * Keeps text from being run or rewritten by a spreadsheet that opens a CSV file. The guard is an apostrophe in front,
 * which Excel shows and saves as it is.
 */
public final class SheetText {
    private static final String GUARD = "'";
    private static final String FORMULA_STARTS = "=+-@＝＋－＠";

    /** Longer whole numbers are shown, and so saved, with an exponent. */
    private static final Pattern SHORT_INTEGER = Pattern.compile("0|[1-9]\\d{0,10}");

    /** A UUID or a hash, which has a letter that no number has. */
    private static final Pattern HEXADECIMAL = Pattern.compile("(?i)(?=.*[a-df].*[a-f])\\d[\\da-f]{7}[\\da-f-]*");

    /** Words that become a truth value, or with a number a date, in the commoner languages. */
    private static final Pattern CONVERTED_WORD =
            Pattern.compile("(?iu)true|false|wahr|falsch|vrai|faux|verdadero|falso"
                    + "|(jan|ene|gen|f[eé][bv]|m[aä]r|mrz|a[pbv]r|ma[yig]|mei|ju[nli]|giu|lug|aug|ago|aoû|se[pt]|o[ck]t|ott|out"
                    + "|nov|d[eéi][cz])\\p{L}{0,6}[\\s./,-]*\\d{1,4}([\\s./,-]+\\d{1,4})?");

    private SheetText() {}

    static String guardText(String text) {
        String start = Spaces.strip(text);
        boolean formula = !start.isEmpty() && FORMULA_STARTS.indexOf(start.charAt(0)) >= 0;
        boolean control = text.startsWith("\t") || text.startsWith("\r");
        return control || (formula && Double.isNaN(Cells.number(text))) ? GUARD + text : text;
    }

    public static String guardId(String id) {
        return survives(id) ? id : GUARD + id;
    }

    /** A workbook's text cells need no guard, but an id that looks guarded must not lose its apostrophe. */
    static String guardWorkbookId(String id) {
        return restore(id).equals(id) ? id : GUARD + id;
    }

    static String restore(String cell) {
        return cell.startsWith(GUARD) && !survives(cell.substring(1)) ? cell.substring(1) : cell;
    }

    private static boolean survives(String id) {
        if (id.isEmpty()) {
            return true;
        }
        if (Character.isLetter(id.codePointAt(0)) || id.charAt(0) == '_') {
            return !CONVERTED_WORD.matcher(Spaces.strip(id)).matches();
        }
        return SHORT_INTEGER.matcher(id).matches() || HEXADECIMAL.matcher(id).matches();
    }
}
