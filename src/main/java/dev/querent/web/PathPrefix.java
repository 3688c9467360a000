package dev.querent.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.core.MethodParameter;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.server.ServerHttpRequest;
import org.springframework.http.server.ServerHttpResponse;
import org.springframework.http.server.ServletServerHttpRequest;
import org.springframework.stereotype.Component;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyAdvice;

/**
 * Keeps the path under which the client knows the service in all that is sent back: a context path, or the sub-path that
 * a proxy has taken off.
 */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE + 20)
class PathPrefix extends OncePerRequestFilter {
    private static final Pattern PREFIX = Pattern.compile("(?=.{0,200}$)(/[\\w.~%-]+)*/?");
    private static final List<String> SIGNS_OF_A_PROXY =
            List.of("Forwarded", "X-Forwarded-For", "X-Forwarded-Host", "X-Forwarded-Proto", "X-Real-IP", "Via");

    private final String publicHost;
    private final String publicPath;

    PathPrefix(@Value("${querent.public-url:}") String publicUrl) {
        Matcher parts = Pattern.compile("\\w+://([^/]+)(/.*?)/*").matcher(publicUrl.strip());
        this.publicHost = parts.matches() ? parts.group(1) : "";
        this.publicPath = parts.matches() && parts.group(2).length() > 1 ? parts.group(2) : "";
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        String prefix = prefix(request);
        if (prefix.isEmpty()) {
            chain.doFilter(request, response);
        } else {
            chain.doFilter(new Request(request, prefix), new Response(response, prefix));
        }
    }

    private String prefix(HttpServletRequest request) {
        String removed = request.getHeader("X-Forwarded-Prefix");
        String own = request.getContextPath();
        if (removed != null && PREFIX.matcher(removed).matches()) {
            String path = removed.replaceFirst("/$", "");
            return path.endsWith(own) ? path : path + own;
        }
        boolean throughTheProxy = !publicPath.isEmpty()
                && (publicHost.equalsIgnoreCase(request.getHeader(HttpHeaders.HOST))
                        || SIGNS_OF_A_PROXY.stream().anyMatch(name -> request.getHeader(name) != null));
        return throughTheProxy ? publicPath : own;
    }

    private static final class Request extends HttpServletRequestWrapper {
        private final String prefix;

        Request(HttpServletRequest request, String prefix) {
            super(request);
            this.prefix = prefix;
        }

        @Override
        public String getContextPath() {
            return prefix;
        }

        @Override
        public String getRequestURI() {
            return prefix
                    + super.getRequestURI().substring(super.getContextPath().length());
        }

        @Override
        public StringBuffer getRequestURL() {
            StringBuffer url = super.getRequestURL();
            return url.replace(url.length() - super.getRequestURI().length(), url.length(), getRequestURI());
        }
    }

    private static final class Response extends HttpServletResponseWrapper {
        private final String prefix;

        Response(HttpServletResponse response, String prefix) {
            super(response);
            this.prefix = prefix;
        }

        @Override
        public void setHeader(String name, @Nullable String value) {
            super.setHeader(name, prefixed(name, value));
        }

        @Override
        public void addHeader(String name, @Nullable String value) {
            super.addHeader(name, prefixed(name, value));
        }

        private @Nullable String prefixed(String name, @Nullable String value) {
            return HttpHeaders.LOCATION.equalsIgnoreCase(name) && value != null && value.startsWith("/api/v1/")
                    ? prefix + value
                    : value;
        }
    }

    /** The API's description is made once, so its {@code servers} are set as it leaves. */
    @ControllerAdvice(basePackages = "org.springdoc.webmvc.api")
    static class Servers implements ResponseBodyAdvice<Object> {
        private static final Pattern ROOT = Pattern.compile("(\"?servers\"?\\s*:[\\s\\[{-]*\"?url\"?\\s*:\\s*\"?)/");

        @Override
        public boolean supports(MethodParameter route, Class<? extends HttpMessageConverter<?>> converter) {
            return true;
        }

        @Override
        public @Nullable Object beforeBodyWrite(
                @Nullable Object body,
                MethodParameter route,
                MediaType type,
                Class<? extends HttpMessageConverter<?>> converter,
                ServerHttpRequest request,
                ServerHttpResponse response) {
            String prefix =
                    ((ServletServerHttpRequest) request).getServletRequest().getContextPath();
            return body instanceof byte[] description && !prefix.isEmpty()
                    ? ROOT.matcher(new String(description, UTF_8))
                            .replaceFirst("$1" + Matcher.quoteReplacement(prefix))
                            .getBytes(UTF_8)
                    : body;
        }
    }
}
