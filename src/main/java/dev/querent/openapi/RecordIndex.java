package dev.querent.openapi;

import io.swagger.v3.core.converter.AnnotatedType;
import io.swagger.v3.core.converter.ModelConverter;
import io.swagger.v3.core.converter.ModelConverterContext;
import io.swagger.v3.core.util.Json31;
import io.swagger.v3.oas.models.media.Schema;
import java.util.Iterator;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Watches springdoc at work, to learn which record each named schema stands for. */
@Component
class RecordIndex implements ModelConverter {
    /** Static, as Swagger keeps one converter of a class for the whole JVM, whichever service registered it last. */
    private static final Map<String, Class<?>> RECORDS = new ConcurrentHashMap<>();

    @Override
    public @Nullable Schema<?> resolve(
            AnnotatedType type, ModelConverterContext context, Iterator<ModelConverter> chain) {
        Schema<?> schema = chain.hasNext() ? chain.next().resolve(type, context, chain) : null;
        Class<?> raw = Json31.mapper().constructType(type.getType()).getRawClass();
        if (schema != null && raw.isRecord()) {
            String name = schema.get$ref() != null ? SchemaRules.nameOf(schema.get$ref()) : schema.getName();
            Class<?> other = name == null ? null : RECORDS.putIfAbsent(name, raw);
            if (other != null && other != raw) {
                // springdoc would describe both by the first, and say nothing.
                throw new IllegalStateException(
                        other + " and " + raw + " are both the schema " + name + ". Rename one with @Schema.");
            }
        }
        return schema;
    }

    Optional<Class<?>> recordOf(String schemaName) {
        return Optional.ofNullable(RECORDS.get(schemaName));
    }
}
