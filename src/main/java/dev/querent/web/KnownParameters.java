package dev.querent.web;

import dev.querent.problem.Problem;
import dev.querent.text.Spelling;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.lang.reflect.Parameter;
import java.lang.reflect.RecordComponent;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.stereotype.Component;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/**
 * Refuses a query parameter that the route does not take: passed over, {@code dry_run} would store a file and
 * {@code scop} would give another interval. A name that starts with an underscore is the client's own affair.
 */
@Component
class KnownParameters implements HandlerInterceptor, WebMvcConfigurer {
    /** Clients page through every list alike, those that always fit one page too. */
    private static final Set<String> PAGING = Set.of("cursor", "limit");

    private static final int MAX_TYPOS = 2;
    private static final int MAX_NAME_LENGTH = 60;

    /** After the check of the caller's role. A platform's event is never refused for a trifle. */
    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(this)
                .addPathPatterns("/api/**")
                .excludePathPatterns("/api/v1/studies/*/integrations/**")
                .order(1);
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        if (request.getQueryString() != null && handler instanceof HandlerMethod route) {
            List<String> known = Stream.concat(
                            Stream.of(route.getMethod().getParameters()).flatMap(KnownParameters::names),
                            route.hasMethodAnnotation(MayPrepare.class)
                                    ? Stream.of(RequestedWait.PARAMETER)
                                    : Stream.empty())
                    .toList();
            for (String name : request.getParameterMap().keySet()) {
                boolean paging = request.getMethod().equals("GET") && PAGING.contains(name);
                if (!paging && !name.startsWith("_") && !known.contains(name)) {
                    throw refusal(name.substring(0, Math.min(name.length(), MAX_NAME_LENGTH)), known);
                }
            }
        }
        return true;
    }

    private static Stream<String> names(Parameter parameter) {
        RequestParam single = parameter.getAnnotation(RequestParam.class);
        if (single != null) {
            return Stream.of(single.value(), single.name(), parameter.getName())
                    .filter(name -> !name.isEmpty())
                    .limit(1);
        }
        return parameter.isAnnotationPresent(ParameterObject.class)
                ? Stream.of(parameter.getType().getRecordComponents()).map(RecordComponent::getName)
                : Stream.empty();
    }

    private static Problem refusal(String name, List<String> known) {
        String cure = known.stream()
                .min(Comparator.comparingInt(candidate -> Spelling.edits(name, candidate)))
                .filter(nearest -> Spelling.edits(name, nearest) <= MAX_TYPOS)
                .map(nearest -> "did you mean " + nearest + "?")
                .orElse(known.isEmpty() ? "it takes none" : "it takes " + String.join(", ", known));
        return Problem.invalid(name, "is not a query parameter of this route; " + cure);
    }
}
