package dev.querent.access;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.querent.text.EnumWords;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** @param token the secret, which is shown at creation and never again */
@Schema(name = "Token")
@JsonInclude(JsonInclude.Include.NON_NULL)
record TokenView(
        UUID id,
        @Nullable String token,
        Role role,
        @Nullable String study,
        @Nullable String monitor,
        @Nullable String name,
        Instant createdAt,
        @Nullable Instant expiresAt,

        @Schema(
                description =
                        "At creation: true if another annotator's token of this study has the same name, and so shares its items and its answers.")
        @Nullable
        Boolean nameInUse) {
    TokenView withNameInUse() {
        return new TokenView(id, token, role, study, monitor, name, createdAt, expiresAt, true);
    }

    /** For the log, and so without its secret. */
    String inWords() {
        return EnumWords.of(role) + " token " + id + (name == null ? "" : " " + AuditLog.quote(name))
                + (study == null ? "" : " of study " + study) + (monitor == null ? "" : " of monitor " + monitor);
    }
}
