package dev.querent.web;

import dev.querent.problem.Problem;
import dev.querent.problem.ProblemBody;
import dev.querent.problem.ProblemType;
import dev.querent.runtime.FailureLog;
import dev.querent.runtime.Failures;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.apache.catalina.connector.ClientAbortException;
import org.slf4j.MDC;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.context.request.async.AsyncRequestNotUsableException;
import tools.jackson.databind.json.JsonMapper;

/** Answers with a problem, whether the failure came from a controller or from a filter. */
@RestControllerAdvice
@Order(Ordered.LOWEST_PRECEDENCE)
public class ProblemWriter {

    private final JsonMapper json;

    ProblemWriter(JsonMapper json) {
        this.json = json;
    }

    @ExceptionHandler
    void replay(StoredResponses.Answered earlier, HttpServletResponse response) throws IOException {
        earlier.response.replay(response);
    }

    @ExceptionHandler(Exception.class)
    void handle(Exception failure, HttpServletRequest request, HttpServletResponse response) throws IOException {
        if (Failures.causes(failure).stream()
                .anyMatch(cause -> cause instanceof AsyncRequestNotUsableException
                        || (cause instanceof ClientAbortException
                                && response.isCommitted()
                                && response.getStatus() < 400))) {
            return; // The client has gone.
        }
        Problem problem = RequestFailures.explain(failure);
        if (response.isCommitted() && response.getStatus() >= 400) {
            return; // The container has refused a body that was cut short, and ErrorPage will say so.
        }
        if (problem.type().status() >= 500 || response.isCommitted()) {
            RequestScopeFilter.noteFailure(
                    request,
                    problem.type() == ProblemType.INTERNAL ? FailureLog.withTrace(failure) : FailureLog.brief(failure),
                    response.isCommitted());
        }
        if (response.isCommitted()) {
            return;
        }
        if (failure instanceof org.springframework.web.ErrorResponse standard) {
            standard.getHeaders().forEach((name, values) -> response.setHeader(name, String.join(", ", values)));
        }
        write(problem, response);
    }

    public void write(Problem problem, HttpServletResponse response) throws IOException {
        ProblemType type = problem.type();
        response.resetBuffer();
        response.setStatus(type.status());
        response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
        response.setHeader(HttpHeaders.ETAG, null);
        response.setHeader(HttpHeaders.CONTENT_DISPOSITION, null);
        if (type.passesWithTime()) {
            response.setHeader(HttpHeaders.RETRY_AFTER, "2");
        }
        if (type == ProblemType.UNAUTHENTICATED) {
            response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
        }
        byte[] bytes = json.writeValueAsBytes(ProblemBody.of(problem, MDC.get(RequestScopeFilter.REQUEST_ID)));
        response.setContentLength(bytes.length);
        response.getOutputStream().write(bytes);
    }
}
