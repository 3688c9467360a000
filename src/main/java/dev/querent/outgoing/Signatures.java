package dev.querent.outgoing;

import static java.util.Objects.requireNonNullElse;

import com.standardwebhooks.Webhook;
import com.standardwebhooks.exceptions.EmptyWebhookSecretException;
import com.standardwebhooks.exceptions.WebhookSigningException;
import com.standardwebhooks.exceptions.WebhookVerificationException;
import dev.querent.runtime.Secrets;
import java.time.Instant;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Signs and checks messages by the Standard Webhooks specification. */
public final class Signatures {
    private static final String PREFIX = "whsec_";
    private static final List<String> HEADERS = List.of("webhook-id", "webhook-timestamp", "webhook-signature");

    private Signatures() {}

    public static String newSecret() {
        return PREFIX
                + Base64.getEncoder().encodeToString(Base64.getUrlDecoder().decode(Secrets.generate()));
    }

    public static Map<String, String> headers(String secret, String id, Instant time, String body) {
        try {
            String signature = new Webhook(secret).sign(id, time.getEpochSecond(), body);
            return Map.of(
                    HEADERS.get(0),
                    id,
                    HEADERS.get(1),
                    Long.toString(time.getEpochSecond()),
                    HEADERS.get(2),
                    signature);
        } catch (EmptyWebhookSecretException | WebhookSigningException e) {
            throw new IllegalArgumentException(e);
        }
    }

    /** Whether the body was signed with this secret, in either alphabet of base64, within five minutes of now. */
    public static boolean verify(String secret, Function<String, @Nullable String> header, String body) {
        String key = (secret.startsWith(PREFIX) ? secret.substring(PREFIX.length()) : secret)
                .replace('-', '+')
                .replace('_', '/');
        var headers = new HashMap<String, List<String>>();
        HEADERS.forEach(name -> headers.put(name, List.of(requireNonNullElse(header.apply(name), ""))));
        try {
            new Webhook(key).verify(body, headers);
            return true;
        } catch (EmptyWebhookSecretException | WebhookVerificationException | IllegalArgumentException e) {
            return false;
        }
    }
}
