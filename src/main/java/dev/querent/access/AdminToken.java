package dev.querent.access;

import dev.querent.platform.DataFolder;
import dev.querent.platform.Secrets;
import java.security.MessageDigest;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.stereotype.Component;

/** The operator's token: from the environment, or else generated into the data folder. */
@Component
class AdminToken {
    private static final String FILE = "admin-token";

    private final byte[] digest;
    private final String whereabouts;

    AdminToken(@Value("${querent.admin-token:}") String configured, DataFolder folder) {
        boolean generated = configured.isBlank();
        this.digest = Secrets.digest(generated ? folder.secret(FILE) : configured.strip());
        this.whereabouts = generated ? "in the file " + folder.resolve(FILE) : "the value of QUERENT_ADMIN_TOKEN";
    }

    boolean matches(byte[] candidateDigest) {
        return MessageDigest.isEqual(digest, candidateDigest);
    }

    String whereabouts() {
        return whereabouts;
    }
}
