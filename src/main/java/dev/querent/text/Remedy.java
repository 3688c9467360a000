package dev.querent.text;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The setting that mends a refusal or a warning. The cause is told in everyday words, so that a page can put its own
 * control beside it, and a program gets the advice as well.
 *
 * @param setting the name of a parameter or a field
 * @param choices values of it that are worth trying; empty if the user must know
 * @param advice a sentence in the API's words
 */
public record Remedy(
        String setting, List<String> choices, @JsonIgnore String advice) {
    public static Remedy of(String setting, String advice, String... choices) {
        return new Remedy(setting, List.of(choices), advice);
    }

    public static String after(String cause, @Nullable Remedy remedy) {
        return remedy == null ? cause : cause + " " + remedy.advice;
    }
}
