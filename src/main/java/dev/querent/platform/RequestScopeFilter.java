package dev.querent.platform;

import static java.util.Objects.requireNonNullElse;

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
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;

/** The outermost filter: names the request, turns a filter's failure into a problem, and removes a spooled body. */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE + 10)
class RequestScopeFilter extends OncePerRequestFilter {
    static final String REQUEST_ID = "requestId";

    private static final Logger log = LoggerFactory.getLogger("dev.querent.requests");
    private static final String HEADER = "X-Request-Id";
    private static final Pattern SAFE_ID = Pattern.compile("[A-Za-z0-9._-]{1,64}");

    private final ProblemWriter problems;

    RequestScopeFilter(ProblemWriter problems) {
        this.problems = problems;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException {
        String id = requestId(request);
        MDC.put(REQUEST_ID, id);
        response.setHeader(HEADER, id);
        try {
            chain.doFilter(new FormlessRequest(request), response);
        } catch (ServletException | RuntimeException failure) {
            problems.handle(failure, response);
        } finally {
            RequestBodies.discard(request);
            logOutcome(request, response.getStatus());
            MDC.remove(REQUEST_ID);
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
        Object route =
                request.getAttribute(org.springframework.web.servlet.HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE);
        log.atLevel(status >= 400 ? org.slf4j.event.Level.INFO : org.slf4j.event.Level.DEBUG)
                .log("{} {} {}", request.getMethod(), requireNonNullElse(route, "-"), status);
    }
}
