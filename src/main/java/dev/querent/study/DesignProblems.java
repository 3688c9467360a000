package dev.querent.study;

import static java.util.Objects.requireNonNull;

import dev.querent.platform.Problem;
import dev.querent.platform.ProblemWriter;
import dev.querent.stats.data.InvalidDesignException;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.springframework.core.annotation.Order;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;

/** Answers a refusal from the statistics with a problem, on any route. */
@RestControllerAdvice
@Order(0)
public class DesignProblems {
    private final ProblemWriter writer;

    DesignProblems(ProblemWriter writer) {
        this.writer = writer;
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

    @ExceptionHandler(InvalidDesignException.class)
    void handle(InvalidDesignException refusal, HttpServletResponse response) throws IOException {
        writer.write(Problem.invalid(refusal.field(), requireNonNull(refusal.getMessage())), response);
    }
}
