package dev.querent.pool;

import dev.querent.definition.Refusals;
import dev.querent.stats.data.InvalidDesignException;
import dev.querent.table.TableException;
import dev.querent.web.ProblemWriter;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.core.annotation.Order;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;

/** Answers a refused file or design with a problem, on any route. */
@RestControllerAdvice
@Order(0)
class RefusalAdvice {
    private final ProblemWriter writer;

    RefusalAdvice(ProblemWriter writer) {
        this.writer = writer;
    }

    @ExceptionHandler(TableException.class)
    void handle(TableException refusal, HttpServletResponse response) throws IOException {
        writer.write(Refusals.of(refusal), response);
    }

    @ExceptionHandler(InvalidDesignException.class)
    void handle(InvalidDesignException refusal, HttpServletResponse response) throws IOException {
        writer.write(Refusals.of(refusal), response);
    }
}
