package dev.querent.definition;

import static java.util.Objects.requireNonNull;

import dev.querent.problem.Problem;
import dev.querent.problem.ProblemType;
import dev.querent.stats.data.InvalidDesignException;
import dev.querent.table.CellError;
import dev.querent.table.TableException;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Turns the refusals of the statistics and of the file reader into problems. */
public final class Refusals {
    private Refusals() {}

    public static Problem of(InvalidDesignException refusal) {
        return Problem.invalid(refusal.field(), requireNonNull(refusal.getMessage()));
    }

    public static Problem of(TableException refusal) {
        ProblemType type = switch (refusal.kind()) {
            case UNREADABLE -> ProblemType.UNREADABLE;
            case INVALID -> ProblemType.INVALID;
            case TOO_LARGE -> ProblemType.TOO_LARGE;
        };
        return new Problem(type, refusal.code(), refusal.everydayCause(), refusal.remedy(), faults(refusal.errors()));
    }

    public static List<Problem.Fault> faults(List<CellError> errors) {
        return errors.stream()
                .map(error -> Problem.Fault.ofCell(error.row(), error.column(), error.value(), error.message()))
                .toList();
    }

    /** Does some work whose refusals name their fields as another body would. */
    public static <T> T renaming(UnaryOperator<String> field, Supplier<T> work) {
        try {
            return work.get();
        } catch (InvalidDesignException refusal) {
            throw Problem.invalid(field.apply(refusal.field()), requireNonNull(refusal.getMessage()));
        } catch (Problem refusal) {
            Problem.Fault fault =
                    refusal.errors().isEmpty() ? null : refusal.errors().get(0);
            String named = fault == null ? null : fault.field();
            throw fault == null || named == null || field.apply(named).equals(named)
                    ? refusal
                    : Problem.invalid(field.apply(named), fault.message());
        }
    }
}
