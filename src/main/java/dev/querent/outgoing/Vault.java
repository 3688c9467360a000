package dev.querent.outgoing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.querent.runtime.DataFolder;
import dev.querent.runtime.Secrets;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Base64;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.stereotype.Component;

/** Encrypts the secrets that must be used again, with AES-256-GCM, under a key that is not in the database. */
@Component
public final class Vault {
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final String FORMAT = "v1:";
    private static final int NONCE_BYTES = 12;
    private static final int TAG_BITS = 128;

    private final SecretKeySpec key;

    Vault(@Value("${querent.secret-key:}") String configured, DataFolder folder) {
        key = new SecretKeySpec(
                Secrets.digest(configured.isBlank() ? folder.secret("secret-key") : configured.strip()), "AES");
    }

    public String seal(String secret) {
        var nonce = new byte[NONCE_BYTES];
        RANDOM.nextBytes(nonce);
        try {
            byte[] sealed = cipher(Cipher.ENCRYPT_MODE, nonce).doFinal(secret.getBytes(UTF_8));
            return FORMAT
                    + Base64.getEncoder()
                            .encodeToString(ByteBuffer.allocate(NONCE_BYTES + sealed.length)
                                    .put(nonce)
                                    .put(sealed)
                                    .array());
        } catch (GeneralSecurityException e) {
            throw new AssertionError("Every Java runtime has AES-GCM", e);
        }
    }

    /** Throws a {@link CallFailure} if it was sealed under another key. */
    public String open(String sealed) {
        byte[] bytes = Base64.getDecoder().decode(sealed.substring(FORMAT.length()));
        try {
            return new String(
                    cipher(Cipher.DECRYPT_MODE, bytes).doFinal(bytes, NONCE_BYTES, bytes.length - NONCE_BYTES), UTF_8);
        } catch (GeneralSecurityException e) {
            throw CallFailure.refused("A stored secret was encrypted under another QUERENT_SECRET_KEY. "
                    + "Give every replica the same one, or give the link, webhook or judge its secret again.");
        }
    }

    private Cipher cipher(int mode, byte[] nonce) throws GeneralSecurityException {
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(mode, key, new GCMParameterSpec(TAG_BITS, nonce, 0, NONCE_BYTES));
        return cipher;
    }
}
