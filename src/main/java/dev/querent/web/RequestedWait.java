package dev.querent.web;

import dev.querent.problem.Problem;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** How long a read waits for work on the whole pool, in all, before it answers 202. */
@Component
public class RequestedWait implements HandlerInterceptor, WebMvcConfigurer {
    public static final String PARAMETER = "waitSeconds";
    public static final int USUAL_SECONDS = 5;
    public static final int MAX_SECONDS = 60;
    private static final String DEADLINE = RequestedWait.class.getName();
    /** Each keeps one of the server's 200 threads. Further ones wait only the usual time. */
    private static final Semaphore LONG_WAITS = new Semaphore(64);

    /** After the check of the caller's role. */
    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(this).addPathPatterns("/api/**").order(2);
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        if (handler instanceof HandlerMethod route && route.hasMethodAnnotation(MayPrepare.class)) {
            Duration wait = Duration.ofSeconds(seconds(request.getParameter(PARAMETER)));
            request.setAttribute(DEADLINE, System.nanoTime() + wait.toNanos());
        }
        return true;
    }

    private static int seconds(@Nullable String given) {
        if (given == null || given.isEmpty()) {
            return USUAL_SECONDS;
        }
        if (!given.matches("\\d{1,9}") || Integer.parseInt(given) > MAX_SECONDS) {
            throw Problem.invalid(PARAMETER, "must be a whole number from 0 to " + MAX_SECONDS);
        }
        return Integer.parseInt(given);
    }

    /** Tries at least once. Called outside a transaction, it holds no connection between the attempts. */
    public static <T> Optional<T> await(Supplier<Optional<T>> attempt) {
        Duration usual = Duration.ofSeconds(USUAL_SECONDS);
        RequestAttributes request = RequestContextHolder.getRequestAttributes();
        Duration left =
                request != null && request.getAttribute(DEADLINE, RequestAttributes.SCOPE_REQUEST) instanceof Long end
                        ? Duration.ofNanos(end - System.nanoTime())
                        : usual;
        if (left.compareTo(usual) <= 0) {
            return Polling.await(left, attempt);
        }
        if (!LONG_WAITS.tryAcquire()) {
            return Polling.await(usual, attempt);
        }
        try {
            return Polling.await(left, attempt);
        } finally {
            LONG_WAITS.release();
        }
    }
}
