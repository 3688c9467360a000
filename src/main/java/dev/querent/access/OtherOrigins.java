package dev.querent.access;

import dev.querent.problem.Problem;
import dev.querent.problem.ProblemType;
import dev.querent.runtime.StartupRefusal;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.stereotype.Component;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.cors.CorsUtils;
import org.springframework.web.filter.CorsFilter;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Lets pages on the origins in {@code QUERENT_CORS_ORIGINS} call the API. Others get no such leave, but no refusal
 * either: behind a proxy, the service cannot tell its own pages' origin from a stranger's.
 */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE + 30)
class OtherOrigins extends OncePerRequestFilter {
    private static final Pattern ORIGIN = Pattern.compile("\\*|https?://[^/\\s*]+");

    private final CorsConfiguration allowed = new CorsConfiguration();
    private final CorsFilter leave = new CorsFilter(request -> allowed);

    OtherOrigins(@Value("${querent.cors-origins:}") String origins) {
        for (String given : origins.split("[,\\s]+", -1)) {
            String origin = given.replaceFirst("/$", "").replaceFirst("^(https:.*):443$|^(http:.*):80$", "$1$2");
            if (ORIGIN.matcher(origin).matches()) {
                allowed.addAllowedOrigin(origin);
            } else if (!origin.isEmpty()) {
                throw new StartupRefusal(
                        "QUERENT_CORS_ORIGINS holds '" + given + "', which is not an origin.",
                        "List origins with commas between them, each with its scheme and no path: https://app.example.com,http://localhost:5173");
            }
        }
        allowed.setAllowedMethods(List.of("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE"));
        allowed.addAllowedHeader(CorsConfiguration.ALL);
        allowed.setExposedHeaders(List.of(
                "Content-Disposition",
                "ETag",
                "Idempotent-Replayed",
                "Location",
                "Querent-Reason",
                "Retry-After",
                "X-Request-Id"));
        allowed.setMaxAge(Duration.ofHours(1));
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        if (allowed.checkOrigin(request.getHeader(HttpHeaders.ORIGIN)) != null) {
            leave.doFilter(request, response, chain);
        } else if (CorsUtils.isPreFlightRequest(request)) {
            throw new Problem(
                    ProblemType.FORBIDDEN,
                    "Pages on this origin may not call the API. Add it to QUERENT_CORS_ORIGINS.");
        } else {
            chain.doFilter(request, response);
        }
    }
}
