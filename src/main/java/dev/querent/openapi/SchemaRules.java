package dev.querent.openapi;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.querent.definition.OnceRequired;
import io.swagger.v3.oas.models.media.Schema;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the service's JSON does that springdoc cannot see: lower-case enums, and the nullness that JSpecify declares. */
final class SchemaRules {
    private static final String MAY_GROW = "More values may be added.";

    private SchemaRules() {}

    static String nameOf(String reference) {
        return reference.substring(reference.lastIndexOf('/') + 1);
    }

    static Schema<?> reference(String name) {
        return new Schema<>().$ref(name);
    }

    static Schema<Object> ofType(String type) {
        var schema = new Schema<Object>();
        schema.setType(type);
        schema.addType(type);
        return schema;
    }

    /** The schema and those inside it, without following references. */
    static Stream<Schema<?>> parts(@Nullable Schema<?> schema) {
        if (schema == null) {
            return Stream.empty();
        }
        var inner = new ArrayList<@Nullable Schema<?>>();
        inner.add(schema.getItems());
        inner.add(schema.getAdditionalProperties() instanceof Schema<?> values ? values : null);
        if (schema.getProperties() != null) {
            schema.getProperties().values().forEach(inner::add);
        }
        return Stream.concat(Stream.of(schema), inner.stream().flatMap(SchemaRules::parts));
    }

    @SuppressWarnings("unchecked") // Every enum here is of strings.
    static void spellEnums(Schema<?> schema, boolean inAnswers) {
        parts(schema).filter(part -> part.getEnum() != null).forEach(part -> {
            ((Schema<Object>) part)
                    .setEnum(part.getEnum().stream()
                            .<Object>map(value -> value.toString().toLowerCase(Locale.ROOT))
                            .collect(Collectors.toList()));
            if (inAnswers) {
                part.setDescription(part.getDescription() == null ? MAY_GROW : part.getDescription() + " " + MAY_GROW);
            }
        });
    }

    /** @param inRequests whether clients also send it, and may then leave out what the service fills in */
    static void declareNullness(Schema<?> schema, Class<?> record, boolean inRequests) {
        for (RecordComponent component : record.getRecordComponents()) {
            JsonProperty renamed = component.getAccessor().getAnnotation(JsonProperty.class);
            String name = renamed == null || renamed.value().isEmpty() ? component.getName() : renamed.value();
            Schema<?> property = schema.getProperties().get(name);
            if (component.getAccessor().isAnnotationPresent(JsonUnwrapped.class)
                    && component.getType().isRecord()) {
                declareNullness(schema, component.getType(), inRequests);
            }
            if (property == null) {
                continue;
            }
            declareElements(property, component.getAnnotatedType());
            JsonInclude rule = Optional.ofNullable(component.getAccessor().getAnnotation(JsonInclude.class))
                    .orElseGet(() -> record.getAnnotation(JsonInclude.class));
            JsonInclude.Include include = rule == null ? JsonInclude.Include.ALWAYS : rule.value();
            boolean nullable = component.getAnnotatedType().isAnnotationPresent(Nullable.class);
            boolean leftOutIfEmpty =
                    include == JsonInclude.Include.NON_EMPTY && Collection.class.isAssignableFrom(component.getType());
            boolean required =
                    schema.getRequired() != null && schema.getRequired().contains(name);
            if (component.isAnnotationPresent(OnceRequired.class)) {
                property.setMinItems(
                        property.getItems() == null || property.getMinItems() != null
                                ? property.getMinItems()
                                : Integer.valueOf(1));
                continue;
            }
            // Generated clients send an empty list for one that was never set, unless it may be null.
            if (nullable && !required && (inRequests || include == JsonInclude.Include.ALWAYS)) {
                schema.addProperty(name, orNull(property));
            } else if (!nullable && !leftOutIfEmpty && !inRequests && !required) {
                schema.addRequiredItem(name);
            }
        }
    }

    private static void declareElements(Schema<?> list, AnnotatedType type) {
        if (list.getItems() != null && type instanceof AnnotatedParameterizedType generic) {
            AnnotatedType element = generic.getAnnotatedActualTypeArguments()[0];
            declareElements(list.getItems(), element);
            if (element.isAnnotationPresent(Nullable.class)) {
                list.setItems(orNull(list.getItems()));
            }
        }
    }

    private static Schema<?> orNull(Schema<?> schema) {
        if (schema.get$ref() != null) {
            return new Schema<>()
                    .description(schema.getDescription())
                    .addAnyOfItem(reference(nameOf(schema.get$ref())))
                    .addAnyOfItem(ofType("null"));
        }
        if (schema.getTypes() != null) {
            schema.setTypes(new LinkedHashSet<>(schema.getTypes()));
            schema.addType("null");
        }
        if (schema.getEnum() != null) {
            schema.addEnumItemObject(null);
        }
        return schema;
    }
}
