package dev.querent.study;

import static java.util.Objects.requireNonNull;

import dev.querent.platform.Problem;
import dev.querent.platform.ProblemWriter;
import dev.querent.stats.data.InvalidDesignException;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.core.annotation.Order;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;

/** Answers a refusal from the statistics with a problem, on any route. */
@RestControllerAdvice
@Order(0)
class DesignProblems {
    private final ProblemWriter writer;

    DesignProblems(ProblemWriter writer) {
        this.writer = writer;
    }

    @ExceptionHandler(InvalidDesignException.class)
    void handle(InvalidDesignException refusal, HttpServletResponse response) throws IOException {
        writer.write(Problem.invalid(refusal.field(), requireNonNull(refusal.getMessage())), response);
    }
}
