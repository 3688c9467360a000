package dev.querent.table;

import dev.querent.text.Remedy;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A file was refused. The message names the cause and the cure. */
public final class TableException extends RuntimeException {
    /** A refusal lists at most this many cells. */
    public static final int MAX_ERRORS = 20;

    private final Kind kind;
    private final transient List<CellError> errors;
    private final String code;
    private final String cause;
    private final transient @Nullable Remedy remedy;

    public enum Kind {
        UNREADABLE,
        INVALID,
        TOO_LARGE
    }

    public TableException(Kind kind, String detail, List<CellError> errors) {
        this(kind, "file_" + kind.name().toLowerCase(Locale.ROOT), detail, null, errors);
    }

    private TableException(Kind kind, String code, String cause, @Nullable Remedy remedy, List<CellError> errors) {
        super(Remedy.after(cause, remedy));
        this.code = code;
        this.cause = cause;
        this.remedy = remedy;
        this.kind = kind;
        this.errors = List.copyOf(errors);
    }

    /** Readable but wrong; the detail repeats the first error. */
    public static TableException invalid(List<CellError> errors) {
        return at(Kind.INVALID, errors);
    }

    public static TableException invalid(String detail) {
        return new TableException(Kind.INVALID, detail, List.of());
    }

    public static TableException at(Kind kind, List<CellError> errors) {
        CellError first = errors.get(0);
        String column = first.column() == null ? "" : ", column '" + first.column() + "'";
        return new TableException(kind, "Row " + first.row() + column + ": " + first.message(), errors);
    }

    public static TableException at(Kind kind, int row, String message) {
        return at(kind, List.of(new CellError(row, null, null, message)));
    }

    public static TableException unreadable(String detail) {
        return new TableException(Kind.UNREADABLE, detail, List.of());
    }

    public static TableException tooLarge(String detail) {
        return new TableException(Kind.TOO_LARGE, detail, List.of());
    }

    /** The same, with a code of its own and the setting that mends it. */
    public TableException mendedBy(String ownCode, Remedy mending) {
        return new TableException(kind, ownCode, cause, mending, errors);
    }

    /** For a file that would do with fewer columns. */
    public TableException mendedByFewerColumns() {
        return mendedBy(
                "too_much_to_read",
                Remedy.of("columns", "Name the columns that are needed, as in columns=text,score."));
    }

    public String code() {
        return code;
    }

    public String everydayCause() {
        return cause;
    }

    public @Nullable Remedy remedy() {
        return remedy;
    }

    public Kind kind() {
        return kind;
    }

    public List<CellError> errors() {
        return errors;
    }
}
