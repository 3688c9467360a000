package dev.querent.access;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.querent.problem.Problem;
import dev.querent.problem.ProblemType;
import dev.querent.runtime.Limits;
import io.github.bucket4j.Bucket;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import org.springframework.http.HttpHeaders;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.web.filter.OncePerRequestFilter;

/** Finds the caller of a request, and holds each caller to the request rate. A bad token leaves it anonymous. */
final class BearerFilter extends OncePerRequestFilter {
    private static final String SCHEME = "Bearer ";

    private final Tokens tokens;
    private final int perMinute;
    private final Cache<String, Bucket> allowances = Caffeine.newBuilder()
            .maximumSize(100_000)
            .expireAfterAccess(Duration.ofMinutes(2))
            .build();

    BearerFilter(Tokens tokens, Limits limits) {
        this.tokens = tokens;
        this.perMinute = limits.requestsPerMinute();
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        String header = request.getHeader(HttpHeaders.AUTHORIZATION);
        Optional<Caller> caller = header != null && header.regionMatches(true, 0, SCHEME, 0, SCHEME.length())
                ? tokens.authenticate(header.substring(SCHEME.length()).strip())
                : Optional.empty();
        spendAllowance(caller.map(Caller::tokenId).orElseGet(request::getRemoteAddr));
        caller.ifPresent(
                known -> SecurityContextHolder.getContext().setAuthentication(new CallerAuthentication(known)));
        chain.doFilter(request, response);
    }

    private void spendAllowance(String who) {
        Bucket allowance = allowances.get(
                who,
                unused -> Bucket.builder()
                        .addLimit(limit -> limit.capacity(perMinute).refillGreedy(perMinute, Duration.ofMinutes(1)))
                        .build());
        if (!allowance.tryConsume(1)) {
            throw new Problem(
                    ProblemType.TOO_MANY_REQUESTS, "The limit is " + perMinute + " requests a minute. Slow down.");
        }
    }
}
