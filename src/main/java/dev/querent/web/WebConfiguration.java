package dev.querent.web;

import dev.querent.problem.StrictJson;
import dev.querent.runtime.Limits;
import dev.querent.text.EnumWords;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.boot.jackson.autoconfigure.JsonFactoryBuilderCustomizer;
import org.springframework.boot.jackson.autoconfigure.JsonMapperBuilderCustomizer;
import org.springframework.boot.tomcat.TomcatConnectorCustomizer;
import org.springframework.boot.tomcat.TomcatContextCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.convert.converter.Converter;
import org.springframework.core.convert.converter.ConverterFactory;
import org.springframework.format.FormatterRegistry;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import tools.jackson.core.StreamReadConstraints;

/** The wire conventions: strict JSON, lower-case enums, and bodies that the container leaves alone. */
@Configuration(proxyBeanMethods = false)
class WebConfiguration implements WebMvcConfigurer {
    @Bean
    JsonMapperBuilderCustomizer strictJson() {
        return StrictJson::configure;
    }

    @Bean
    JsonFactoryBuilderCustomizer boundedJson(Limits limits) {
        return factory -> factory.streamReadConstraints(StreamReadConstraints.builder()
                .maxDocumentLength(limits.jsonSize().toBytes())
                .maxTokenCount(limits.jsonSize().toBytes() / 8)
                .maxNestingDepth(limits.jsonDepth())
                .maxStringLength(limits.cellLength())
                .build());
    }

    /** curl calls every body a form, and Tomcat would then consume it in search of parameters. */
    @Bean
    TomcatConnectorCustomizer noFormBodies() {
        return connector -> connector.setParseBodyMethods("");
    }

    /** Spring serves the pages and their libraries. Tomcat would list the whole jar at every start in case it had to. */
    @Bean
    TomcatContextCustomizer noStaticResources() {
        return context -> Stream.of(context.findLifecycleListeners())
                .filter(listener -> listener.getClass().getSimpleName().equals("StaticResourceConfigurer"))
                .forEach(context::removeLifecycleListener);
    }

    @Override
    public void addArgumentResolvers(List<HandlerMethodArgumentResolver> resolvers) {
        resolvers.add(new ParameterObjects());
    }

    @Override
    public void addFormatters(FormatterRegistry registry) {
        registry.addConverterFactory(new EnumsFromWords());
    }

    @SuppressWarnings({"rawtypes", "unchecked"}) // Spring's interface cannot say that T is an Enum<T>.
    private static final class EnumsFromWords implements ConverterFactory<String, Enum> {
        @Override
        public <T extends Enum> Converter<String, T> getConverter(Class<T> type) {
            return word -> (T) EnumWords.parse(type, word);
        }
    }
}
