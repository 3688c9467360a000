package dev.querent.problem;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.querent.text.EnumWords;
import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.InputCoercionException;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.exc.MismatchedInputException;
import tools.jackson.databind.exc.UnrecognizedPropertyException;

/** Puts a JSON library's complaint in the caller's terms: the field, and what it should hold. */
public final class JsonFaults {
    private JsonFaults() {}

    public static Problem explain(JacksonException failure) {
        if (failure.getCause() instanceof Problem problem) {
            return problem;
        }
        if (failure instanceof StreamConstraintsException) {
            return new Problem(
                    ProblemType.TOO_LARGE, "The JSON is too long or too deeply nested. Send it in smaller parts.");
        }
        String field = field(failure);
        if (failure instanceof UnrecognizedPropertyException unknown) {
            String known = unknown.getKnownPropertyIds().stream()
                    .map(String::valueOf)
                    .sorted()
                    .collect(Collectors.joining(", "));
            return Problem.invalid(field, "is not a known field; the fields here are " + known);
        }
        if (failure instanceof InputCoercionException) {
            return Problem.invalid(field, "is out of range");
        }
        if (failure instanceof MismatchedInputException mismatch && !field.isEmpty()) {
            return Problem.invalid(field, "must be " + expected(mismatch.getTargetType()));
        }
        if (failure instanceof DatabindException && !field.isEmpty()) {
            return Problem.invalid(field, "is not valid");
        }
        TokenStreamLocation at = failure.getLocation();
        String where =
                at == null || at.getLineNr() < 1 ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
        return new Problem(
                ProblemType.UNREADABLE,
                "The body is not one well-formed JSON object with distinct fields" + where + ".");
    }

    public static String expected(@Nullable Class<?> type) {
        if (type == null) {
            return "a value of the documented type, and not null";
        }
        if (type.isEnum()) {
            return Arrays.stream(type.getEnumConstants())
                    .map(constant -> spelling((Enum<?>) constant))
                    .collect(Collectors.joining(", ", "one of ", ""));
        }
        if (Collection.class.isAssignableFrom(type) || type.isArray()) {
            return "an array";
        }
        return switch (type.getSimpleName().toLowerCase(Locale.ROOT)) {
            case "int", "integer", "long" -> "a whole number";
            case "double" -> "a finite number";
            case "boolean" -> "true or false";
            case "string" -> "text";
            case "uuid" -> "a UUID";
            default -> "an object";
        };
    }

    private static String spelling(Enum<?> constant) {
        try {
            JsonProperty own =
                    constant.getDeclaringClass().getField(constant.name()).getAnnotation(JsonProperty.class);
            return own == null ? EnumWords.of(constant) : own.value();
        } catch (NoSuchFieldException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    private static String field(JacksonException failure) {
        var path = new StringBuilder();
        for (JacksonException.Reference step : failure.getPath()) {
            if (step.getPropertyName() != null) {
                path.append(path.isEmpty() ? "" : ".").append(step.getPropertyName());
            } else if (step.getIndex() >= 0) {
                path.append('[').append(step.getIndex()).append(']');
            }
        }
        return path.toString();
    }
}
