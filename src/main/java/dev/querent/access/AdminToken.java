package dev.querent.access;

import dev.querent.runtime.DataFolder;
import dev.querent.runtime.Secrets;
import dev.querent.runtime.StartupRefusal;
import java.security.MessageDigest;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.stereotype.Component;

/** The operator's token: from the environment, or else generated into the data folder. */
@Component
class AdminToken {
    private static final String FILE = "admin-token";

    private static final int SAFE_LENGTH = 16;

    private final byte[] digest;
    private final boolean guessable;
    private final String whereabouts;

    AdminToken(@Value("${querent.admin-token:}") String configured, DataFolder folder) {
        boolean generated = configured.isBlank();
        String token = generated ? folder.secret(FILE) : configured.strip();
        if (token.isEmpty()) {
            throw new StartupRefusal(folder.resolve(FILE) + " is empty.", "Delete it to have a new admin token made.");
        }
        this.digest = Secrets.digest(token);
        this.guessable =
                token.length() < SAFE_LENGTH || token.chars().distinct().count() < 5;
        this.whereabouts = generated ? "in the file " + folder.resolve(FILE) : "the value of QUERENT_ADMIN_TOKEN";
    }

    boolean matches(byte[] candidateDigest) {
        return MessageDigest.isEqual(digest, candidateDigest);
    }

    boolean isGuessable() {
        return guessable;
    }

    String whereabouts() {
        return whereabouts;
    }
}
