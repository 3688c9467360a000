package dev.querent.problem;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.querent.text.Remedy;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A refusal, answered as an RFC 9457 problem. The detail names the cause and the cure. */
public final class Problem extends RuntimeException {
    private static final int MAX_ERRORS = 100;
    private static final int MAX_QUOTED = 80;

    private final ProblemType type;
    private final List<Fault> errors;
    private final String code;
    private final String cause;
    private final transient @Nullable Remedy remedy;

    /** One thing wrong: a cell of a file, or a field of a JSON body. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Fault(
            @Nullable String field,
            @Nullable Long row,
            @Nullable String column,
            @Nullable String value,
            String message) {

        public static Fault ofField(String field, String message) {
            return new Fault(field, null, null, null, message);
        }

        public static Fault ofCell(long row, @Nullable String column, @Nullable String value, String message) {
            return new Fault(null, row, column, value, message);
        }
    }

    public Problem(ProblemType type, String detail) {
        this(type, detail, List.of());
    }

    public Problem(ProblemType type, String detail, List<Fault> errors) {
        this(type, type.uri().substring(type.uri().lastIndexOf('/') + 1).replace('-', '_'), detail, null, errors);
    }

    /** @param cause in everyday words */
    public Problem(ProblemType type, String code, String cause, @Nullable Remedy remedy, List<Fault> errors) {
        super(Remedy.after(cause, remedy), null, true, false);
        this.code = code;
        this.cause = cause;
        this.remedy = remedy;
        this.type = type;
        this.errors = errors.stream().limit(MAX_ERRORS).toList();
    }

    public static Problem invalid(String field, String message) {
        return new Problem(ProblemType.INVALID, field + ": " + message, List.of(Fault.ofField(field, message)));
    }

    /** Several fields at once, by their names. */
    public static Problem invalid(List<Fault> unsorted) {
        List<Fault> faults = unsorted.stream()
                .sorted(Comparator.comparing(fault -> String.valueOf(fault.field())))
                .toList();
        String detail = faults.stream()
                .limit(5)
                .map(fault -> fault.field() + ": " + fault.message())
                .collect(Collectors.joining("; "));
        return new Problem(ProblemType.INVALID, detail, faults);
    }

    public static Problem notFound(String kind, String id) {
        return new Problem(ProblemType.NOT_FOUND, "There is no " + kind + " " + quote(id) + ".");
    }

    public static Problem conflict(String detail) {
        return new Problem(ProblemType.CONFLICT, detail);
    }

    /** A user's text as it appears in a message: quoted, and cut if it is long. */
    public static String quote(String text) {
        boolean fits = text.codePointCount(0, text.length()) <= MAX_QUOTED;
        return "'" + (fits ? text : text.substring(0, text.offsetByCodePoints(0, MAX_QUOTED)) + "…") + "'";
    }

    /** The same, with a code of its own and the setting that mends it. */
    public Problem mendedBy(String ownCode, Remedy mending) {
        return new Problem(type, ownCode, cause, mending, errors);
    }

    public String code() {
        return code;
    }

    public String everydayCause() {
        return cause;
    }

    @Nullable
    public Remedy remedy() {
        return remedy;
    }

    public ProblemType type() {
        return type;
    }

    public String detail() {
        return requireNonNull(getMessage());
    }

    public List<Fault> errors() {
        return errors;
    }
}
