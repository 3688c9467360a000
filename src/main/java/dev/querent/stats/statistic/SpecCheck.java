package dev.querent.stats.statistic;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.querent.stats.data.ColumnProfile;
import dev.querent.stats.data.InvalidDesignException;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.spec.StatisticParameter;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StatisticType;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Holds a request for a statistic against the parameters that its type declares. */
record SpecCheck(StatisticType type, StatisticSpec spec, LabelScale scale, Map<String, ColumnProfile> columns) {
    void run() {
        fields();
        if (spec.by() != null) {
            ColumnChecks.fewValues("by", column("by", spec.by()), Grouping.MOST_GROUPS);
        }
        Map<String, @Nullable Object> given = spec.parameters();
        type.parameters()
                .forEach(parameter ->
                        Optional.ofNullable(given.get(parameter.name())).ifPresent(value -> check(parameter, value)));
    }

    /** Whether it has the fields that it needs, and no others. */
    void fields() {
        if (!type.labelTypes().contains(scale.type())) {
            String suited = type.labelTypes().stream().map(SpecCheck::word).collect(Collectors.joining(" or "));
            throw new InvalidDesignException(
                    "type",
                    "%s does not suit %s labels. It needs a label.type of %s."
                            .formatted(type.type(), word(scale.type()), suited));
        }
        if (spec.weight() != null && !(spec.weight() >= 0 && Double.isFinite(spec.weight()))) {
            throw new InvalidDesignException("weight", "A weight is 0 or more, not " + spec.weight() + ".");
        }
        if (spec.by() != null) {
            Grouping.checkOneNumber(spec);
        }
        if (scale.type() == LabelScale.Type.CATEGORY
                && !requireNonNullElse(spec.agreementWeights(), "none").equals("none")) {
            throw new InvalidDesignException(
                    "agreementWeights",
                    "Categories have no order, and so no distances. Make the label ordinal, or leave it out.");
        }
        Map<String, @Nullable Object> given = spec.parameters();
        for (StatisticParameter parameter : type.parameters()) {
            boolean absent = given.remove(parameter.name()) == null;
            if (absent && parameter.required()) {
                throw new InvalidDesignException(
                        parameter.name(),
                        "%s needs '%s'. %s".formatted(type.type(), parameter.name(), parameter.description()));
            } else if (absent && parameter.equals(Classifier.POSITIVE) && scale.type() != LabelScale.Type.BINARY) {
                throw new InvalidDesignException(
                        "positive",
                        "%s needs 'positive', the class of interest: %s."
                                .formatted(spec.type(), ColumnChecks.expected(scale)));
            }
        }
        given.forEach((name, value) -> {
            if (value != null) {
                throw new InvalidDesignException(name, "%s takes no '%s'. Leave it out.".formatted(type.type(), name));
            }
        });
    }

    private void check(StatisticParameter parameter, Object value) {
        String field = parameter.name();
        switch (parameter.kind()) {
            case COLUMN -> column(field, value);
            case NUMERIC_COLUMN, LABEL_COLUMN -> ColumnChecks.predictions(field, column(field, value), scale);
            case SCORE_COLUMN -> ColumnChecks.predictions(field, column(field, value), LabelScale.NUMBER);
            case CLASS_COLUMN -> Classifier.checkAnswers(spec, column(field, value), scale);
            case COLUMNS -> ((List<?>) value).forEach(name -> column(field, name));
            case GROUPS -> ColumnChecks.groups(field, column("column", spec.column()), requireNonNull(spec.groups()));
            case LABEL_VALUE -> {
                if (Double.isNaN(scale.code(value.toString()))) {
                    throw new InvalidDesignException(
                            field, "'%s' is not a label. Use %s.".formatted(value, ColumnChecks.expected(scale)));
                }
            }
            case CHOICE -> {
                if (!parameter.choices().contains(value.toString())) {
                    throw new InvalidDesignException(
                            field, "'%s' is not one of: %s.".formatted(value, String.join(", ", parameter.choices())));
                }
            }
            case NUMBER, NUMBERS -> {
                if (!(value instanceof List<?> several ? several.stream() : Stream.of(value))
                        .allMatch(each -> each instanceof Double number && Double.isFinite(number))) {
                    throw new InvalidDesignException(field, "Only finite numbers will do.");
                }
            }
            case TEXT, INTEGER, COLUMN_PAIRS -> {}
        }
    }

    private ColumnProfile column(String field, @Nullable Object name) {
        return ColumnChecks.named(field, String.valueOf(name), columns);
    }

    private static String word(LabelScale.Type type) {
        return type.name().toLowerCase(Locale.ROOT);
    }
}
