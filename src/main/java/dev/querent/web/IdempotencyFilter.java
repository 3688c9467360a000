package dev.querent.web;

import dev.querent.problem.Problem;
import dev.querent.problem.ProblemType;
import dev.querent.runtime.Secrets;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.security.Principal;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.stereotype.Component;
import org.springframework.transaction.TransactionStatus;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.util.ContentCachingResponseWrapper;

/**
 * Honours {@code Idempotency-Key} on a POST. The request's effect and its stored answer commit together, and the
 * answer leaves only after that, so a retry finds both or neither.
 */
@Component
@Order(Ordered.LOWEST_PRECEDENCE)
class IdempotencyFilter extends OncePerRequestFilter {
    private static final String HEADER = "Idempotency-Key";
    private static final Pattern KEY = Pattern.compile("\"?([\\x20-\\x7E&&[^\"]]{1,255})\"?");

    private static final Pattern SHARED_WRITES = Pattern.compile("/api/v1/studies/[^/]+/(queries|labels)");

    private final StoredResponses stored;
    private final RequestBodies bodies;
    private final TransactionTemplate transactions;

    IdempotencyFilter(StoredResponses stored, RequestBodies bodies, TransactionTemplate transactions) {
        this.stored = stored;
        this.bodies = bodies;
        this.transactions = transactions;
    }

    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        return !"POST".equals(request.getMethod())
                || request.getHeader(HEADER) == null
                || request.getUserPrincipal() == null;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException {
        Matcher given = KEY.matcher(request.getHeader(HEADER));
        if (!given.matches()) {
            throw new Problem(ProblemType.UNREADABLE, HEADER + " must be 1 to 255 printable ASCII characters.");
        }
        Principal caller = request.getUserPrincipal();
        Body body = bodies.read(request);
        String path = request.getRequestURI().substring(request.getContextPath().length());
        var key = new IdempotencyKey(
                Secrets.digest(caller.getName() + "\n" + given.group(1)),
                Secrets.digest(path + "?" + request.getQueryString() + "\n"
                        + HexFormat.of().formatHex(body.digest())),
                response);
        var again = new ReplayedRequest(request, body);
        if (request.getQueryString() == null && SHARED_WRITES.matcher(path).matches()) {
            key.handOver(() -> run(chain, again, response));
        } else {
            answerOnce(key, again, response, chain);
        }
    }

    private void answerOnce(
            IdempotencyKey key, HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException {
        var answer = new ContentCachingResponseWrapper(response) {
            @Override
            public void flushBuffer() {}
        };
        Optional<StoredResponses.EarlierUse> earlier = transactions.execute(transaction -> {
            var found = Optional.ofNullable(stored.lock(List.of(key)).get(key));
            if (found.isEmpty()) {
                run(chain, request, answer);
                settle(transaction, key, answer);
            }
            return found;
        });
        if (earlier.isPresent()) {
            earlier.get().response().replay(response);
        } else {
            answer.copyBodyToResponse();
        }
    }

    /** A refusal changed nothing, so it is not remembered: the key stays free for the mended request. */
    private void settle(TransactionStatus transaction, IdempotencyKey key, ContentCachingResponseWrapper answer) {
        if (answer.getStatus() >= 300) {
            transaction.setRollbackOnly();
        } else if (answer.getHeader(Responses.SECRET_MARK) == null
                && answer.getHeader(HttpHeaders.RETRY_AFTER) == null) {
            stored.save(Map.of(key, StoredResponses.Response.of(answer)));
        }
    }

    private static void run(FilterChain chain, HttpServletRequest request, HttpServletResponse response) {
        try {
            chain.doFilter(request, response);
        } catch (IOException | ServletException failure) {
            throw new IllegalStateException(failure);
        }
    }
}
