package dev.querent.web;

import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.beans.BeanUtils;
import org.springframework.core.MethodParameter;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.mvc.method.annotation.ServletModelAttributeMethodProcessor;

/**
 * Fills a record of query parameters. Spring's binder parses all of the record's annotations once for each component,
 * which halves the annotators' rate in the load benchmark; so it is asked only if the request names one of them.
 */
final class ParameterObjects implements HandlerMethodArgumentResolver {
    private static final ClassValue<Blank> BLANKS = new ClassValue<>() {
        @Override
        protected Blank computeValue(Class<?> type) {
            Constructor<?> constructor = BeanUtils.getResolvableConstructor(type);
            return new Blank(
                    BeanUtils.instantiateClass(constructor, new Object[constructor.getParameterCount()]),
                    Arrays.stream(type.getRecordComponents())
                            .map(RecordComponent::getName)
                            .toList());
        }
    };

    private final HandlerMethodArgumentResolver binder = new ServletModelAttributeMethodProcessor(true);

    private record Blank(Object value, List<String> names) {}

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        return parameter.hasParameterAnnotation(ParameterObject.class);
    }

    @Override
    public @Nullable Object resolveArgument(
            MethodParameter parameter,
            @Nullable ModelAndViewContainer container,
            NativeWebRequest request,
            @Nullable WebDataBinderFactory binders)
            throws Exception {
        Blank blank = BLANKS.get(parameter.getParameterType());
        Map<String, String[]> given = request.getParameterMap();
        return blank.names().stream().noneMatch(given::containsKey)
                ? blank.value()
                : binder.resolveArgument(parameter, container, request, binders);
    }
}
