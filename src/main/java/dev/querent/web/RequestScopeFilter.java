package dev.querent.web;

import static java.util.Objects.requireNonNullElse;

import dev.querent.problem.ProblemType;
import dev.querent.runtime.Subject;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.HexFormat;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.slf4j.event.Level;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.servlet.HandlerMapping;

/**
 * The outermost filter: names the request, turns a filter's failure into a problem, logs the outcome, and sees to it that
 * an answer which failed half-way does not look whole.
 */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE + 10)
class RequestScopeFilter extends OncePerRequestFilter {
    static final String REQUEST_ID = "requestId";

    private static final Logger log = LoggerFactory.getLogger("dev.querent.requests");
    private static final String HEADER = "X-Request-Id";
    private static final String FAILURE = Failure.class.getName();
    private static final Pattern SAFE_ID = Pattern.compile("[A-Za-z0-9._-]{1,64}");

    private final ProblemWriter problems;

    private record Failure(String cause, boolean cutShort) {}

    RequestScopeFilter(ProblemWriter problems) {
        this.problems = problems;
    }

    static void noteFailure(HttpServletRequest request, String cause, boolean cutShort) {
        if (request.getAttribute(FAILURE) == null) {
            request.setAttribute(FAILURE, new Failure(cause, cutShort));
        }
    }

    static boolean wasCutShort(HttpServletRequest request) {
        return request.getAttribute(FAILURE) instanceof Failure failure && failure.cutShort();
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException {
        String id = requestId(request);
        MDC.put(REQUEST_ID, id);
        response.setHeader(HEADER, id);
        try {
            if (request.getProtocol().equals("HTTP/1.0")
                    && request.getServletPath().startsWith("/api/")) {
                serveWhole(request, response, chain);
            } else {
                chain.doFilter(new FormlessRequest(request), response);
            }
        } catch (ServletException | RuntimeException failure) {
            problems.handle(failure, request, response);
        } finally {
            RequestBodies.discard(request);
            logOutcome(request, response.getStatus());
            MDC.remove(REQUEST_ID);
        }
    }

    private static void serveWhole(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        try (var measured = new MeasuredResponse(response)) {
            chain.doFilter(new FormlessRequest(request), measured);
            measured.send();
        }
    }

    private static String requestId(HttpServletRequest request) {
        String given = request.getHeader(HEADER);
        return given != null && SAFE_ID.matcher(given).matches()
                ? given
                : HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong());
    }

    /** The route's pattern stands in for the path, which can hold users' text. */
    private static void logOutcome(HttpServletRequest request, int status) {
        Object route = requireNonNullElse(request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE), "-");
        if (request.getAttribute(FAILURE) instanceof Failure failure) {
            log.atLevel(status == ProblemType.INTERNAL.status() ? Level.ERROR : Level.WARN)
                    .log(
                            "{} {} {}{}: {}",
                            request.getMethod(),
                            route,
                            failure.cutShort() ? "was cut short" : status,
                            Subject.of(request)
                                    .map(subject -> ", for " + subject)
                                    .orElse(""),
                            failure.cause());
        } else if (status >= 400 || log.isDebugEnabled()) {
            log.atLevel(status >= 400 ? Level.INFO : Level.DEBUG).log("{} {} {}", request.getMethod(), route, status);
        }
    }
}
