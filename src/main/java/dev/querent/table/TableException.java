package dev.querent.table;

import java.util.List;

/** A file was refused. The message names the cause and the cure. */
public final class TableException extends RuntimeException {
    /** A refusal lists at most this many cells. */
    public static final int MAX_ERRORS = 20;

    private final Kind kind;
    private final transient List<CellError> errors;

    public enum Kind {
        UNREADABLE,
        INVALID,
        TOO_LARGE
    }

    public TableException(Kind kind, String detail, List<CellError> errors) {
        super(detail);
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

    static TableException at(Kind kind, List<CellError> errors) {
        CellError first = errors.get(0);
        String column = first.column() == null ? "" : ", column '" + first.column() + "'";
        return new TableException(kind, "Row " + first.row() + column + ": " + first.message(), errors);
    }

    static TableException at(Kind kind, int row, String message) {
        return at(kind, List.of(new CellError(row, null, null, message)));
    }

    static TableException unreadable(String detail) {
        return new TableException(Kind.UNREADABLE, detail, List.of());
    }

    static TableException tooLarge(String detail) {
        return new TableException(Kind.TOO_LARGE, detail, List.of());
    }

    public Kind kind() {
        return kind;
    }

    public List<CellError> errors() {
        return errors;
    }
}
