package dev.querent.access;

import dev.querent.problem.Problem;
import dev.querent.problem.ProblemType;
import dev.querent.text.EnumWords;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.HandlerMapping;

/** Lets a caller through to a route of the API only if its role is permitted there, and hands it to the route. */
final class RouteGuard implements HandlerInterceptor, HandlerMethodArgumentResolver {
    private final Supplier<MonitorScopes> monitors;

    RouteGuard(Supplier<MonitorScopes> monitors) {
        this.monitors = monitors;
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        if (!(handler instanceof HandlerMethod route) || route.hasMethodAnnotation(SelfAuthenticated.class)) {
            return true;
        }
        Caller caller = CallerAuthentication.require();
        if (caller.role() == Role.ADMIN) {
            return true;
        }
        Permit permit = route.getMethodAnnotation(Permit.class);
        if (permit == null
                || !(caller.role() == Role.EDITOR || List.of(permit.value()).contains(caller.role()))) {
            throw new Problem(
                    ProblemType.FORBIDDEN,
                    "A token with the role " + EnumWords.of(caller.role()) + " may not use this route.");
        }
        if (request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE) instanceof Map<?, ?> path) {
            if (path.get("study") instanceof String study && !caller.mayUse(study, monitors.get())) {
                throw new Problem(ProblemType.FORBIDDEN, "This token is for another study.");
            }
            if (path.get("monitor") instanceof String monitor && !monitor.equals(caller.monitor())) {
                throw new Problem(ProblemType.FORBIDDEN, "This token is not for that monitor.");
            }
        }
        return true;
    }

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        return parameter.getParameterType() == Caller.class;
    }

    @Override
    public Caller resolveArgument(
            MethodParameter parameter,
            @Nullable ModelAndViewContainer container,
            NativeWebRequest request,
            @Nullable WebDataBinderFactory binders) {
        return CallerAuthentication.require();
    }
}
