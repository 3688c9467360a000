package dev.querent.pool;

import dev.querent.platform.Problem;
import dev.querent.platform.ProblemType;
import dev.querent.platform.ProblemWriter;
import dev.querent.table.CellError;
import dev.querent.table.TableException;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.springframework.core.annotation.Order;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;

/** Answers a refused file with a problem, on any route. */
@RestControllerAdvice
@Order(0)
class TableProblems {
    private final ProblemWriter writer;

    TableProblems(ProblemWriter writer) {
        this.writer = writer;
    }

    @ExceptionHandler(TableException.class)
    void handle(TableException refusal, HttpServletResponse response) throws IOException {
        ProblemType type = switch (refusal.kind()) {
            case UNREADABLE -> ProblemType.UNREADABLE;
            case INVALID -> ProblemType.INVALID;
            case TOO_LARGE -> ProblemType.TOO_LARGE;
        };
        writer.write(
                new Problem(type, refusal.code(), refusal.everydayCause(), refusal.remedy(), faults(refusal.errors())),
                response);
    }

    static List<Problem.Fault> faults(List<CellError> errors) {
        return errors.stream()
                .map(error -> Problem.Fault.ofCell(error.row(), error.column(), error.value(), error.message()))
                .toList();
    }
}
